package smpclab.formats;

import java.io.IOException;
import java.io.InputStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.FileLimit;
import smpclab.formats.text.Text;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** JSON as the lab reads and writes it. */
public final class Json {
    /** The version of the files that this lab writes, and the latest that it reads. */
    public static final int FORMAT = 1;

    private static final int MAX_NAMED = 100_000;
    /** A small result alone has a thousand objects, fields and texts, one for each 20 bytes. */
    private static final int MAX_NAMED_IN_RESULTS = 1_000_000;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    /**
     * The mapper for the lab's records, which gives matrices, intervals, constants, plants and experiments the form
     * that they have in files. It has no limits, so it is for what the lab wrote; users' files go through {@code parse}.
     */
    public static JsonMapper mapper() {
        return RecordMapping.MAPPER;
    }

    /** Lets another mapper read and write vectors and matrices. */
    public static JacksonModule matrices() {
        return RecordMapping.matrices();
    }

    /** Reads no further than the size limit. */
    public static JsonNode parse(InputStream file) throws IOException {
        return parse(FileLimit.read(file));
    }

    public static JsonNode parse(byte[] file) {
        return TreeParser.parse(Text.decode(file), MAX_NAMED);
    }

    /** As {@code parse}, for a file of results, which has far more fields than any that people write. */
    public static JsonNode parseResults(byte[] file) {
        return TreeParser.parse(Text.decode(file), MAX_NAMED_IN_RESULTS);
    }

    /**
     * A user's JSON, which may have comments and trailing commas. Equal numbers give equal nodes, however spelt.
     *
     * @throws InvalidInputException where it is malformed, repeats a field or is beyond a limit
     */
    public static JsonNode parse(String text) {
        return TreeParser.parse(Text.plain(text), MAX_NAMED);
    }

    /** A tree laid out for people, with a matrix's rows one below the other. */
    public static String pretty(JsonNode tree) {
        return TreePrinter.print(tree);
    }

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static ArrayNode array() {
        return NODES.arrayNode();
    }

    /** A whole number has no fraction, and zero no sign, which PostgreSQL would drop. */
    public static JsonNode number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? number((long) value) : NODES.numberNode(value);
    }

    public static JsonNode number(long value) {
        return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }

    /** An entry that is not finite is null. */
    public static ArrayNode of(Vector vector) {
        ArrayNode entries = NODES.arrayNode(vector.size());
        for (double entry : vector.toArray()) {
            entries.add(Double.isFinite(entry) ? number(entry) : NODES.nullNode());
        }
        return entries;
    }

    public static ArrayNode of(Matrix matrix) {
        ArrayNode rows = NODES.arrayNode(matrix.rows());
        for (int i = 0; i < matrix.rows(); i++) {
            rows.add(of(matrix.row(i)));
        }
        return rows;
    }
}
