package smpclab.formats;

import smpclab.engine.model.Experiment;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The experiment file. Reading throws an {@link InvalidInputException} with all of a file's errors. */
public final class ExperimentFile {
    private ExperimentFile() {}

    public static Experiment read(byte[] file) {
        return read(Json.parse(file));
    }

    public static Experiment read(String text) {
        return read(Json.parse(text));
    }

    /** A result stands for the experiment in it. */
    public static Experiment read(JsonNode tree) {
        boolean isResult = tree.has("software") && tree.has("experiment");
        return ExperimentReader.read(isResult ? ResultFile.upToDate(tree).path("experiment") : tree);
    }

    /** One tree for each experiment, whichever way its file was spelt. It reads back to an equal experiment. */
    public static ObjectNode tree(Experiment experiment) {
        return Json.object()
                .put("format", Json.FORMAT)
                .setAll(ObjectWriter.FILE.object(ExperimentFields.EXPERIMENT, experiment));
    }

    public static String write(Experiment experiment) {
        return Json.pretty(tree(experiment));
    }
}
