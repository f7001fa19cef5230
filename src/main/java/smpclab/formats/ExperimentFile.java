package smpclab.formats;

import java.util.Optional;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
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

    /** The states or the inputs at a tree's operating point: as they are found for equations, and else as they are given. */
    public static JsonNode operatingPoint(JsonNode tree, Dimension signals) {
        return Optional.of(tree)
                .filter(any -> tree.path("plant").has("equations"))
                .flatMap(ExperimentReader::plant)
                .map(Plant::operatingPoint)
                .<JsonNode>map(point -> Json.of(signals == Dimension.STATES ? point.x() : point.u()))
                .orElseGet(() -> Trees.get(tree, signals.operatingPoint()));
    }
}
