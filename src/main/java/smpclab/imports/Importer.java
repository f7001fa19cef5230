package smpclab.imports;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;
import smpclab.imports.script.Calculator;

/** Imports plants, matrices and numbers. What cannot be read, or can be read in two ways, is an InvalidInputException. */
public final class Importer {

    /** The path of the problem where the user must say which part a matrix or one of the {@link #variables} is. */
    public static final String NEEDS_CHOICE = "import.variable";

    private static final int MAX_NUMBER_LENGTH = 400;

    private Importer() {}

    public static Imported read(List<Source> sources) {
        return read(sources, Map.of());
    }

    /** With the user's answers to the {@link ImportQuestion}s of an earlier import of the same sources. */
    public static Imported read(List<Source> sources, Map<String, Integer> answers) {
        Assembly assembly = new Assembly(answers);
        sources.forEach(assembly::add);
        return assembly.finish();
    }

    /** The names that {@link Source#only} takes: the source's structs, and its variables that hold numbers. */
    public static List<String> variables(Source source) {
        return Readers.read(source).variables().stream()
                .filter(variable -> variable.readable()
                        && !variable.name().isEmpty()
                        && !variable.scope().endsWith(")."))
                .flatMap(variable -> Stream.of(variable.scope().replaceFirst("\\.$", ""), variable.name()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The one matrix in pasted text, whatever its name. Entries may be infinite, and a plain list is a column. */
    public static Matrix matrix(String pasted) {
        try {
            Matrix matrix = onlyMatrix(pasted);
            ShapeCheck.requireNumbers(matrix, true);
            return matrix;
        } catch (Unreadable error) {
            throw new InvalidInputException("", error.reason());
        }
    }

    private static Matrix onlyMatrix(String pasted) {
        String line = Typography.plain(pasted).strip();
        if (line.length() <= MAX_NUMBER_LENGTH
                && line.matches("[^\\s=;\\[]++")
                && !line.matches(".*,.*,.*|.*\\..*,.*")) {
            return line.contains("(") ? Calculator.evaluate(line) : Matrix.of(new double[][] {{number(line)}});
        }
        List<Variable> matrices = Choices.firstOf(
                Readers.read(Source.pasted(pasted, null)).variables(),
                variable -> !variable.isNumber(),
                variable -> true);
        if (matrices.size() > 1) {
            throw new Unreadable("The text holds " + matrices.size() + " matrices. Paste one, or import them all.");
        }
        return matrices.stream().findFirst().orElseThrow(Choices::nothingFound).matrix();
    }

    /** One typed number, which may have a decimal comma, be infinite, or be arithmetic such as 1/8 or 2*pi. */
    public static double number(String typed) {
        String text = Typography.plain(typed.length() > MAX_NUMBER_LENGTH ? "" : typed)
                .strip();
        try {
            if (text.matches("[-+]?[\\d.,]++([eE][-+]?\\d++)?|(?i)[-+]?(inf|infinity|∞)")) {
                return NumberSyntax.POINT.parse(text, "The field");
            }
            return arithmetic(text)
                    .orElseThrow(() -> new Unreadable(
                            Words.quote(typed) + " is not a number. Write it like 0.25, -1.5e-3, 1/8 or 2*pi."));
        } catch (Unreadable error) {
            throw new InvalidInputException("", error.reason());
        }
    }

    private static Optional<Double> arithmetic(String text) {
        try {
            // To a script, % and # start comments, and 5% would be 5.
            Matrix value = text.matches("(?s).*[%#;].*") ? Matrix.zeros(0, 0) : Calculator.evaluate(text);
            return value.rows() == 1 && value.columns() == 1 && Double.isFinite(value.get(0, 0))
                    ? Optional.of(value.get(0, 0))
                    : Optional.empty();
        } catch (Unreadable | InvalidInputException e) {
            return Optional.empty();
        }
    }
}
