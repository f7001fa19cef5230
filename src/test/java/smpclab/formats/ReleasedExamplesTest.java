package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.study.SweepPoint;
import tools.jackson.databind.JsonNode;

/** The examples as release b38af16 wrote them, and the numbers that it gave. Neither is ever edited. */
class ReleasedExamplesTest {
    private static final double RELATIVE = 1e-6;

    /** Below this a number is the rounding of a zero. */
    private static final double ZERO = 1e-9;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "automatic-design",
                "chain-of-masses",
                "dc-dc-converter",
                "every-scheme",
                "fair-comparison",
                "far-from-the-limits",
                "first-input-rules",
                "near-the-boundary",
                "price-of-safety",
                "quadcopter",
                "quadruple-tank",
                "risk-by-step"
            })
    void keepsItsNumbers(String name) throws IOException {
        Experiment experiment = ExperimentFile.read(EarlierDefaults.writtenOut(Json.parse(released(name + ".json"))));
        JsonNode now = Json.parse(new ResultFile(Software.current(), Samples.result(experiment)).write());
        JsonNode released = Json.parse(released(name + ".numbers.json"));

        settleMedianTies(experiment, released, now);
        List<SweepPoint> points = Sweeps.points(experiment);
        for (int i = 0; i < points.size(); i++) {
            settleMedianTies(
                    points.get(i).experiment(),
                    released.path("sweep").path(i),
                    now.path("sweep").path(i));
        }
        assertKeeps(released, now, name, 0);
    }

    /** No input reaches the Segway's angle in one step. MS-SMPC now leaves that row out, and IS-SMPC keeps it. */
    @Test
    void theSegwayChangesOnlyWhereARowThatNoInputReachesWasRelaxed() throws IOException {
        Experiment experiment = ExperimentFile.read(EarlierDefaults.writtenOut(Json.parse(released("segway.json"))));
        JsonNode now = Json.parse(new ResultFile(Software.current(), Samples.result(experiment)).write());
        JsonNode released = Json.parse(released("segway.numbers.json"));

        settleMedianTies(experiment, released, now);
        for (String part : List.of("/design", "/controllers/0/plan", "/controllers/1")) {
            assertThat(released.at(part).isObject()).isTrue();
            assertKeeps(released.at(part), now.at(part), part, 0);
        }
    }

    /**
     * Of an even number of runs, two are equally near the median, and the last digit of a cost picks one. Where the
     * pick has changed, the two runs must be such a pair.
     */
    private static void settleMedianTies(Experiment experiment, JsonNode released, JsonNode now) {
        for (int c = 0; c < now.path("controllers").size(); c++) {
            JsonNode before = released.at("/controllers/" + c + "/notableRuns/median");
            JsonNode controller = now.path("controllers").path(c);
            JsonNode after = controller.at("/notableRuns/median");
            if (before.isNumber() && after.isNumber() && before.intValue() != after.intValue()) {
                Simulation simulation = new Simulation(experiment, Designer.design(experiment), false);
                double first = simulation.costs(before.intValue(), 1, () -> false)[c][0];
                double second = simulation.costs(after.intValue(), 1, () -> false)[c][0];
                double median = controller.at("/cost/median").doubleValue();
                assertThat((first + second) / 2).isCloseTo(median, within(1e-12 * median));
                controller.withObjectProperty("notableRuns").set("median", before);
            }
        }
    }

    /** An entry of a list is held to the largest of that list, as a vector is to its norm. */
    private static void assertKeeps(JsonNode released, JsonNode now, String path, double scale) {
        if (released.isObject()) {
            released.forEachEntry((name, value) -> assertKeeps(value, now.path(name), path + "." + name, 0));
        } else if (released.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(released.size());
            double largest = Math.max(scale, largest(released));
            for (int i = 0; i < released.size(); i++) {
                assertKeeps(released.get(i), now.path(i), path + "[" + i + "]", largest);
            }
        } else if (released.isNumber()) {
            double allowed = ZERO + RELATIVE * Math.max(scale, largest(released));
            assertThat(now.doubleValue()).as(path).isCloseTo(released.doubleValue(), within(allowed));
        } else {
            assertThat((Object) now).as(path).isEqualTo(released);
        }
    }

    private static double largest(JsonNode node) {
        return node.isArray()
                ? node.valueStream()
                        .mapToDouble(ReleasedExamplesTest::largest)
                        .max()
                        .orElse(0)
                : node.isNumber() ? Math.abs(node.doubleValue()) : 0;
    }

    private static byte[] released(String name) throws IOException {
        try (InputStream in = ReleasedExamplesTest.class.getResourceAsStream("/released/examples/" + name)) {
            return in.readAllBytes();
        }
    }
}
