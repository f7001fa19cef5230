package smpclab.bench.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.simulation.Simulation;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.node.ObjectNode;

/** What the first release lacks: the new sets against ECOS, and the control tasks against regulation. */
public final class NewOptions {

    private static final double TASK_SECONDS = 5;
    private static final int TASK_RUNS = 1000;

    private static final String POLYTOPES = "\"scheme\": \"ms-smpc\", \"tightening\": \"each\", \"terminal\": \"none\"";
    private static final String ELLIPSOIDS =
            "\"scheme\": \"ms-smpc\", \"sets\": \"ellipsoid\", \"terminal\": \"classical\"";

    // The tasks are small beside the start, so that the same steps are active as under regulation.
    private static final String SET_POINT = """
            {"schedule": {"reference": [
              {"from": 0, "value": [null, null, 0, 0, 0, 0, null, null, null, null, null, null]},
              {"from": 10, "value": [null, null, 0, 0.02, 0, 0.02, null, null, null, null, null, null]}]}}""";
    private static final String FORECAST = """
            {"plant": {"E": [[0], [0], [0], [0], [0], [0], [0], [0], [0], [0], [0], [1]]},
             "schedule": {"disturbance": [{"from": 5, "value": [0.002]}]}}""";
    private static final String RATES = """
            {"plant": {"rateLimits": {"lower": [-3, -3, -3, -3], "upper": [3, 3, 3, 3]}}}""";
    private static final String SENSOR = """
            {"plant": {"sensor": {
              "C": [[0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0],
                [0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]],
              "covariance": [[1e-6, 0, 0, 0], [0, 1e-6, 0, 0], [0, 0, 1e-6, 0], [0, 0, 0, 1e-6]]}}}""";

    private NewOptions() {}

    public static List<Target> measure() throws Exception {
        List<Target> targets = new ArrayList<>();
        targets.add(AgainstEcos.target(Agreement.of(Case.CHAIN_MAXIMAL), 100));
        targets.add(AgainstEcos.target(Agreement.of(Case.TWO_ROOMS), 100));
        targets.addAll(tasks());
        return targets;
    }

    private static List<Target> tasks() throws Exception {
        String offsetFree = ", \"offsetFree\": 0.1";
        return List.of(
                task("a set point and a forecast", POLYTOPES, "", SET_POINT, FORECAST),
                task("a set point, on ellipsoids", ELLIPSOIDS, "", SET_POINT),
                task("rate limits", POLYTOPES, "", RATES),
                task("a sensor", POLYTOPES, "", SENSOR),
                task("offset-free control", POLYTOPES, offsetFree, SET_POINT),
                task("all but the ellipsoids at once", POLYTOPES, offsetFree, SET_POINT, FORECAST, RATES, SENSOR));
    }

    private static Target task(String name, String controller, String option, String... changes) throws Exception {
        Experiment plain = quadcopter(controller);
        double steps = (double) TASK_RUNS * plain.simulation().steps();
        Alternation.Times times = Alternation.of(
                TASK_SECONDS, chunk(quadcopter(controller + option, changes)), steps, chunk(plain), steps);
        return Target.atMost("Quadcopter with " + name + ", against regulation", 1 / times.ratio(), times.detail(), 3);
    }

    private static Experiment quadcopter(String controller, String... changes) {
        ObjectNode tree = Case.withController("quadcopter", controller);
        tree.withObjectProperty("simulation").put("runs", TASK_RUNS);
        ObjectReader merger = Json.mapper().readerForUpdating(tree);
        for (String change : changes) {
            merger.readValue(change);
        }
        return ExperimentFile.read(EarlierDefaults.writtenOut(tree));
    }

    private static Callable<Object> chunk(Experiment experiment) {
        Simulation simulation = new Simulation(experiment, Designer.design(experiment), false);
        return () -> simulation.tally(0, experiment.simulation().runs(), () -> false);
    }
}
