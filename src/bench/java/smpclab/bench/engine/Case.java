package smpclab.bench.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import smpclab.engine.model.Experiment;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import tools.jackson.databind.node.ObjectNode;

/** The Monte Carlos that are timed. Most come from the released examples, so that the first release reads them too. */
public enum Case {
    PAPER("The paper's three rules from (−40, 40)", 10_000),
    PAPER_FAR("The paper's three rules from (−100, 0)", 10_000),

    CHAIN_POLYTOPE("Chain of masses, polytopes", 100),
    CHAIN_ELLIPSOID("Chain of masses, ellipsoids", 50),
    QUADCOPTER_POLYTOPE("Quadcopter, polytopes", 1000),
    QUADCOPTER_ELLIPSOID("Quadcopter, ellipsoids", 500),
    PAPER_LQR("`lqr` on the paper's plant", 50_000),
    CHAIN_MAXIMAL("Chain of masses, `each` with `maximal`", 200),
    TWO_ROOMS("Two rooms", 1000);

    /** Heaters from 0, a forecast of the weather, and a comfort band by day. */
    private static final String ROOMS = """
            {"format": 1, "name": "Two rooms",
             "plant": {"continuous": true, "sampleTime": 0.5,
               "A": [[-0.5, 0.2], [0.2, -0.45]], "B": [[1.2, 0], [0, 0.9]], "E": [[0.3], [0.25]],
               "noise": {"covariance": [[0.03, 0.01], [0.01, 0.02]]},
               "stateLimits": {"lower": [17, 17], "upper": [25, 25]}, "inputLimits": {"lower": [0, 0], "upper": [8, 8]}},
             "design": {"Q": [[0.1, 0], [0, 0.1]], "R": [[1, 0], [0, 1]], "horizon": 10, "epsilon": 0.1},
             "schedule": {"reference": [{"from": 0, "value": [16, 16]}],
               "disturbance": [{"from": 0, "value": [4]}, {"from": 10, "value": [8]}, {"from": 22, "value": [3]}],
               "stateLimits": [{"from": 12, "lower": [20.5, 20], "upper": [25, 25]},
                 {"from": 24, "lower": [17, 17], "upper": [25, 25]}]},
             "controllers": [{"scheme": "ms-smpc", "tightening": "each", "terminal": "none"}],
             "simulation": {"x0": [18.5, 18], "steps": 30}}""";

    final String title;
    /** About as many as a chunk has. */
    final int runs;

    Case(String title, int runs) {
        this.title = title;
        this.runs = runs;
    }

    public Experiment experiment() {
        return ExperimentFile.read(file());
    }

    String file() {
        ObjectNode tree = switch (this) {
            case PAPER -> threeRules(-40, 40);
            case PAPER_FAR -> threeRules(-100, 0);
            case PAPER_LQR -> withController("first-input-rules", "\"scheme\": \"lqr\"");
            case CHAIN_POLYTOPE -> hard("chain-of-masses", "polytope");
            case CHAIN_ELLIPSOID -> hard("chain-of-masses", "ellipsoid");
            case QUADCOPTER_POLYTOPE -> hard("quadcopter", "polytope");
            case QUADCOPTER_ELLIPSOID -> hard("quadcopter", "ellipsoid");
            case CHAIN_MAXIMAL ->
                withController(
                        "chain-of-masses",
                        "\"scheme\": \"ms-smpc\", \"tightening\": \"each\", \"terminal\": \"maximal\"");
            case TWO_ROOMS -> (ObjectNode) Json.parse(ROOMS);
        };
        tree.withObjectProperty("simulation").put("runs", runs);
        return EarlierDefaults.writtenOut(tree).toString();
    }

    boolean isPaper() {
        return this == PAPER || this == PAPER_FAR;
    }

    /** Controller steps in a run. */
    int stepsPerRun() {
        Experiment experiment = experiment();
        return experiment.simulation().steps() * experiment.controllers().size();
    }

    private static ObjectNode threeRules(double position, double speed) {
        ObjectNode tree = released("first-input-rules");
        tree.withObjectProperty("simulation").putArray("x0").add(position).add(speed);
        tree.withArrayProperty("controllers")
                .removeIf(spec -> !spec.get("scheme").asString().equals("ms-smpc"));
        return tree;
    }

    private static ObjectNode hard(String slug, String sets) {
        return withController(slug, "\"scheme\": \"ms-smpc\", \"firstInput\": \"hard\", \"sets\": \"" + sets + "\"");
    }

    static ObjectNode withController(String slug, String fields) {
        ObjectNode tree = released(slug);
        tree.putArray("controllers").add(Json.parse("{" + fields + "}"));
        return tree;
    }

    private static ObjectNode released(String slug) {
        try (InputStream in = Case.class.getResourceAsStream("/released/examples/" + slug + ".json")) {
            return (ObjectNode) Json.parse(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
