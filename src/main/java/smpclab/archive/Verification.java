package smpclab.archive;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The latest check of a result.
 *
 * @param rerun the job that is computing it again
 * @param finding where the numbers first differ, why there are none, or how closely they agree if not in every digit
 */
public record Verification(Outcome outcome, @Nullable UUID rerun, Instant checkedAt, String finding) {
    /** What computing it again has shown. */
    public enum Outcome {
        RUNNING,
        SAME,
        /** The numbers agree, but the result lacks a warning or claims a certificate. */
        UNWARNED,
        DIFFERENT,
        /** The numbers differ, and a fault that has been corrected since applies to the result. */
        CORRECTED,
        FAILED
    }
}
