package smpclab.ui.chart;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.model.Signal;
import smpclab.engine.result.Trajectories;
import smpclab.engine.result.Violations;

/** One signal of an experiment: a state, an output, an input, or an input's change from one step to the next. */
public record Channel(Experiment experiment, Quantity quantity, int index) {
    /** What the signal is one of. */
    public enum Quantity {
        OUTPUT,
        STATE,
        INPUT,
        RATE
    }

    /** There are outputs only where the plant has a C, and rates only where they have a limit or a cost. */
    public static List<Channel> all(Experiment experiment, Quantity quantity) {
        Plant plant = experiment.plant();
        int count = switch (quantity) {
            case OUTPUT -> plant.c() == null ? 0 : plant.c().rows();
            case STATE -> plant.stateCount();
            case INPUT -> plant.inputCount();
            case RATE -> experiment.usesRates() ? plant.inputCount() : 0;
        };
        return IntStream.range(0, count)
                .mapToObj(i -> new Channel(experiment, quantity, i))
                .toList();
    }

    public Signal signal() {
        Plant plant = experiment.plant();
        return switch (quantity) {
            case OUTPUT -> plant.outputSignals().get(index);
            case STATE -> plant.states().get(index);
            case INPUT -> plant.inputs().get(index);
            case RATE -> plant.rateSignals().get(index);
        };
    }

    /** An input holds its value for a whole step. */
    public boolean isHeld() {
        return side() != Side.STATE;
    }

    /** The signal is this times the state, or times the input. */
    public Vector direction() {
        Plant plant = experiment.plant();
        return quantity == Quantity.OUTPUT
                ? plant.outputMatrix().row(index)
                : Vector.of(isHeld() ? plant.inputCount() : plant.stateCount(), i -> i == index ? 1 : 0);
    }

    /** Whether a limit holds this signal alone. */
    public boolean isLimited() {
        return !HalfPlane.onSignal(experiment.plant().limits(side()), direction())
                .isEmpty();
    }

    /** The steps, over all runs, that broke a limit on this signal alone. */
    public long brokenSteps(Violations violations) {
        Matrix normals = experiment.plant().limits(side()).normals();
        List<Violations.OfLimit> limits = violations.limits().stream()
                .filter(limit -> limit.side() == side())
                .toList();
        return IntStream.range(0, Math.min(normals.rows(), limits.size()))
                .filter(row -> HalfPlane.isParallel(normals.row(row), direction()))
                .mapToLong(row -> limits.get(row).steps())
                .sum();
    }

    /** The entries of the schedule that hold this signal's price. There are none where it is always 0. */
    public List<Schedule.Value> prices() {
        List<Schedule.Value> entries = switch (quantity) {
            case STATE -> experiment.schedule().statePrice();
            case INPUT -> experiment.schedule().inputPrice();
            case OUTPUT, RATE -> List.of();
        };
        return entries.stream().anyMatch(entry -> entry.value().get(index) != 0) ? entries : List.of();
    }

    public Trajectories.Band band(Trajectories runs) {
        List<Trajectories.Band> bands = switch (quantity) {
            case OUTPUT -> runs.outputs();
            case STATE -> runs.states();
            case INPUT -> runs.inputs();
            case RATE -> runs.rates();
        };
        return Objects.requireNonNull(bands).get(index);
    }

    /**
     * The signal along a path of states and inputs, one step a row.
     *
     * @param before this signal's input before the path; NaN where that is not known
     */
    public Vector along(Matrix states, Matrix inputs, double before) {
        if (!isHeld()) {
            return states.times(direction());
        }
        return Vector.of(
                inputs.rows(),
                k -> inputs.get(k, index)
                        - (quantity == Quantity.INPUT ? 0 : k == 0 ? before : inputs.get(k - 1, index)));
    }

    /** The band that a tube casts on this state or output, around a plan that starts at a step. */
    public List<Point> tube(TimeAxis time, int step, Matrix plan, List<Matrix> shapes) {
        Vector direction = direction();
        Vector centre = Vector.of(shapes.size(), l -> plan.row(l).dot(direction));
        Vector width = Vector.of(
                shapes.size(), l -> Math.sqrt(Math.max(0, shapes.get(l).quadraticForm(direction))));
        return Marks.between(
                time.points(centre.minus(width), l -> step + l, false),
                time.points(centre.plus(width), l -> step + l, false));
    }

    /** Draws the reference and the limits as the schedule moves them. It fixes the axes, so it comes after the data. */
    public void drawSchedule(Plot plot, TimeAxis time, int first, int last) {
        Schedule schedule = experiment.schedule();
        boolean isOutput = quantity == (experiment.plant().c() == null ? Quantity.STATE : Quantity.OUTPUT);
        if (isOutput && !schedule.reference().isEmpty()) {
            double atRest = direction().dot(experiment.plant().operatingPoint().x());
            List<Point> reference = time.held(schedule.reference(), index, atRest, first, last);
            if (reference.stream().anyMatch(Point::isFinite)) {
                plot.legend("reference", Pen.REFERENCE)
                        .line("reference", Pen.REFERENCE, Marks.stairs(reference))
                        .data("", "reference", reference);
                // On the edge of the axes it would pass for their frame.
                double room = plot.y().extent() / 50;
                reference.forEach(point -> plot.y().including(point.y() - room, point.y() + room));
            }
        }
        NavigableMap<Double, List<HalfPlane>> bounds = new TreeMap<>();
        Vector direction = direction();
        TimeAxis.changes(List.of(schedule.stateLimits(), schedule.outputLimits()), first, last)
                .forEach(step -> bounds.put(
                        time.at(step), HalfPlane.onSignal(HalfPlane.limits(experiment, side(), step), direction)));
        LimitMarks.ofSignal(plot, bounds);
    }

    private Side side() {
        return switch (quantity) {
            case OUTPUT, STATE -> Side.STATE;
            case INPUT -> Side.INPUT;
            case RATE -> Side.RATE;
        };
    }
}
