package smpclab.formats;

import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** For tests of the paper's controllers: joint margins, and ellipsoids where the paper has them. */
public final class PaperOptions {
    private PaperOptions() {}

    /** A copy of an experiment in which a controller that names no tightening has the paper's options. */
    public static JsonNode in(JsonNode experiment) {
        JsonNode filled = EarlierDefaults.writtenOut(experiment);
        filled.findParents("terminal").stream()
                .filter(controller -> controller.path("terminal").asString("").equals("maximal-or-none"))
                .filter(controller -> !experiment.path("controllers").toString().contains("maximal-or-none"))
                .forEach(controller -> ((ObjectNode) controller).put("terminal", "auto"));
        return filled;
    }

    public static ControllerSpec of(Scheme scheme, String name) {
        return Samples.experiment("controllers = {\"scheme\": \"%s\"}".formatted(Words.keyword(scheme)))
                .controllers()
                .getFirst()
                .withName(name);
    }
}
