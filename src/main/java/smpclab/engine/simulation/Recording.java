package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.Controller;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.NominalPath;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Cancellation;
import smpclab.engine.margins.ErrorEllipsoids;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.result.Replay;

/** Every step of one controller in one run, by the very code that the Monte Carlo uses. */
public final class Recording implements StepListener {
    private final Simulation simulation;
    private final ScaledModel model;
    private final ControllerSpec spec;
    private final int plannedAt;
    private final List<double[]> states = new ArrayList<>();
    private final List<double[]> estimates = new ArrayList<>();
    private final List<double[]> inputs = new ArrayList<>();
    private final List<Double> deltaR = new ArrayList<>();
    private final List<Integer> fallbacks = new ArrayList<>();
    private final List<Integer> unsolved = new ArrayList<>();
    private double cost;
    private @Nullable NominalPath plan;

    private Recording(Simulation simulation, ControllerSpec spec, int plannedAt) {
        this.simulation = simulation;
        this.spec = spec;
        this.plannedAt = plannedAt;
        model = simulation.model();
    }

    /** One for each running controller, each with its plan at the given step. */
    public static List<Recording> of(Simulation simulation, int run, int plannedAt) {
        RunNoise noise = simulation.newNoise(1);
        List<Recording> recordings = new ArrayList<>();
        for (ControlLaw.Ready law : simulation.running()) {
            noise.start(run);
            recordings.add(
                    new Recording(simulation, law.spec(), plannedAt).record(simulation.dynamics, law, run, noise));
        }
        return recordings;
    }

    /** A controller's run without noise, with the model's parameters. */
    static Replay.Track withoutNoise(Simulation simulation, TruePlant.Dynamics dynamics, ControlLaw.Ready law) {
        return new Recording(simulation, law.spec(), -1)
                .record(dynamics, law, 0, simulation.newNoise(1))
                .track();
    }

    private Recording record(TruePlant.Dynamics dynamics, ControlLaw.Ready law, int run, RunNoise noise) {
        ClosedLoop loop =
                simulation.newLoop(dynamics, law, new ControllerTally(simulation), 1, Cancellation::isRequested);
        loop.run(run, noise, this);
        cost = loop.cost(0);
        return this;
    }

    @Override
    public void states(int k, TruePlant plant, Estimate estimate) {
        estimates.add(ofRun(estimate.state));
        states.add(ofRun(plant.x));
    }

    @Override
    public void inputs(int k, TruePlant plant, Estimate estimate, Controller controller) {
        inputs.add(ofRun(plant.u));
        deltaR.add(controller.deltaR()[0]);
        if (k == plannedAt) {
            plan = controller.plan(k, estimate);
        }
    }

    @Override
    public void hear(int k, int lane, Controller.Outcome outcome) {
        (outcome.wasSolved() ? fallbacks : unsolved).add(k);
    }

    private static double[] ofRun(double[][] signal) {
        return Arrays.stream(signal).mapToDouble(lanes -> lanes[0]).toArray();
    }

    public Replay.Track track() {
        Matrix estimate = absolute(estimates);
        boolean measured = model.design().filter() == null;
        return new Replay.Track(
                spec.name(),
                Double.isNaN(cost) ? null : cost,
                measured ? estimate : model.absolute(Side.STATE, Matrix.of(states.toArray(double[][]::new))),
                model.absolute(Side.INPUT, Matrix.of(inputs.toArray(double[][]::new))),
                Vector.of(deltaR.size(), deltaR::get),
                List.copyOf(fallbacks),
                List.copyOf(unsolved),
                measured ? null : estimate);
    }

    /** The start is given as it was typed, without the rounding of the scaled coordinates. */
    private Matrix absolute(List<double[]> scaled) {
        Matrix x = model.absolute(Side.STATE, Matrix.of(scaled.toArray(double[][]::new)));
        Vector x0 = simulation.experiment().simulation().x0();
        return Matrix.of(x.rows(), x.columns(), (k, i) -> k == 0 ? x0.get(i) : x.get(k, i));
    }

    /** Empty where the run ended before that step. */
    public Optional<Replay.PlanAtStep> planAtStep() {
        return Optional.ofNullable(plan)
                .map(path -> new Replay.PlanAtStep(
                        spec.name(),
                        model.absolute(Side.STATE, path.z()),
                        model.absolute(Side.INPUT, path.v()),
                        path.age(),
                        ErrorEllipsoids.of(model.design(), spec, path.age(), model.horizon())));
    }
}
