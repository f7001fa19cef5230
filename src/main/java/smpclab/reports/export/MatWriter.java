package smpclab.reports.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import smpclab.formats.ResultFile;
import tools.jackson.databind.JsonNode;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * A result for MATLAB, Octave and SciPy: one struct {@code result} with the result file's fields, as in
 * {@code result.controllers(1).cost.mean}. A list of numbers is a column, and null is [].
 */
public final class MatWriter {
    private MatWriter() {}

    public static void write(ResultFile file, OutputStream out) throws IOException {
        try (Mat5File mat = Mat5.newMatFile()) {
            mat.addArray("result", array("", file.tree()));
            // The writer seeks back to fill in sizes, which a stream cannot do.
            ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(mat.getUncompressedSerializedSize()));
            mat.writeTo(Sinks.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN));
            out.write(buffer.array(), 0, buffer.position());
        }
    }

    private static Array array(String name, JsonNode node) {
        return switch (node.getNodeType()) {
            case OBJECT -> structs(List.of(node));
            case ARRAY -> list(name, node);
            case STRING -> text(node.stringValue());
            case BOOLEAN -> Mat5.newLogicalScalar(node.booleanValue());
            case NUMBER -> node.isLong() ? wholeNumber(node.longValue()) : Mat5.newScalar(node.doubleValue());
            default -> Mat5.newMatrix(0, 0);
        };
    }

    /** Octave cuts UTF-8 short, and SciPy fails on a character that takes two units of UTF-16, such as an emoji. */
    private static Array text(String text) {
        return Mat5.newString(text.replaceAll("[^\\x{0}-\\x{FFFF}]", "\uFFFD"), CharEncoding.Utf16);
    }

    /** A large seed has more digits than a double. */
    private static Array wholeNumber(long value) {
        if (value > -(1L << 53) && value < 1L << 53) {
            return Mat5.newScalar((double) value);
        }
        Matrix exact = Mat5.newMatrix(1, 1, MatlabType.Int64);
        exact.setLong(0, value);
        return exact;
    }

    private static Array list(String name, JsonNode list) {
        JsonNode first = list.path(0);
        if (first.isObject()) {
            return structs(list.valueStream().toList());
        }
        if (first.isString() || first.path(0).isArray()) {
            us.hebi.matlab.mat.types.Cell cells = Mat5.newCell(list.size(), 1);
            for (int i = 0; i < list.size(); i++) {
                cells.set(i, array(name, list.get(i)));
            }
            return cells;
        }
        int columns = first.isArray() ? first.size() : Math.min(list.size(), 1);
        // Among numbers, null is no bound, or else a value that is left open.
        double blank = switch (name) {
            case "lower" -> Double.NEGATIVE_INFINITY;
            case "upper" -> Double.POSITIVE_INFINITY;
            default -> Double.NaN;
        };
        Matrix matrix = Mat5.newMatrix(list.size(), columns);
        for (int i = 0; i < list.size(); i++) {
            for (int j = 0; j < columns; j++) {
                JsonNode entry = first.isArray() ? list.get(i).get(j) : list.get(i);
                matrix.setDouble(i, j, entry.isNull() ? blank : entry.doubleValue());
            }
        }
        return matrix;
    }

    private static Struct structs(List<JsonNode> objects) {
        Struct structs = Mat5.newStruct(objects.size(), 1);
        for (int i = 0; i < objects.size(); i++) {
            for (Map.Entry<String, JsonNode> field : objects.get(i).properties()) {
                structs.set(field.getKey(), i, array(field.getKey(), field.getValue()));
            }
        }
        return structs;
    }
}
