package smpclab.engine.equations;

import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.Problem;

/**
 * A fault in one field of the equations.
 *
 * @param start the first character of the fault in that field's text, from 0; equal to {@code end} where it has no width
 * @param message whole sentences, which say neither the field nor the place
 * @param meant what probably should stand from {@code start} to {@code end}
 */
public record EquationFault(
        String path,
        int start,
        int end,
        String message,
        @Nullable String meant) {
    static EquationFault of(String path, String message) {
        return new EquationFault(path, 0, 0, message, null);
    }

    public Problem problem() {
        return new Problem(path, path + (end > 0 ? ", at character " + (start + 1) : "") + ": " + message);
    }
}
