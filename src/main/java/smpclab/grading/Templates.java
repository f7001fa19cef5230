package smpclab.grading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SimulationSpec;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;

/** Assignments to start from: those that ship with the lab, and a first draft for any experiment. */
public final class Templates {
    private static final int RUNS = 1000;

    private Templates() {}

    public static List<Assignment> shipped() {
        return Stream.of(
                        "respect-the-actuator",
                        "cost-against-risk",
                        "start-anywhere",
                        "risk-of-a-mission",
                        "model-against-plant",
                        "earn-with-a-battery",
                        "own-controller")
                .map(Templates::load)
                .toList();
    }

    /** Students may change the controller and the horizon, and must keep the limits as often as the design promises. */
    public static Assignment draft(Experiment chosen) {
        Experiment experiment = chosen.withoutAppliedInputs();
        SimulationSpec simulation = experiment.simulation();
        Vector risk = experiment.design().epsilon();
        double promised = Arrays.stream(risk.toArray()).max().orElseThrow();
        return new Assignment(
                experiment.name(),
                "",
                experiment
                        .withSweep(List.of())
                        .withControllers(List.of(experiment.controllers().getFirst()))
                        .withSimulation(simulation.runs() == 0 ? simulation.withRuns(RUNS) : simulation),
                List.of(FieldPath.parse("design.horizon"), Locks.CONTROLLERS),
                List.of(),
                Json.object(),
                List.of(
                        new Criterion("State limits", Metric.STATE_VIOLATION, promised, false, 3),
                        new Criterion("Input limits", Metric.INPUT_VIOLATION, promised, false, 3),
                        new Criterion("Cost", Metric.MEAN_COST, 1.05, true, 4)),
                List.of(),
                List.of());
    }

    static Assignment load(String slug) {
        try (InputStream in = Templates.class.getResourceAsStream("/smpclab/assignments/" + slug + ".json")) {
            return AssignmentFile.read(Json.parse(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
