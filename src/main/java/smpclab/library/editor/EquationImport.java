package smpclab.library.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.equations.EquationSet;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.equations.PastedEquations;
import smpclab.engine.equations.Term;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Dimension;
import smpclab.imports.ImportQuestion;
import smpclab.library.fields.Equations;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.TypesetEquations;
import smpclab.ui.widgets.Ui;

/** The equations that an import's text holds, in place of matrices. */
record EquationImport(EquationSet equations, ParsedEquations parsed, List<String> skipped) {

    private static final int SKIPPED_SHOWN = 6;

    /**
     * Empty where the text is rather a script of matrices, or of other numbers.
     *
     * @param states the names that the form has for them
     * @param a what the text holds under the name of the state matrix; a plain number may be a parameter, such as an area
     */
    static Optional<EquationImport> of(String text, List<String> states, Optional<Matrix> a) {
        if (a.filter(matrix -> matrix.rows() > 1).isPresent() || text.strip().startsWith("{")) {
            return Optional.empty();
        }
        PastedEquations pasted;
        try {
            pasted = new PastedEquations(text, states);
        } catch (InvalidInputException tooLong) {
            return Optional.empty();
        }
        EquationSet set = pasted.equations();
        ParsedEquations parsed = new ParsedEquations(set);
        List<String> names = set.states().isEmpty() ? states : set.states();
        String terms = set.terms().stream().map(Term::value).collect(Collectors.joining(" "));
        boolean movesAState = IntStream.range(0, parsed.stateCount())
                .filter(line -> parsed.latex(line, true).isPresent() || a.isEmpty())
                .anyMatch(line -> IntStream.range(0, parsed.stateCount())
                        .anyMatch(i -> Equations.mentions(
                                set.lines().get(line) + " " + terms,
                                Dimension.STATES,
                                i,
                                i < names.size() ? names.get(i) : "x")));
        // Such as cells under the headings x1 and x2.
        boolean isTable =
                !text.contains("=") && set.lines().stream().anyMatch(line -> line.matches("[-+\\d.,;eE\\s]+"));
        return movesAState && !isTable
                ? Optional.of(new EquationImport(set, parsed, pasted.skipped()))
                : Optional.empty();
    }

    /** A function's text need not show this, so the user must say. */
    static ImportQuestion timeDomain(@Nullable Integer answer) {
        return new ImportQuestion(
                "equations",
                "What do the equations give?",
                "",
                List.of("The next value, x⁺", "The derivative, ẋ"),
                answer,
                "");
    }

    Component preview(boolean continuous) {
        Div preview = Ui.stack(
                new TypesetEquations(parsed, equations.terms().size(), continuous),
                Ui.hint(Words.count(parsed.stateCount(), "equation") + " and "
                        + Words.count(equations.parameters().size(), "parameter") + "."
                        + (parsed.faults().isEmpty()
                                ? ""
                                : " The form will ask about what is still unclear in them.")));
        if (!skipped.isEmpty()) {
            preview.add(new Notice(
                    Tone.WARNING,
                    "These lines were not understood, and are left out.",
                    skipped.stream().limit(SKIPPED_SHOWN).map(Words::quote).collect(Collectors.joining(", "))
                            + (skipped.size() > SKIPPED_SHOWN
                                    ? " and " + (skipped.size() - SKIPPED_SHOWN) + " more."
                                    : "")));
        }
        return preview;
    }
}
