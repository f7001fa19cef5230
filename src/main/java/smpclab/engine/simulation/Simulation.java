package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.Controllers;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Design;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.solver.Dense;

/** An experiment with its controllers made ready. Threads share it, and each run depends on its number alone. */
public final class Simulation {
    /**
     * A run has diverged once its state is this many times larger than the limits, the start, the targets and the
     * noise.
     */
    private static final double DIVERGED = 1e6;

    final Regions regions;
    final TruePlant.Dynamics dynamics;

    /** Of a scaled state, from the limits, the start, the targets and the noise. */
    final double typicalSize;

    final Sampling sampling;

    /** Whether each run also follows the first plans, for the frequencies of those. */
    final boolean followsPlans;

    /** One for each controller of the experiment. */
    final List<ControlLaw> laws;

    private final Experiment experiment;
    private final ScaledModel model;
    private final NoiseModel noise;
    private final Pilot pilot;

    /** The controllers that are feasible at the start. */
    private final List<ControlLaw.Ready> running;

    /** @param traced whether tallies keep the signals of the first runs, for {@link Summary#trajectories} */
    public Simulation(Experiment experiment, Design design, boolean traced) {
        this(
                new ScaledModel(experiment, design),
                experiment.controllers(),
                experiment.simulation().runs(),
                traced,
                true);
        Lockstep.requireSameConditions(this);
    }

    /** Only the closed loops, of other controllers and for another number of runs, on a model that simulations may share. */
    public Simulation(ScaledModel model, List<ControllerSpec> controllers, int runs) {
        this(model, controllers, runs, false, false);
    }

    private Simulation(
            ScaledModel model, List<ControllerSpec> controllers, int runs, boolean traced, boolean followsPlans) {
        this.followsPlans = followsPlans;
        this.model = model;
        experiment = model.experiment();
        regions = new Regions(model);
        noise = NoiseModel.of(
                experiment.trueNoise(),
                model.toState().times(experiment.simulation().noiseScale()));
        LinearDynamics linear = new LinearDynamics(model);
        EquationSystem equations = experiment.trueEquations();
        dynamics = equations == null ? linear : new EquationDynamics(model, equations);
        double farthestTarget = IntStream.rangeClosed(0, model.timeline().lastChange())
                .mapToDouble(k -> Dense.norm(model.timeline().at(k).target, 0, model.n()))
                .max()
                .orElseThrow();
        typicalSize = 1
                + model.scaledState(experiment.simulation().x0()).norm()
                + noise.size()
                + model.scaledState(model.design().centre().x()).norm()
                + farthestTarget
                + linear.largestDrift();
        sampling = traced ? Sampling.of(experiment) : Sampling.of(experiment).withoutRuns();
        laws = controllers.stream().map(spec -> ControlLaw.of(model, spec)).toList();
        running = laws.stream()
                .filter(ControlLaw.Ready.class::isInstance)
                .map(ControlLaw.Ready.class::cast)
                .toList();
        pilot = new Pilot(this, runs);
    }

    public Experiment experiment() {
        return experiment;
    }

    public Design design() {
        return model.design();
    }

    public ScaledModel model() {
        return model;
    }

    List<ControlLaw.Ready> running() {
        return running;
    }

    /** The controllers, with what the lab chose for them at the start. */
    public List<ControllerSpec> controllers() {
        return laws.stream().map(ControlLaw::spec).toList();
    }

    /** Counts consecutive runs. */
    public Tally tally(int firstRun, int count, BooleanSupplier cancelled) {
        Tally tally = new Tally(this);
        tally.close(firstRun, count, run(firstRun, count, tally, cancelled));
        return tally;
    }

    /** The costs of consecutive runs, by controller of the experiment. NaN where one is infeasible or diverges. */
    public double[][] costs(int firstRun, int count, BooleanSupplier cancelled) {
        double[][] ofRunning = run(firstRun, count, new Tally(this), cancelled);
        double[] none = new double[count];
        Arrays.fill(none, Double.NaN);
        double[][] costs = new double[laws.size()][];
        int next = 0;
        for (int c = 0; c < costs.length; c++) {
            costs[c] = laws.get(c) instanceof ControlLaw.Ready ? ofRunning[next++] : none;
        }
        return costs;
    }

    private double[][] run(int firstRun, int count, Tally tally, BooleanSupplier cancelled) {
        double[][] costs = new double[running.size()][count];
        if (running.isEmpty() || count == 0) {
            return costs;
        }
        int most = pilot.controllers(cancelled).stream()
                .mapToInt(Controllers::mostLanes)
                .min()
                .orElseThrow();
        RunBatch batch = null;
        for (int done = 0; done < count; done += batch.lanes) {
            int lanes = Math.ceilDiv(count - done, Math.ceilDiv(count - done, most));
            if (batch == null || batch.lanes != lanes) {
                batch = new RunBatch(this, tally, lanes, cancelled);
            }
            batch.run(firstRun + done, costs, done);
        }
        return costs;
    }

    /** The squared length beyond which a scaled state has diverged. */
    double divergedSquare() {
        double far = DIVERGED * typicalSize;
        return far * far;
    }

    /** A run's values of the parameters that have a range; none unless the runs meet the equations. */
    public Vector parameters(int run) {
        RunNoise drawn = newNoise(1);
        drawn.start(run);
        return Vector.of(drawn.parameters[0]);
    }

    ClosedLoop newLoop(
            TruePlant.Dynamics plant,
            ControlLaw.Ready law,
            ControllerTally tally,
            int lanes,
            BooleanSupplier cancelled) {
        Controllers controllers = pilot.controllers(cancelled).get(running.indexOf(law));
        return new ClosedLoop(this, plant, law.spec(), controllers, tally, lanes, cancelled);
    }

    RunNoise newNoise(int lanes) {
        return new RunNoise(model, noise, lanes);
    }
}
