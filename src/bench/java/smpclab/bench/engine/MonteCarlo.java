package smpclab.bench.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.result.Replay;
import smpclab.engine.simulation.Recording;
import smpclab.engine.simulation.Simulation;

/** The lab's side of a case: its design, the problems that its first runs meet, and its answers to them. */
final class MonteCarlo {
    /** ECOS stops at a gap of 1e-8 in an objective that μΔ dominates, which leaves its inputs off by about the root. */
    static final double SAME_INPUT = 1e-4;

    /**
     * One step of one controller. Its signals are deviations from the operating point.
     *
     * @param x what the controller took the state to be
     */
    record Visit(int controller, int run, int step, Vector x, Vector lastInput, Vector u, double deltaR) {}

    final Experiment experiment;
    final ScaledModel model;

    /** With the terminal condition and the μ that the lab chose. */
    final List<ControllerSpec> controllers;

    /** Run by run, and in each controller by controller. */
    final List<Visit> visits = new ArrayList<>();

    MonteCarlo(Case source, int visitedRuns) {
        experiment = source.experiment();
        Simulation simulation = new Simulation(experiment, Designer.design(experiment), false);
        model = simulation.model();
        controllers = simulation.controllers();
        for (int run = 0; run < Math.min(visitedRuns, runs()); run++) {
            List<Recording> recordings = Recording.of(simulation, run, -1);
            for (int controller = 0; controller < controllers.size(); controller++) {
                addVisits(controller, run, recordings.get(controller).track());
            }
        }
    }

    private void addVisits(int controller, int run, Replay.Track track) {
        if (track.cost() == null || !track.unsolved().isEmpty()) {
            throw new AssertionError("Run " + run + " of " + experiment.name() + " has a step without a plan.");
        }
        OperatingPoint origin = experiment.plant().operatingPoint();
        Matrix states = Objects.requireNonNullElse(track.estimate(), track.x());
        Vector last = model.inputBeforeStart().minus(origin.u());
        for (int k = 0; k < track.u().rows(); k++) {
            Vector u = track.u().row(k).minus(origin.u());
            visits.add(new Visit(
                    controller,
                    run,
                    k,
                    states.row(k).minus(origin.x()),
                    last,
                    u,
                    track.deltaR().get(k)));
            last = u;
        }
    }

    int runs() {
        return experiment.simulation().runs();
    }

    int stepsPerRun() {
        return experiment.simulation().steps() * controllers.size();
    }

    /** As a job makes it. It shares only the design. */
    Simulation newSimulation() {
        return new Simulation(experiment, model.design(), false);
    }

    /** The largest difference of a peer's inputs from the lab's, as a share of the largest input. It asks in their order. */
    static double difference(List<Visit> visits, Function<Visit, Vector> peer) {
        double largest = 0;
        double difference = 0;
        for (Visit visit : visits) {
            largest = Math.max(largest, visit.u().norm());
            difference = Math.max(difference, peer.apply(visit).minus(visit.u()).norm());
        }
        return difference / largest;
    }

    void requireSame(String peer, double difference) {
        if (!(difference <= SAME_INPUT)) {
            throw new AssertionError("On %s, the inputs of the lab and of %s differ by %.1e of the largest."
                    .formatted(experiment.name(), peer, difference));
        }
    }
}
