package smpclab.formats;

import java.util.Map;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.databind.JsonNode;

/** Lays JSON out as one would by hand: what fits a line stays on it, and a row of numbers is never broken. */
final class TreePrinter {
    private static final int WIDTH = 100;

    private final StringBuilder out = new StringBuilder();

    private TreePrinter() {}

    static String print(JsonNode tree) {
        TreePrinter printer = new TreePrinter();
        printer.value(tree, "");
        return printer.out.append('\n').toString();
    }

    private void value(JsonNode node, String indent) {
        if (node.isString()) {
            text(node.stringValue());
        } else if (!node.isContainer()) {
            out.append(node.isNumber() ? node.numberValue() : node.isBoolean() ? node.booleanValue() : "null");
        } else if (isRow(node) || (!indent.isEmpty() && width(node) + indent.length() <= WIDTH)) {
            container(node, "", ", ", "", indent);
        } else {
            String inner = indent + "  ";
            container(node, "\n" + inner, ",\n" + inner, "\n" + indent, inner);
        }
    }

    private void container(JsonNode node, String opening, String between, String closing, String indent) {
        out.append(node.isArray() ? '[' : '{');
        String separator = opening;
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            out.append(separator);
            text(field.getKey());
            out.append(": ");
            value(field.getValue(), indent);
            separator = between;
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            out.append(i == 0 ? opening : between);
            value(node.get(i), indent);
        }
        out.append(closing).append(node.isArray() ? ']' : '}');
    }

    private void text(String text) {
        out.append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        out.append('"');
    }

    private static boolean isRow(JsonNode node) {
        return node.isEmpty() || (node.isArray() && node.valueStream().noneMatch(JsonNode::isContainer));
    }

    /** About how long the node is on one line; the count stops once it is too long. */
    private static int width(JsonNode node) {
        if (!node.isContainer()) {
            return node.asString("null").length() + (node.isString() ? 2 : 0);
        }
        int width = node.propertyNames().stream()
                .mapToInt(name -> name.length() + 4)
                .sum();
        for (JsonNode item : node) {
            width += width(item) + 2;
            if (width > WIDTH) {
                break;
            }
        }
        return width;
    }
}
