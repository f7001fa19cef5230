package smpclab.formats;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import tools.jackson.databind.JsonNode;

/** A small experiment to change in tests. */
public final class Samples {
    public static final String BASE = """
            {
              "format": 1,
              "name": "Base",
              "plant": {
                "name": "Double integrator",
                "A": [[1, 1], [0, 1]],
                "B": [[0.5], [1]],
                "noise": {"covariance": [[0.1, 0.05], [0.05, 0.1]]},
                "stateLimits": {"lower": [-40, -40], "upper": [40, 40]},
                "inputLimits": {"lower": [-10], "upper": [10]}
              },
              "design": {"Q": [[1, 0], [0, 1]], "R": [[10]], "horizon": 10, "epsilon": 0.1},
              "controllers": [
                {"name": "MS-SMPC", "scheme": "ms-smpc", "firstInput": "hard"},
                {"name": "IS-SMPC", "scheme": "is-smpc"}
              ],
              "simulation": {"x0": [-40, 37], "steps": 10, "runs": 50, "seed": 1}
            }
            """;

    /** Changes that give the base every field of a task. */
    public static final String TASK = """
plant.C = [1, 0]; plant.outputs = "height"; plant.outputLimits = {"upper": 20}; plant.E = [0, 1]; \
plant.disturbances = "wind"; plant.rateLimits = {"lower": -1, "upper": 0.8}; plant.sensor = {"covariance": 0.01}; \
design.Q = null; design.outputWeight = 1; design.rateWeight = 3; design.centre = {"u": 1}; \
schedule.reference = [{"from": 0, "value": 2}, {"from": 5, "value": [null]}]; \
schedule.disturbance = {"from": 4, "value": 0.3}; schedule.outputLimits = {"from": 4, "upper": 17}; \
schedule.stateLimits = {"from": 2, "lower": [null, -30]}; schedule.preview = false; \
controllers[0].tightening = "each"; controllers[0].offsetFree = 0.3; controllers[0].exactPenalty = true; \
simulation.u0 = 0.5; simulation.A = [[1, 1], [0, 0.99]]; simulation.B = [0.4, 0.8]; \
simulation.disturbance = {"from": 4, "value": 0.32}; simulation.runs = 1; simulation.steps = 2; \
simulation.recorded = {"noise": [[0, 1], [1, 0]], "sensorNoise": [0.1, 0.2], "startError": [0, 0]}""";

    private static final String ARM = """
plant = {"continuous": true, "sampleTime": 0.05, "states": ["angle", "speed"], "inputs": ["torque"], \
"disturbances": ["load"], "parameters": [{"name": "l", "value": 0.5}, {"name": "m", "value": 1, "range": [0.85, 1.15]}], \
"terms": [{"name": "inertia", "value": "m*l^2"}], "equations": ["speed", "9.81/l*sin(angle) + (torque + load)/inertia"], \
"operatingPoint": {"x": [0.3, 0], "u": [null]}, "noise": {"covariance": [[1e-5, 0], [0, 1e-3]]}, \
"stateLimits": {"lower": [-0.6, -1.2], "upper": [1.2, 1.2]}, "inputLimits": {"lower": [-6], "upper": [4]}}; \
design = {"Q": [[20, 0], [0, 0.1]], "R": 0.1, "horizon": 10, "epsilon": 0.1, "tube": "covariance"}; \
controllers = [{"scheme": "ms-smpc"}, {"scheme": "lqr"}]; simulation = {"x0": [0.5, 0], "steps": 20, "runs": 50}""";

    private Samples() {}

    /** An arm that is held against gravity, given by its equations, with changes. Its mass is uncertain. */
    public static Experiment arm(String changes) {
        return ExperimentFile.read(withDefaults(ARM + "; " + changes));
    }

    /** The base with changes such as {@code design.horizon = 5; simulation.x0[1] = 0}, and the {@link PaperOptions}. */
    public static JsonNode tree(String changes) {
        return PaperOptions.in(withDefaults(changes));
    }

    /** The same without the {@link PaperOptions}. */
    public static JsonNode withDefaults(String changes) {
        JsonNode tree = Json.parse(BASE);
        for (String change : changes.split("; ", -1)) {
            if (!change.isBlank()) {
                String[] sides = change.split(" = ", 2);
                FieldPath.parse(sides[0]).set(tree, Json.parse(sides[1]));
            }
        }
        return tree;
    }

    public static Experiment experiment(String changes) {
        return ExperimentFile.read(tree(changes));
    }

    public static Result result(String changes) {
        return result(experiment(changes));
    }

    public static Result result(Experiment experiment) {
        return Computations.run(Study.of(experiment, Sweeps.points(experiment)), 1, progress -> {});
    }

    /** The faults for which something is refused; none where it is not. */
    public static List<Problem> problems(ThrowingCallable reading) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, reading);
        return refusal == null ? List.of() : refusal.problems();
    }
}
