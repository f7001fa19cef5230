package smpclab.imports;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/**
 * Checks that a variable can be the part that it is taken for, and gives it the part's shape where only one fits.
 * The parts come in their order, so that A, B and C give the sizes of the others.
 */
final class ShapeCheck {
    private final Consumer<String> notes;

    /** 0 where no source says; likewise the inputs. */
    private int states;

    private int inputs;
    private @Nullable Matrix c;
    private boolean lostC;

    ShapeCheck(Consumer<String> notes) {
        this.notes = notes;
    }

    int count(Part.Size size) {
        return switch (size) {
            case STATES -> states;
            case INPUTS -> inputs;
            case OUTPUTS -> c == null ? states : c.rows();
            case ANY -> 0;
        };
    }

    boolean accepts(Pick pick) {
        try {
            check(pick);
            return true;
        } catch (Unreadable error) {
            return false;
        }
    }

    Pick check(Pick pick) {
        Part part = pick.part();
        lostC |= part == Part.C && c == null && !pick.variable().readable();
        requireNumbers(pick.matrix(), part.isBound());
        if (lostC && part.size == Part.Size.OUTPUTS) {
            throw new Unreadable("It refers to the outputs, and C was not taken.");
        }
        int size = count(part.size);
        Variable fitted = switch (part.layout) {
            case SQUARE -> stateMatrix(pick);
            case ROWS -> inputMatrix(pick);
            case NUMBER -> part == Part.HORIZON ? horizon(pick) : time(pick);
            case SYMMETRIC -> symmetric(part.isWeight() ? asDiagonal(pick, size) : pick, size);
            case COLUMNS -> columnsFor(pick, size);
            case LIST -> part == Part.REFERENCE ? reference(pick) : list(pick, size);
        };
        states = part == Part.A || part == Part.B ? fitted.matrix().rows() : states;
        inputs = part == Part.B ? fitted.matrix().columns() : inputs;
        c = part == Part.C ? fitted.matrix() : c;
        return pick.with(fitted);
    }

    static void requireNumbers(Matrix matrix, boolean mayBeInfinite) {
        if (matrix.rows() == 0 || matrix.columns() == 0) {
            throw new Unreadable("It is empty. Give it its values.");
        }
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.columns(); j++) {
                double value = matrix.get(i, j);
                if (Double.isNaN(value) || (Double.isInfinite(value) && !mayBeInfinite)) {
                    throw new Unreadable("Row " + (i + 1) + ", column " + (j + 1) + " is "
                            + (Double.isNaN(value) ? "NaN: a value is missing" : "infinite (Inf)")
                            + ". Give a finite number there.");
                }
            }
        }
    }

    private Variable stateMatrix(Pick pick) {
        Variable a = withoutIndexRow(pick, pick.matrix().columns());
        if (a.matrix().rows() != a.matrix().columns()) {
            throw new Unreadable("It is " + a.matrix().shape() + ", but a state matrix is square. Is a row or a"
                    + " column missing, or is one of them labels?");
        }
        requireAtMost(a.matrix().rows(), SizeLimits.STATES, "states");
        return a;
    }

    private Variable inputMatrix(Pick pick) {
        Variable b = withoutIndexRow(pick, states);
        Matrix matrix = b.matrix();
        if (states > 1 && matrix.rows() == 1 && matrix.columns() == states) {
            notes.accept(pick.name() + " is a row of " + states + " values, and was taken as a column.");
            b = transposed(b);
        } else if (states == 1 && b.list()) {
            b = transposed(b);
        } else if (states > 0 && matrix.rows() != states) {
            throw new Unreadable("It is " + matrix.shape() + ", but A has " + Words.count(states, "state") + ". "
                    + (matrix.columns() == states ? "Is it transposed?" : "Give it a row for each state."));
        }
        requireAtMost(b.matrix().rows(), SizeLimits.STATES, "states");
        requireAtMost(b.matrix().columns(), SizeLimits.INPUTS, "inputs");
        return b;
    }

    /** pandas heads the columns 0, 1, 2, …, which only the number of rows tells from a row of the matrix. */
    private Variable withoutIndexRow(Pick pick, int rows) {
        Variable variable = pick.variable();
        Matrix matrix = variable.matrix();
        boolean counts = pick.source().extension().matches("csv|tsv|xlsx")
                && variable.columnLabels().isEmpty()
                && IntStream.range(0, matrix.columns()).allMatch(j -> matrix.get(0, j) == j);
        if (counts && rows > 0 && matrix.rows() == rows + 1) {
            notes.accept("The first row of " + pick.name() + " counts the columns from 0, and was left out.");
            return Variable.of(variable.name(), Matrix.of(rows, matrix.columns(), (i, j) -> matrix.get(i + 1, j)));
        } else if (counts && rows == 0 && matrix.columns() > 1) {
            notes.accept("The first row of " + pick.name()
                    + " was taken as values. Remove it if it only counts the columns.");
        }
        return variable;
    }

    private static Variable time(Pick pick) {
        if (!pick.variable().isNumber() || pick.matrix().get(0, 0) <= 0) {
            throw new Unreadable("A sample time is one positive number.");
        }
        return pick.variable();
    }

    private static Variable horizon(Pick pick) {
        double steps = pick.matrix().get(0, 0);
        if (!pick.variable().isNumber() || steps != Math.rint(steps) || steps < 1 || steps > SizeLimits.HORIZON) {
            throw new Unreadable("A horizon is a whole number of steps from 1 to " + SizeLimits.HORIZON + ".");
        }
        return pick.variable();
    }

    /** The lab's reference is that of the outputs. */
    private Variable reference(Pick pick) {
        if (c == null || !pick.variable().field().matches("[xX].*")) {
            return list(pick, count(Part.Size.OUTPUTS));
        }
        return Variable.of(pick.variable().name(), c.times(list(pick, states).matrix()));
    }

    /** Toolboxes take a weight as its diagonal, or as one number for all of it. */
    private Pick asDiagonal(Pick pick, int size) {
        double[] entries = pick.matrix().toFlatArray();
        boolean line = pick.matrix().rows() == 1 || pick.matrix().columns() == 1;
        if (size < 2 || !line || (entries.length != 1 && entries.length != size)) {
            return pick;
        }
        notes.accept(pick.name() + " is " + pick.matrix().shape() + ", and was taken as the diagonal of a weight.");
        return pick.with(Matrix.of(size, size, (i, j) -> i == j ? entries[i % entries.length] : 0));
    }

    private static Variable symmetric(Pick pick, int size) {
        Matrix matrix = pick.matrix();
        int needed = size > 0 ? size : matrix.rows();
        if (matrix.rows() != needed || matrix.columns() != needed) {
            throw new Unreadable("It is " + matrix.shape() + ", but must be " + needed + "×" + needed + ".");
        }
        requireAtMost(needed, SizeLimits.STATES, "states");
        // An asymmetric W or Gamma is something else. Rounding is for the plant's own check to judge.
        if (matrix.minus(matrix.transpose()).largestMagnitude() > 1e-3 * matrix.largestMagnitude()
                && !pick.required()) {
            throw new Unreadable("It is not symmetric.");
        }
        return pick.variable();
    }

    private Variable columnsFor(Pick pick, int size) {
        Matrix matrix = pick.matrix();
        if (pick.part() == Part.C) {
            requireAtMost(matrix.rows(), SizeLimits.STATES, "rows");
        }
        if (size > 0 && matrix.columns() != size) {
            if (matrix.rows() == size
                    && (pick.part() == Part.SAMPLES || pick.variable().list())) {
                notes.accept(pick.name() + " is " + matrix.shape() + ", and was transposed.");
                return transposed(pick.variable());
            }
            throw new Unreadable("It is " + matrix.shape() + ", but must have " + Words.count(size, "column") + ".");
        }
        return pick.variable();
    }

    private Variable list(Pick pick, int size) {
        Variable column = pick.matrix().rows() == 1 ? transposed(pick.variable()) : pick.variable();
        Matrix matrix = column.matrix();
        if (column.isNumber() && size > 1 && pick.part().isBound()) {
            if (pick.part().size == Part.Size.INPUTS) {
                notes.accept(pick.name() + " is one number, and was taken for all " + size + " inputs.");
            }
            return Variable.of(column.name(), Matrix.of(size, 1, (i, j) -> matrix.get(0, 0)));
        } else if (matrix.columns() != 1 || (size > 0 && matrix.rows() != size)) {
            throw new Unreadable("It is " + pick.matrix().shape() + ", but must be a list"
                    + (size > 0 ? " of " + Words.count(size, "value") : "") + ".");
        }
        requireAtMost(matrix.rows(), SizeLimits.LIMIT_ROWS, "rows");
        if (Arrays.stream(matrix.toFlatArray())
                .anyMatch(value -> value == -pick.part().noLimit())) {
            throw new Unreadable("It has an infinite limit with the wrong sign, which nothing can meet.");
        }
        return column;
    }

    private static Variable transposed(Variable variable) {
        return Variable.of(variable.name(), variable.matrix().transpose())
                .labelled(variable.columnLabels(), variable.rowLabels());
    }

    private static void requireAtMost(int count, int limit, String noun) {
        if (count > limit) {
            throw new Unreadable(
                    "It has " + count + " " + noun + ", and the limit is " + limit + ". Reduce the model.");
        }
    }
}
