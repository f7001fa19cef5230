package smpclab.formats;

import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What a field holds. A dimension is null where the user chooses the size. */
public sealed interface Shape {

    /** One value. */
    enum Scalar implements Shape {
        /** A text without the space around it. */
        NAME,
        TEXT,
        FLAG,
        NUMBER,
        INTEGER,
        LONG,
        /** A probability, or a list of them by step. */
        RISK;

        public boolean isNumber() {
            return this != NAME && this != TEXT && this != FLAG;
        }
    }

    /** The keyword of a constant. */
    record OneOf(Class<? extends Enum<?>> type) implements Shape {}

    /**
     * A list of numbers.
     *
     * @param blank what null stands for as an entry, such as an infinite bound; null where each entry must be given
     */
    record VectorOf(@Nullable Dimension size, @Nullable Double blank) implements Shape {}

    /** A list of rows. */
    record MatrixOf(@Nullable Dimension rows, @Nullable Dimension columns, boolean symmetric) implements Shape {

        /** Whether a plain list at this path is a column, and not a row. */
        public boolean takesListAsColumn(String path, ToIntFunction<Dimension> count) {
            if (columns == null || columns == rows) {
                return columns == null;
            }
            return (rows != null && columns.source().equals(path))
                    ? count.applyAsInt(rows) != 1
                    : count.applyAsInt(columns) == 1;
        }
    }

    /** An object. Each component of the record has the field of its name, in any letter case. */
    record RecordOf(Class<?> type, List<FieldSpec> fields) implements Shape {}

    /** A list of texts or objects. */
    record ListOf(FieldSpec item, @Nullable Dimension size, int most) implements Shape {}
}
