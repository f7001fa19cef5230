package smpclab.formats;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import tools.jackson.databind.JsonNode;

/**
 * An experiment that ships with the lab.
 *
 * @param slug its name in links and on the command line
 * @param source where its numbers come from, and which of them do not
 * @param sourceUrl null where the example is the lab's own
 * @param published what the source reports for this very experiment
 */
public record Example(
        String slug,
        Group group,
        String source,
        @Nullable String sourceUrl,
        List<Figure> published,
        Experiment experiment) {

    /** Where the home page shows an example. */
    public enum Group {
        SCHEMES,
        RISK,
        PAPER,
        TASKS,
        EQUATIONS,
        PRICES,
        GALLERY
    }

    /**
     * A published number.
     *
     * @param value as it was printed
     * @param path where the result file has ours
     */
    public record Figure(String label, BigDecimal value, FieldPath path) {

        /** Our value in {@link ResultFile#tree}, where the result has one. */
        public Optional<Double> ours(JsonNode resultTree) {
            JsonNode ours = path.get(resultTree);
            return ours.isNumber() ? Optional.of(ours.doubleValue()) : Optional.empty();
        }
    }

    public String title() {
        return experiment.name();
    }

    /** What it teaches, in a sentence or two. */
    public String lesson() {
        return experiment.description();
    }
}
