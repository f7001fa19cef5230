package smpclab.engine.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;

/**
 * A target that lies outside a controller's sets, and that its run without noise stays away from.
 *
 * @param step the first at which it holds
 * @param constraint the one that it is farthest beyond, in a user's words
 */
public record MissedTarget(int step, String constraint) {
    /** A run has reached a target once this share of the way is left, measured by Q. */
    private static final double REACHED = 0.01;

    /** The first such target. Where there are references, the time before the first does not count. */
    public static Optional<MissedTarget> of(ScaledModel model, ControllerSpec spec) {
        ControlProblem problem = new ControlProblem(model, spec, model.horizon());
        Timeline timeline = model.timeline();
        List<Schedule.Value> references = model.experiment().schedule().reference();
        int first = references.isEmpty() ? 0 : references.getFirst().from();
        int last =
                Math.min(timeline.lastChange(), model.experiment().simulation().steps() - 1);
        List<MissedTarget> outside = IntStream.rangeClosed(first, last)
                .filter(k -> k == first || timeline.at(k) != timeline.at(k - 1))
                .boxed()
                .flatMap(k ->
                        farthestBeyond(problem, timeline.at(k)).map(each -> new MissedTarget(k, each.name())).stream())
                .toList();
        List<Vector> states = outside.isEmpty() ? List.of() : new NoiseFreeRun(problem, 0).states();
        return outside.stream()
                .filter(target -> staysAway(model, states, target.step))
                .findFirst();
    }

    /** Of the constraints at the end of a plan, where the margins are widest. Those on the state come first. */
    private static Optional<PlanConstraint> farthestBeyond(ControlProblem problem, Timeline.Segment segment) {
        PlanLayout layout = problem.layout;
        double[] resting = new double[layout.length()];
        for (int stage = layout.horizon() - 1; stage <= layout.horizon(); stage++) {
            System.arraycopy(segment.target, 0, resting, layout.stateAt(stage), layout.n());
            if (stage < layout.stages()) {
                System.arraycopy(segment.target, layout.n(), resting, layout.inputAt(stage), layout.m());
            }
        }
        ToDoubleFunction<PlanConstraint> excess =
                each -> each.value(layout, resting) - each.freshBound() - each.boundShift(segment);
        return problem.constraints.stream()
                .filter(each -> each.step() >= layout.horizon() - 1
                        && each.kind() != PlanConstraint.Kind.TARGET
                        && each.side() != Side.RATE)
                .filter(each -> excess.applyAsDouble(each) > ScaledModel.INSIDE)
                .max(Comparator.comparing((PlanConstraint each) -> each.side() == Side.STATE)
                        .thenComparingDouble(excess));
    }

    private static boolean staysAway(ScaledModel model, List<Vector> states, int from) {
        double[] target = model.timeline().at(from).target;
        Vector goal = Vector.of(model.n(), i -> target[i]);
        double way = model.q().quadraticForm(Vector.of(model.x0).minus(goal));
        List<Vector> gaps = IntStream.range(from, states.size())
                .takeWhile(k -> Arrays.equals(model.timeline().at(k).target, target))
                .mapToObj(k -> states.get(k).minus(goal))
                .toList();
        return !gaps.isEmpty()
                && gaps.stream()
                        .allMatch(
                                gap -> gap.norm() > REACHED && model.q().quadraticForm(gap) > REACHED * REACHED * way);
    }
}
