package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.validation.Problems;

/** A plant, its controllers and the Monte Carlo that compares them. It is valid once built. */
@RecordBuilder
public record Experiment(
        String name,
        String description,
        List<String> tags,
        Plant plant,
        DesignSpec design,
        List<ControllerSpec> controllers,
        SimulationSpec simulation,
        List<SweepAxis> sweep,
        Schedule schedule,
        @Nullable CalibrationSpec calibration)
        implements ExperimentBuilder.With {

    public Experiment {
        tags = List.copyOf(tags);
        controllers = List.copyOf(controllers);
        sweep = List.copyOf(sweep);
        Problems problems = new Problems();
        ExperimentRules rules = new ExperimentRules(problems, plant.stateCount(), plant.inputCount());
        rules.labels(name, tags);
        rules.design(design, schedule.hasPrices());
        rules.controllers(controllers);
        rules.simulation(simulation, plant.inputLimits());
        rules.sweep(sweep);
        CalibrationRules.check(problems, calibration, controllers, simulation, sweep);
        problems.throwIfAny();
        new TaskRules(problems, plant).check(design, schedule, controllers, simulation);
        new ExternalRules(problems, plant, simulation).check(controllers, sweep);
        problems.throwIfAny();
    }

    /** The noise that the runs meet, before {@link SimulationSpec#noiseScale}. */
    public Noise trueNoise() {
        Noise noise = simulation.noise();
        return noise == null ? plant.noise() : noise;
    }

    /** The equations that the runs meet; null where they meet the linear {@link #truePlant}. */
    public @Nullable EquationSystem trueEquations() {
        PlantEquations equations = plant.equations();
        return equations == null || simulation.linearised() || equations.equalTheirModel() ? null : equations.system();
    }

    /** The matrices that the runs meet, or the model of their equations. */
    public Plant truePlant() {
        Matrix a = simulation.a();
        Matrix b = simulation.b();
        return plant.withA(a == null ? plant.a() : a).withB(b == null ? plant.b() : b);
    }

    /** The disturbance that the runs meet. */
    public List<Schedule.Value> trueDisturbance() {
        List<Schedule.Value> disturbance = simulation.disturbance();
        return disturbance == null ? schedule.disturbance() : disturbance;
    }

    /** (q, r) at a step. */
    public Vector prices(int step) {
        return Schedule.valueAt(schedule.statePrice(), step, plant.stateCount())
                .followedBy(Schedule.valueAt(schedule.inputPrice(), step, plant.inputCount()));
    }

    /** The absolute bounds at a step, for the rows of the plant's state limits; infinite where one is lifted. */
    public Vector stateBounds(int step) {
        Limits outputLimits = plant.outputLimits();
        return Vector.of(DoubleStream.concat(
                        bounds(plant.stateLimits(), schedule.stateLimits(), step),
                        outputLimits == null
                                ? DoubleStream.empty()
                                : bounds(outputLimits, schedule.outputLimits(), step))
                .toArray());
    }

    private static DoubleStream bounds(Limits limits, List<Schedule.Bounds> moves, int step) {
        return HalfSpaces.bounds(limits, moved(limits, moves, step));
    }

    private static Limits moved(Limits limits, List<Schedule.Bounds> moves, int step) {
        return Schedule.at(moves, step).map(move -> move.appliedTo(limits)).orElse(limits);
    }

    public boolean isAnchored() {
        return Anchoring.obstacle(plant, design, schedule, Anchoring.anyOffsetFree(controllers))
                .isEmpty();
    }

    public boolean regulates() {
        return Anchoring.regulates(plant, design, schedule, Anchoring.anyOffsetFree(controllers));
    }

    /** Those whose margins a calibration searches for. Without runs there is no search. */
    public List<ControllerSpec> tunedControllers() {
        return calibration == null || simulation.runs() == 0
                ? List.of()
                : controllers.stream()
                        .filter(each -> each.scheme().has(Scheme.Option.MARGIN_SCALE))
                        .toList();
    }

    public boolean hasExternalController() {
        return controllers.stream().anyMatch(each -> each.scheme().isExternal());
    }

    /** Whether an external controller still needs its program, for the runs to be made. */
    public boolean needsProgram() {
        return simulation.runs() > 0 && controllers.stream().anyMatch(ControllerSpec::lacksInputs);
    }

    public Experiment withoutAppliedInputs() {
        return withEachController(each -> each.withApplied(null));
    }

    /** For an experiment that comes from outside, whatever it says of the source of its inputs. */
    public Experiment withInputsFromFile() {
        return withEachController(each ->
                each.applied() == null ? each : each.withApplied(each.applied().fromFile()));
    }

    public Experiment withEachController(UnaryOperator<ControllerSpec> change) {
        return withControllers(controllers.stream().map(change).toList());
    }

    /** Whether the change of the input has a limit or a cost. */
    public boolean usesRates() {
        return plant.hasRateLimits() || design.hasRateWeight();
    }

    public static Experiment of(
            String name, Plant plant, DesignSpec design, List<ControllerSpec> controllers, SimulationSpec simulation) {
        return ExperimentBuilder.builder()
                .name(name)
                .description("")
                .tags(List.of())
                .plant(plant)
                .design(design)
                .controllers(controllers)
                .simulation(simulation)
                .sweep(List.of())
                .schedule(Schedule.NONE)
                .build();
    }

    /** The limits of a side as users read them. One that the schedule moves says so. */
    public List<String> limitLabels(Side side) {
        List<String> labels = new ArrayList<>(plant.limits(side).labels());
        if (side == Side.STATE && schedule.movesLimits()) {
            Vector own = stateBounds(-1);
            List<Vector> moved = Arrays.stream(
                            Schedule.changes(List.of(schedule.stateLimits(), schedule.outputLimits())))
                    .mapToObj(this::stateBounds)
                    .toList();
            IntStream.range(0, own.size())
                    .filter(row -> moved.stream().anyMatch(bounds -> bounds.get(row) != own.get(row)))
                    .forEach(row -> labels.set(row, labels.get(row) + " or as scheduled"));
        }
        return List.copyOf(labels);
    }

    /** One limit as users read it, with the bound that it has at a step. */
    public String limitLabel(Side side, int row, int step) {
        Vector bounds = stateBounds(step);
        if (side != Side.STATE || !Double.isFinite(bounds.get(row))) {
            return limitLabels(side).get(row);
        }
        List<String> labels =
                new ArrayList<>(HalfSpaces.of(moved(plant.stateLimits(), schedule.stateLimits(), step), plant.states())
                        .labels());
        if (plant.outputLimits() != null) {
            labels.addAll(
                    HalfSpaces.of(moved(plant.outputLimits(), schedule.outputLimits(), step), plant.outputSignals())
                            .labels());
        }
        // A limit that is lifted has no label there.
        return labels.get((int) IntStream.range(0, row)
                .filter(before -> Double.isFinite(bounds.get(before)))
                .count());
    }
}
