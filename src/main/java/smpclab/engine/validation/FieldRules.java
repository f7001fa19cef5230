package smpclab.engine.validation;

import static smpclab.engine.text.Numbers.typed;
import static smpclab.engine.text.Words.count;

import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/** The rules that many fields share. Each notes its fault, and says whether the field is sound. */
public final class FieldRules {
    /** How many states or inputs there are, or 0 where a fault elsewhere leaves that open. */
    public record Size(int value, String noun, String source) {
        public static Size states(int count) {
            return new Size(count, "state", "the plant");
        }

        public static Size inputs(int count) {
            return new Size(count, "input", "the plant");
        }

        /** These states in the role of the outputs or the disturbances, for a plant that leaves that matrix out. */
        public Size inPlaceOf(String noun, String matrix) {
            return new Size(value, noun, "with no plant." + matrix + " the " + noun + "s are the states, so the plant");
        }

        public boolean isKnown() {
            return value > 0;
        }

        public boolean admits(int length) {
            return !isKnown() || length == value;
        }

        public String fact() {
            return source + " has " + count(value, noun);
        }
    }

    private final Problems problems;

    public FieldRules(Problems problems) {
        this.problems = problems;
    }

    /** Always false, so that a rule reads {@code holds || refuse(…)}. */
    public boolean refuse(String path, String predicate) {
        problems.add(path, predicate);
        return false;
    }

    public void name(String path, String name) {
        if (name.isBlank()) {
            refuse(path, "is empty. Give it a name.");
        }
        label(path, name);
    }

    public void label(String path, String text) {
        atMost(path, text.codePointCount(0, text.length()), SizeLimits.NAME_LENGTH, "character", "Shorten it.");
    }

    public boolean atMost(String path, long count, int limit, String noun, String remedy) {
        return count <= limit
                || refuse(
                        path, "has " + count(count, noun) + ", but the limit is " + count(limit, noun) + ". " + remedy);
    }

    public void between(String path, int value, int least, int most, String noun) {
        if (value < least) {
            refuse(path, "must be at least " + least + ".");
        } else if (value > most) {
            refuse(path, "is beyond the limit of " + count(most, noun) + ". Lower it.");
        }
    }

    /** A number that must meet a condition, which NaN should fail. */
    public void require(String path, double value, boolean holds, String requirement) {
        if (finite(path, value) && !holds) {
            refuse(path, "is " + typed(value) + ", but " + requirement);
        }
    }

    public boolean finite(String path, double value) {
        return isModerate(value)
                || refuse(
                        path,
                        "is " + typed(value)
                                + (Double.isFinite(value)
                                        ? ", but the limit of a number's size is 1e100. Choose larger units."
                                        : ". Give a finite number."));
    }

    public boolean finite(String path, Vector vector) {
        return IntStream.range(0, vector.size())
                .allMatch(i -> isModerate(vector.get(i)) || finite(path + "[" + i + "]", vector.get(i)));
    }

    public boolean finite(String path, Matrix matrix) {
        return IntStream.range(0, matrix.rows()).allMatch(i -> finite(path + "[" + i + "]", matrix.row(i)));
    }

    private static boolean isModerate(double value) {
        return Math.abs(value) <= SizeLimits.MAGNITUDE;
    }

    public boolean length(String path, int length, Size size) {
        return size.admits(length)
                || refuse(
                        path,
                        "has " + count(length, "item") + ", but " + size.fact() + ". Give one for each " + size.noun()
                                + ".");
    }

    public boolean vector(String path, Vector vector, Size size) {
        return length(path, vector.size(), size) && finite(path, vector);
    }

    /** A matrix of any number of rows, with a column for each state or input. */
    public boolean columns(String path, Matrix matrix, Size size) {
        if (!size.admits(matrix.columns())) {
            String remedy = matrix.rows() == size.value()
                    ? "Is it transposed?"
                    : "Give it a column for each " + size.noun() + ".";
            return refuse(path, "is " + matrix.shape() + ", but " + size.fact() + ". " + remedy);
        }
        return finite(path, matrix);
    }

    /** A symmetric matrix with no negative eigenvalue. The meaning says, in a sentence, why it must be so. */
    public boolean semidefinite(String path, Matrix matrix, Size size, String meaning) {
        return symmetric(path, matrix, size)
                && (Definiteness.isSemidefinite(matrix)
                        || refuse(
                                path,
                                "is indefinite, but must be positive semidefinite: " + meaning + " "
                                        + howToFix(matrix)));
    }

    public void definite(String path, Matrix matrix, Size size, String meaning) {
        if (symmetric(path, matrix, size) && !Definiteness.isDefinite(matrix)) {
            String remedy = Definiteness.isSemidefinite(matrix) ? "Add a little to its diagonal." : howToFix(matrix);
            refuse(path, "is not positive definite: " + meaning + " " + remedy);
        }
    }

    private static String howToFix(Matrix indefinite) {
        return IntStream.range(0, indefinite.rows())
                .filter(i -> indefinite.get(i, i) < 0)
                .mapToObj(i -> "Its diagonal entry [" + i + "][" + i + "] is negative; check its sign.")
                .findFirst()
                .orElse("Make its diagonal larger, or the entries off it smaller.");
    }

    private boolean symmetric(String path, Matrix matrix, Size size) {
        if (matrix.rows() != matrix.columns() || !size.admits(matrix.rows())) {
            String fault = size.isKnown()
                    ? size.fact() + ". Make it " + size.value() + "×" + size.value() + "."
                    : "must be square.";
            boolean isDiagonal = matrix.rows() * matrix.columns() == size.value();
            return refuse(
                    path,
                    "is " + matrix.shape() + ", but " + fault
                            + (isDiagonal ? " If this is its diagonal, fill the rest with zeros." : ""));
        }
        if (matrix.rows() > SizeLimits.STATES || !finite(path, matrix)) {
            return false;
        }
        return Definiteness.asymmetry(matrix)
                .map(at -> refuse(
                        path,
                        "is not symmetric: " + entry(matrix, at[0], at[1]) + ", but " + entry(matrix, at[1], at[0])
                                + ". Make them equal."))
                .orElse(true);
    }

    private static String entry(Matrix matrix, int row, int column) {
        return "[" + row + "][" + column + "] is " + typed(matrix.get(row, column));
    }
}
