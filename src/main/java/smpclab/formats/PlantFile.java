package smpclab.formats;

import java.util.Optional;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.Problems;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The plant file: what an experiment has under "plant". Reading throws an {@link InvalidInputException} with all of a
 * file's errors, under the paths that they have in an experiment, such as {@code plant.B}.
 */
public final class PlantFile {
    private PlantFile() {}

    public static Plant read(byte[] file) {
        return read(Json.parse(file));
    }

    public static Plant read(String text) {
        return read(Json.parse(text));
    }

    /** Reads a plant, or the plant of an experiment. */
    public static Plant read(JsonNode tree) {
        Problems problems = new Problems();
        Field root = Field.root(tree, problems);
        root.requireFormat();
        Field field = tree.has("plant") && !tree.has("A") && !tree.has("equations")
                ? root.get("plant")
                : new Field(tree, "plant", problems);
        Optional<Plant> plant = new PlantReader(field).plant(null);
        problems.throwIfAny();
        return plant.orElseThrow();
    }

    /** The equations of a plant's tree, valid or not; empty where it has none. */
    public static Optional<ParsedEquations> equations(JsonNode plant) {
        return new PlantReader(new Field(plant, "plant", new Problems())).equations();
    }

    /** The plant as it stands in an experiment. */
    public static ObjectNode tree(Plant plant) {
        return ObjectWriter.FILE.object(PlantFields.PLANT, plant);
    }

    /** The plant as a file of its own, which says its format. */
    public static String write(Plant plant) {
        return Json.pretty(Json.object().put("format", Json.FORMAT).setAll(tree(plant)));
    }
}
