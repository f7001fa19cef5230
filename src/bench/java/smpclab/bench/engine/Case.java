package smpclab.bench.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Words;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import tools.jackson.databind.JsonNode;

/** The Monte Carlos that are timed. Each is an experiment's file, with merge patches over it. */
public enum Case {
    TWO_ROOMS("Two rooms", example("two-rooms"), runs(20_000), each("none")),
    SCHEMES_PART("Where the schemes part", example("where-the-schemes-part"), runs(20_000), each("maximal-or-none")),
    CHAIN("Chain of masses", released("chain-of-masses"), runs(10_000), each("maximal")),
    QUADCOPTER("Quadcopter", example("quadcopter"), runs(20_000), each("maximal-or-none")),
    SCHILDBACH("Two states held above a limit", own("schildbach")),
    RENDEZVOUS("A rendezvous in orbit", own("rendezvous")),
    LANE("A lane with obstacles", own("lane")),
    BATTERY("A battery, horizon 96", own("battery")),

    STEADY_ROOMS("Two rooms, `steady`", example("two-rooms"), runs(20_000), each("steady")),
    STEADY_CART("The cart at the wall, `steady`", example("cart-at-the-wall"), runs(10_000), each("steady")),
    SENSOR("Two rooms with a sensor", example("two-rooms"), runs(20_000), each("none"), """
            {"plant": {"sensor": {"C": [[1, 0], [0, 1]], "covariance": [[0.01, 0], [0, 0.01]]}}}"""),
    RATES("Two rooms with rate limits", example("two-rooms"), runs(20_000), each("none"), """
            {"plant": {"rateLimits": {"lower": [-2, -2], "upper": [2, 2]}}}"""),
    SCENARIOS("Nine scenarios", example("scenarios"), runs(4000), """
            {"controllers": [{"scheme": "scenario-mpc", "scenarios": 9, "terminal": "none"}]}"""),
    PRICES("Two rooms with a tariff", example("two-rooms"), runs(10_000), each("none"), """
            {"design": {"R": [[0, 0], [0, 0]]},
             "schedule": {"inputPrice": [{"from": 0, "value": [0.06, 0.06]}, {"from": 14, "value": [0.15, 0.15]},
               {"from": 34, "value": [0.2, 0.2]}, {"from": 42, "value": [0.06, 0.06]}]}}"""),
    BATTERY_PRICES("A battery with prices, horizon 96", example("battery"), runs(20), each("none"), """
            {"design": {"horizon": 96}, "calibration": null}"""),

    PAPER("The paper's three rules from (−40, 40)", example("first-input-rules"), runs(10_000), threeRules()),
    CHAIN_ELLIPSOIDS("Chain of masses, ellipsoids", released("chain-of-masses"), runs(200), ellipsoids()),
    QUADCOPTER_ELLIPSOIDS("Quadcopter, ellipsoids", example("quadcopter"), runs(2000), ellipsoids()),

    CALIBRATION(
            "Three controllers on Two rooms, calibrated to 5 % of the runs", example("two-rooms"), runs(10_000), """
            {"controllers": [{"scheme": "ms-smpc"}, {"scheme": "is-smpc"}, {"scheme": "indirect-feedback"}],
             "calibration": {"risk": 0.05, "measure": "run"}}""");

    final String title;
    private final String path;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> patches;

    Case(String title, String path, String... patches) {
        this.title = title;
        this.path = path;
        this.patches = List.of(patches);
    }

    public static Case named(String keyword) {
        return Arrays.stream(values())
                .filter(each -> Words.keyword(each).equals(keyword))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no case " + keyword + ". There are: "
                        + Arrays.stream(values()).map(Words::keyword).collect(Collectors.joining(", "))));
    }

    public Experiment experiment() {
        try {
            JsonNode tree = Json.parse(
                    Files.readAllBytes(Path.of(System.getProperty("lab.script")).resolveSibling(path)));
            for (String patch : patches) {
                tree = MergePatch.apply(tree, Json.parse(patch));
            }
            return ExperimentFile.read(tree);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String example(String name) {
        return "src/main/resources/smpclab/examples/" + name + ".json";
    }

    private static String released(String name) {
        return "src/test/resources/released/examples/" + name + ".json";
    }

    private static String own(String name) {
        return "src/bench/experiments/" + name + ".json";
    }

    private static String runs(int runs) {
        return "{\"simulation\": {\"runs\": " + runs + "}}";
    }

    private static String each(String terminal) {
        return """
                {"controllers": [{"scheme": "ms-smpc", "tightening": "each", "terminal": "%s"}]}""".formatted(terminal);
    }

    private static String ellipsoids() {
        return "{\"controllers\": [" + onEllipsoids("hard", "null") + "]}";
    }

    private static String threeRules() {
        return Stream.of("free", "hard", "soft")
                .map(firstInput -> onEllipsoids(firstInput, "10000"))
                .collect(Collectors.joining(", ", "{\"controllers\": [", "]}"));
    }

    private static String onEllipsoids(String firstInput, String mu) {
        return """
                {"name": "%1$s", "scheme": "ms-smpc", "tightening": "joint", "sets": "ellipsoid", "firstInput": "%1$s",
                 "terminal": "tight", "exactPenalty": false, "mu": %2$s}""".formatted(firstInput, mu);
    }
}
