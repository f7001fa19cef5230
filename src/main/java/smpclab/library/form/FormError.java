package smpclab.library.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.dom.Element;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.Problem;
import smpclab.formats.FieldPath;
import tools.jackson.databind.JsonNode;

/**
 * A problem in the words of the form.
 *
 * @param input where it is shown; null where the form has no field for it
 */
public record FormError(
        FieldPath path, String message, @Nullable Input input) {

    /**
     * Gives a problem to the input that comes closest to its path.
     *
     * @param tree null where the file's text is shown, so that the paths stay in the message
     */
    static FormError among(List<Input> inputs, Problem problem, @Nullable JsonNode tree) {
        FieldPath path = FieldPath.tryParse(problem.path()).orElse(FieldPath.ROOT);
        Input closest = null;
        int best = 0;
        for (Input input : inputs) {
            for (FieldPath own : input.paths()) {
                int closeness = closeness(own, path);
                if (closeness > best) {
                    best = closeness;
                    closest = input;
                }
            }
        }
        String message = closest == null ? problem.message() : reworded(problem, path, closest);
        return new FormError(path, tree == null ? message : Messages.withLabels(message, tree), closest);
    }

    private static int closeness(FieldPath own, FieldPath invalid) {
        if (invalid.startsWith(own)) {
            return 1 + own.steps().size();
        }
        return invalid.steps().size() > 1 && own.startsWith(invalid) ? 1 : 0;
    }

    private static String reworded(Problem problem, FieldPath path, Input input) {
        String message = problem.message();
        boolean isOwn = input.paths().stream().anyMatch(path::startsWith);
        if (!isOwn || !message.matches(Pattern.quote(problem.path()) + "(?s)[ ,:].*")) {
            return message;
        }
        return input.nameOf(path)
                + input.syntaxError(path)
                        .orElse(message.substring(problem.path().length()));
    }

    /** Opens the folds that hide the field. */
    void unfold() {
        for (Element at = input == null ? null : input.getElement(); at != null; at = at.getParent()) {
            Component component = at.getComponent().orElse(null);
            if (component instanceof NativeDetails fold) {
                fold.setOpen(true);
            }
        }
    }

    /** Scrolls to the field, and puts the cursor into it. */
    public void visit() {
        if (input != null) {
            unfold();
            input.getElement().executeJs("setTimeout(() => { this.scrollIntoView({block: 'center'}); this.focus(); })");
        }
    }
}
