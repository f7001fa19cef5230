package smpclab.engine.description;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.PriceScales;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;

/**
 * All that a schedule says from one of its changes to the next, in absolute values.
 *
 * @param price null where the experiment has none
 */
public record ScheduleEntry(
        int from,
        @Nullable Vector reference,
        Vector disturbance,
        OperatingPoint target,
        Vector stateBounds,
        @Nullable Prices price) {

    /** A step costs xᵀ·{@code x} + uᵀ·{@code u} more, and the end of a plan (z − x_op)ᵀ·{@code end}. */
    public record Prices(Vector x, Vector u, Vector end) {}

    /** What is known at the start: without preview, only the present. */
    static List<ScheduleEntry> knownAtStart(ScaledModel model) {
        IntStream steps = model.experiment().schedule().preview() ? changes(model) : IntStream.of(0);
        return steps.mapToObj(step -> from(model, step)).toList();
    }

    public static ScheduleEntry at(ScaledModel model, int step) {
        return from(model, changes(model).filter(change -> change <= step).max().orElseThrow());
    }

    private static IntStream changes(ScaledModel model) {
        return Arrays.stream(model.experiment().schedule().changes());
    }

    private static ScheduleEntry from(ScaledModel model, int step) {
        Experiment experiment = model.experiment();
        Schedule schedule = experiment.schedule();
        PriceScales prices = model.design().prices();
        double[] target = model.timeline().at(step).target;
        return new ScheduleEntry(
                step,
                Schedule.at(schedule.reference(), step)
                        .map(Schedule.Value::value)
                        .orElse(null),
                Schedule.valueAt(
                        schedule.disturbance(), step, model.design().plant().e().columns()),
                new OperatingPoint(
                        absolute(model, Side.STATE, Arrays.copyOf(target, model.n())),
                        absolute(model, Side.INPUT, Arrays.copyOfRange(target, model.n(), target.length))),
                experiment.stateBounds(step),
                prices == null
                        ? null
                        : new Prices(
                                Schedule.valueAt(schedule.statePrice(), step, model.n()),
                                Schedule.valueAt(schedule.inputPrice(), step, model.m()),
                                prices.endPrice().times(experiment.prices(step))));
    }

    private static Vector absolute(ScaledModel model, Side side, double[] scaled) {
        return model.fromScaled(side).times(Vector.of(scaled)).plus(model.origin(side));
    }
}
