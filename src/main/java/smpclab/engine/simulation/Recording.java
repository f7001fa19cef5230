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
        RunNoise noise = simulation.newNoise();
        noise.draw(run);
        return simulation.running().stream()
                .map(law ->
                        new Recording(simulation, law.spec(), plannedAt).record(simulation.dynamics, law, run, noise))
                .toList();
    }

    /** A controller's run without noise, with the model's parameters. */
    static Replay.Track withoutNoise(Simulation simulation, TruePlant.Dynamics dynamics, ControlLaw.Ready law) {
        return new Recording(simulation, law.spec(), -1)
                .record(dynamics, law, 0, simulation.newNoise())
                .track();
    }

    private Recording record(TruePlant.Dynamics dynamics, ControlLaw.Ready law, int run, RunNoise noise) {
        ClosedLoop loop = new ClosedLoop(simulation, dynamics, law, Cancellation::isRequested);
        cost = loop.run(run, noise, new ControllerTally(simulation), this);
        return this;
    }

    @Override
    public void state(int k, double[] xu, Estimate estimate) {
        estimates.add(estimate.state.clone());
        states.add(Arrays.copyOf(xu, model.n()));
    }

    @Override
    public void input(int k, double[] xu, Estimate estimate, Controller controller, Controller.Outcome outcome) {
        inputs.add(Arrays.copyOfRange(xu, model.n(), xu.length));
        deltaR.add(controller.deltaR());
        if (outcome == Controller.Outcome.FALLBACK) {
            fallbacks.add(k);
        } else if (!outcome.wasSolved()) {
            unsolved.add(k);
        }
        if (k == plannedAt) {
            plan = controller.plan(k, estimate);
        }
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
