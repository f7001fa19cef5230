package smpclab.formats;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Scheme;
import smpclab.engine.validation.Problems;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the options of a controller meant in version 1, for what users stored with it. A migration rests on this, so
 * its rules never change. The trees need not be valid, as a draft is not.
 */
public final class EarlierDefaults {
    private static final List<Scheme> ON_ELLIPSOIDS = List.of(Scheme.MS_SMPC, Scheme.TWO_PHASE, Scheme.OPEN_LOOP);
    private static final String PAIR = """
            [{"name": "MS-SMPC", "scheme": "ms-smpc", "tightening": "each", "exactPenalty": true},
             {"name": "IS-SMPC", "scheme": "is-smpc", "tightening": "each"}]""";

    private EarlierDefaults() {}

    /** A copy of an experiment in which the listed controllers mean today what they meant then. */
    public static JsonNode writtenOut(JsonNode experiment) {
        JsonNode copy = experiment.deepCopy();
        Field.root(copy, new Problems())
                .get("controllers")
                .list(controller -> controller)
                .forEach(controller -> writeOut(controller, experiment));
        return copy;
    }

    /** The same for an assignment, whose solution is a merge patch over its experiment. */
    public static JsonNode writtenOutInAssignment(JsonNode assignment) {
        JsonNode copy = assignment.deepCopy();
        JsonNode experiment = assignment.path("experiment");
        if (copy instanceof ObjectNode file && experiment.isObject()) {
            file.set("experiment", writtenOut(experiment));
            if (file.path("solution") instanceof ObjectNode solution && solution.has("controllers")) {
                if (Field.root(solution, new Problems()).get("controllers").isAbsent()) {
                    solution.set("controllers", Json.parse(PAIR));
                }
                solution.set(
                        "controllers",
                        writtenOut(MergePatch.apply(experiment, solution)).path("controllers"));
                if (file.path("editable") instanceof ArrayNode editable) {
                    freeOptionsOfSolution(editable, file.at("/experiment/controllers"), solution.path("controllers"));
                }
            }
        }
        return copy;
    }

    /** Another scheme or tightening brought its own defaults past the locks. Students must still reach such a solution. */
    private static void freeOptionsOfSolution(ArrayNode editable, JsonNode start, JsonNode solution) {
        List<String> free =
                editable.valueStream().map(path -> path.stringValue("")).toList();
        for (int i = 0; i < Math.min(start.size(), solution.size()); i++) {
            String controller = "controllers[" + i + "]";
            JsonNode from = start.path(i);
            JsonNode to = solution.path(i);
            List<String> changed = Stream.of("scheme", "tightening", "sets", "firstInput", "terminal", "exactPenalty")
                    .filter(name -> to.has(name) && !to.path(name).equals(from.path(name)))
                    .map(name -> controller + "." + name)
                    .toList();
            if (!free.contains("controllers")
                    && !free.contains(controller)
                    && changed.stream()
                            .anyMatch(path -> free.contains(path) && path.matches(".*(scheme|tightening)"))) {
                changed.stream()
                        .filter(path -> !free.contains(path) && !path.endsWith("scheme"))
                        .forEach(editable::add);
            }
        }
    }

    private static void writeOut(Field controller, JsonNode experiment) {
        Field keyword = controller.get("scheme");
        Scheme scheme = keyword.choice(Scheme.class);
        if (controller.problems().isGivenUp(keyword.path()) || !scheme.plans()) {
            return;
        }
        ObjectNode options = (ObjectNode) controller.node();
        if (scheme.isStochastic()) {
            fill(controller, "tightening", "joint");
        }
        if (scheme.isPenalised() && controller.get("exactPenalty").isAbsent()) {
            options.put("exactPenalty", false);
        }
        if (List.of("sets", "firstInput", "terminal").stream()
                .anyMatch(name -> controller.get(name).isAbsent())) {
            boolean regulates = ExperimentReader.regulates(experiment);
            boolean onTube = regulates && controller.get("tightening").choice(Tightening.class) == Tightening.JOINT;
            boolean onEllipsoids = onTube && ON_ELLIPSOIDS.contains(scheme);
            fill(controller, "sets", onEllipsoids ? "ellipsoid" : "polytope");
            fill(controller, "firstInput", onEllipsoids ? "free" : "hard");
            fill(controller, "terminal", onEllipsoids ? "tight" : onTube ? "classical" : regulates ? "auto" : "none");
        }
        if (controller.get("terminal").choice(Terminal.class) == Terminal.AUTO) {
            options.put("terminal", "maximal-or-none");
        }
    }

    private static void fill(Field controller, String name, String keyword) {
        if (controller.get(name).isAbsent()) {
            ((ObjectNode) controller.node()).put(name, keyword);
        }
    }
}
