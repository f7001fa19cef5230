package smpclab.formats;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.formats.Shape.ListOf;
import smpclab.formats.Shape.MatrixOf;
import smpclab.formats.Shape.OneOf;
import smpclab.formats.Shape.RecordOf;
import smpclab.formats.Shape.Scalar;
import smpclab.formats.Shape.VectorOf;
import tools.jackson.databind.JsonNode;

/** Starts a declaration, for each shape. */
final class FieldSpecs {
    private FieldSpecs() {}

    static FieldSpec scalar(String name, Scalar kind, String label) {
        return new FieldSpec(name, kind, label);
    }

    static FieldSpec number(String name, String label) {
        return scalar(name, Scalar.NUMBER, label);
    }

    static FieldSpec integer(String name, String label, int least, int most) {
        return scalar(name, Scalar.INTEGER, label).range("[" + least + ", " + most + "]");
    }

    static FieldSpec choice(String name, Class<? extends Enum<?>> type, String label) {
        return new FieldSpec(name, new OneOf(type), label);
    }

    static FieldSpec vector(String name, @Nullable Dimension size, String label) {
        return new FieldSpec(name, new VectorOf(size, null), label);
    }

    /** The lower or the upper side of a box. */
    static FieldSpec bounds(String name, Dimension size, String noun) {
        boolean isLower = name.equals("lower");
        String side = isLower ? "Lower " : "Upper ";
        return new FieldSpec(
                        name,
                        new VectorOf(size, isLower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY),
                        side + noun + " limits")
                .entryLabel(side + (noun.equals("rate") ? "rate limit" : "limit"));
    }

    static FieldSpec matrix(String name, @Nullable Dimension rows, @Nullable Dimension columns, String label) {
        return new FieldSpec(name, new MatrixOf(rows, columns, false), label);
    }

    static FieldSpec symmetric(String name, Dimension size, String label) {
        return new FieldSpec(name, new MatrixOf(size, size, true), label);
    }

    static FieldSpec object(String name, Class<?> type, String label, FieldSpec... fields) {
        return new FieldSpec(name, new RecordOf(type, List.of(fields)), label);
    }

    static FieldSpec list(String name, FieldSpec item, int most, String label) {
        return new FieldSpec(name, new ListOf(item, null, most), label);
    }

    /** The identity, or a multiple of it, at the sizes that a tree has. */
    static UnaryOperator<JsonNode> diagonal(Dimension size, double entry) {
        return tree -> Json.of(Matrix.identity(size.count(tree)).times(entry));
    }

    static UnaryOperator<JsonNode> sameAs(String path) {
        return tree -> Trees.get(tree, path);
    }
}
