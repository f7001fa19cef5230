package smpclab.formats;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.text.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.node.StringNode;

/**
 * Writes records by the declarations of their fields, with every default filled in. What is null is left out, and so
 * is a schedule or a sweep with no entries.
 */
enum ObjectWriter {
    FILE,
    /** Keeps measured data as it is, so that the points of a sweep share it. Only the readers understand the tree. */
    SHARING_DATA;

    ObjectNode object(FieldSpec spec, Object record) {
        return fields(
                spec,
                record instanceof Limits.Polytope polytope
                        ? Map.<String, @Nullable Object>of("H", polytope.normals(), "h", polytope.bounds())::get
                        : (record instanceof Plant plant ? PlantFields.values(plant) : Records.values(record))::get);
    }

    ObjectNode fields(FieldSpec spec, Function<String, @Nullable Object> values) {
        ObjectNode tree = Json.object();
        for (FieldSpec field : spec.fields()) {
            Object value = values.apply(field.name());
            if (value != null && !hasNoEntries(field, value) && field.appliesIn(tree)) {
                tree.set(field.name(), value(field, value));
            }
        }
        return tree;
    }

    private static boolean hasNoEntries(FieldSpec spec, Object value) {
        return spec.shape() instanceof Shape.ListOf list
                ? list.item().shape() instanceof Shape.RecordOf && value.equals(List.of())
                : value.equals(Schedule.NONE);
    }

    private JsonNode value(FieldSpec spec, Object value) {
        return switch (value) {
            case String text -> StringNode.valueOf(text);
            case Boolean flag -> BooleanNode.valueOf(flag);
            case Double number -> Json.number(number);
            case Number whole -> Json.number(whole.longValue());
            case Enum<?> constant -> StringNode.valueOf(Words.keyword(constant));
            case Vector risk when spec.isNumber() && risk.size() == 1 -> Json.number(risk.get(0));
            case Vector vector -> Json.of(vector);
            case Matrix matrix ->
                this == SHARING_DATA && spec.is(FieldSpec.Trait.DATA) ? new POJONode(matrix) : Json.of(matrix);
            case List<?> items ->
                Trees.list(items.size(), i -> value(((Shape.ListOf) spec.shape()).item(), items.get(i)));
            default -> object(spec, value);
        };
    }
}
