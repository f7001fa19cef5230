package smpclab.library.fields;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Numbers;
import smpclab.formats.Dimension;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;

/** A number that is often swept, with values to start from. */
public record SweepOffer(String label, String path, Vector values) {

    private static final double[] WEIGHTS = {0.1, 0.3, 1, 3, 10};
    private static final double[] GAINS = {0.5, 0.75, 1, 1.25, 1.5};
    private static final double[] VALUES = {0.9, 0.95, 1, 1.05, 1.1};
    private static final double[] RANGES = {0, 0.5, 1, 1.5, 2};
    private static final int MOST_OF_A_FIELD = 4;
    private static final double[] STARTS = {0.25, 0.5, 0.75, 1, 1.25};

    /** The offers for an experiment's tree. */
    public static List<SweepOffer> all(JsonNode tree) {
        List<SweepOffer> offers = new ArrayList<>(List.of(
                of(tree, "design.epsilon", Vector.of(0.3, 0.2, 0.1, 0.05, 0.01)),
                of(tree, "design.horizon", Vector.of(5, 10, 15, 20, 30)),
                of(tree, "simulation.noiseScale", Vector.of(0.5, 1, 1.5, 2, 3))));
        if (tree.hasNonNull("calibration")) {
            offers.addFirst(of(tree, "calibration.risk", Vector.of(0.2, 0.1, 0.05, 0.02)));
        }
        for (int i = 0; i < Trees.rows(tree.path("controllers")); i++) {
            String mu = "controllers[" + i + "].mu";
            if (Fields.get(mu).appliesIn(tree.path("controllers").path(i))) {
                offers.add(of(tree, mu, Vector.of(1, 10, 100, 1000, 10000)));
            }
        }
        offers.addAll(ofParameters(tree));
        JsonNode centre = ExperimentFile.operatingPoint(tree, Dimension.STATES);
        for (int i = 0; i < Dimension.STATES.count(tree); i++) {
            offers.add(around(tree, "simulation.x0[" + i + "]", centre.path(i).doubleValue(0), STARTS));
        }
        for (String weight : List.of(
                "design.Q", "design.R", "design.outputWeight", "design.rateWeight", "plant.sensor.covariance")) {
            for (int i = 0; i < Trees.rows(Trees.get(tree, weight)); i++) {
                offers.add(around(tree, weight + "[" + i + "][" + i + "]", 0, WEIGHTS));
            }
        }
        offers.addAll(ofTask(tree));
        return offers;
    }

    private static List<SweepOffer> ofParameters(JsonNode tree) {
        List<SweepOffer> offers = new ArrayList<>();
        JsonNode parameters = Trees.get(tree, "plant.parameters");
        for (int i = 0; i < Trees.rows(parameters); i++) {
            String path = "plant.parameters[" + i + "]";
            offers.add(around(tree, path + ".value", 0, VALUES));
            double value = parameters.path(i).path("value").doubleValue(0);
            for (int end = 0; end < Trees.rows(parameters.path(i).path("range")); end++) {
                offers.add(around(tree, path + ".range[" + end + "]", value, RANGES));
            }
        }
        return offers;
    }

    private static List<SweepOffer> ofTask(JsonNode tree) {
        List<SweepOffer> offers = new ArrayList<>();
        for (String field :
                List.of("simulation.B", "plant.rateLimits", "schedule.reference", "simulation.disturbance")) {
            numbersIn(FieldPath.parse(field), tree)
                    .limit(MOST_OF_A_FIELD)
                    .map(FieldPath::toString)
                    .forEach(path -> offers.add(around(tree, path, 0, GAINS)));
        }
        for (int i = 0; i < Trees.rows(tree.path("controllers")); i++) {
            if (tree.path("controllers").path(i).has("offsetFree")) {
                offers.add(of(tree, "controllers[" + i + "].offsetFree", Vector.of(0.05, 0.1, 0.3, 0.6, 1)));
            }
        }
        return offers;
    }

    /** The entries of a field's vectors and matrices that are not 0. */
    private static Stream<FieldPath> numbersIn(FieldPath path, JsonNode tree) {
        JsonNode node = path.get(tree);
        if (node.isNumber()) {
            return Stream.of(path)
                    .filter(entry -> node.doubleValue() != 0 && entry.steps().getLast() instanceof FieldPath.Index);
        }
        return Stream.<FieldPath.Step>concat(
                        node.propertyNames().stream().map(FieldPath.Name::new),
                        IntStream.range(0, Trees.rows(node)).mapToObj(FieldPath.Index::new))
                .flatMap(step -> numbersIn(path.then(step), tree));
    }

    private static SweepOffer of(JsonNode tree, String path, Vector values) {
        return new SweepOffer(Fields.label(FieldPath.parse(path), tree), path, values);
    }

    /** Multiples of how far the present value is from a centre. */
    private static SweepOffer around(JsonNode tree, String path, double centre, double[] factors) {
        double distance = Trees.get(tree, path).doubleValue(0) - centre;
        double unit = distance == 0 ? 1 : distance;
        return of(tree, path, Vector.of(factors.length, i -> Numbers.rounded(centre + factors[i] * unit)));
    }
}
