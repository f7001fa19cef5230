package smpclab.imports;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Signal;
import smpclab.formats.Json;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Variable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The part of a plant that some sources hold.
 *
 * @param parts each under the name that its source gives it; a limit is infinite where there is none
 * @param continuous null where the sources do not say
 * @param signals the names that the sources give
 * @param missingModel empty, unless A and B were looked for and not found: it then says what there is instead
 * @param warnings sentences for the user on what may differ from what they mean
 * @param notes sentences on what else was changed or left out
 */
public record Imported(
        Map<Part, Variable> parts,
        @Nullable Boolean continuous,
        Map<Part.Size, List<Signal>> signals,
        String missingModel,
        List<ImportQuestion> questions,
        List<String> warnings,
        List<String> notes) {

    public Imported {
        parts = Collections.unmodifiableMap(new TreeMap<>(parts));
    }

    /** The fields of a plant file that were found. */
    public ObjectNode plant() {
        return experiment().withObjectProperty("plant");
    }

    /** The fields of an experiment file that were found. */
    public ObjectNode experiment() {
        ObjectNode experiment = Json.object();
        ObjectNode plant = experiment.withObjectProperty("plant");
        parts.forEach((part, variable) -> {
            int dot = part.path.lastIndexOf('.');
            ObjectNode parent =
                    experiment.withObject("/" + part.path.substring(0, dot).replace('.', '/'));
            parent.set(part.path.substring(dot + 1), value(part, variable.matrix()));
            if (part == Part.SAMPLES) {
                parent.put("distribution", "samples");
            }
        });
        if (continuous != null) {
            plant.put("continuous", continuous);
        }
        signals.forEach((size, named) -> {
            if (!named.isEmpty()) {
                ArrayNode list = plant.putArray(size.noun + "s");
                named.forEach(signal -> list.add(node(signal)));
            }
        });
        return experiment;
    }

    private static JsonNode value(Part part, Matrix matrix) {
        if (part == Part.REFERENCE) {
            return Json.array().add(Json.object().put("from", 0).set("value", Json.of(matrix.column(0))));
        }
        return switch (part.layout) {
            case NUMBER -> Json.number(matrix.get(0, 0));
            case LIST -> Json.of(matrix.column(0));
            default -> Json.of(matrix);
        };
    }

    private static ObjectNode node(Signal signal) {
        ObjectNode node = Json.object().put("name", signal.name());
        return signal.unit().isEmpty() ? node : node.put("unit", signal.unit());
    }
}
