package smpclab.engine.control;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.margins.InvariantSet;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Side;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** The margins and maximal terminal sets of a model. Controllers with one tightening share them, at any scale. */
public final class TightenedSets {
    /** The rows F of F·z ≤ 1, in scaled coordinates, or else why there is no such set. */
    public record MaximalSet(@Nullable Matrix rows, String obstacle) {}

    private final ScaledModel model;
    private final Margins none;
    private final Margins standardDeviations;
    private final Map<Tightening, Margins> margins = new EnumMap<>(Tightening.class);
    private final Map<List<Object>, MaximalSet> maximalSets = new HashMap<>();

    TightenedSets(ScaledModel model) {
        this.model = model;
        none = Margins.none(model.design());
        standardDeviations = Margins.standardDeviations(model.design());
    }

    public synchronized Margins margins(ControllerSpec controller) {
        return controller.scheme().isStochastic()
                ? margins.computeIfAbsent(controller.tightening(), tightening -> Margins.of(model.design(), tightening))
                        .times(controller.marginScale())
                : none;
    }

    Margins standardDeviations() {
        return standardDeviations;
    }

    /** The largest set from which z⁺ = A_K·z and v = Kz keep every limit at its widest margin. */
    public MaximalSet maximalSet(ControllerSpec controller) {
        return maximalSet(controller, model.horizon());
    }

    /** As in a plan, a scheme that relaxes on polytopes leaves out the steps at which no input reaches a limit. */
    synchronized MaximalSet maximalSet(ControllerSpec controller, int horizon) {
        boolean leavesOut = controller.scheme().relaxes() && controller.sets() == Sets.POLYTOPE;
        List<Integer> firstSteps = IntStream.range(0, model.limits(Side.STATE).count())
                .map(row -> leavesOut ? model.firstReached(Side.STATE, row) : 0)
                .mapToObj(reached -> reached == DeadTimes.NEVER ? reached : Math.max(0, reached - horizon))
                .toList();
        return maximalSets.computeIfAbsent(
                List.of(controller.tightening(), controller.marginFactor(), firstSteps),
                key -> maximalSet(margins(controller), firstSteps));
    }

    private MaximalSet maximalSet(Margins margins, List<Integer> firstSteps) {
        Matrix closed = model.closedLoop();
        List<Vector> rows = new ArrayList<>();
        for (Side side : List.of(Side.STATE, Side.INPUT)) {
            Matrix limits = side == Side.STATE
                    ? model.limitRows(side)
                    : model.limitRows(side).times(model.k());
            for (int i = 0; i < limits.rows(); i++) {
                int firstStep = side == Side.STATE ? firstSteps.get(i) : 0;
                if (firstStep == DeadTimes.NEVER) {
                    continue;
                }
                double room = 1 - margins.widest(side, i);
                if (!(room > 0)) {
                    return new MaximalSet(
                            null,
                            "There is no maximal terminal set: the widest margin of "
                                    + model.limits(side).labels().get(i) + " is "
                                    + Numbers.significant(1 - room, 3)
                                    + " times its distance from the operating point, and so leaves no room."
                                    + " Choose the terminal condition none, accept a greater risk, or widen that limit.");
                }
                Vector row = limits.row(i).times(1 / room);
                for (int step = 0; step < firstStep; step++) {
                    row = closed.transpose().times(row);
                }
                rows.add(row);
            }
        }
        return InvariantSet.maximal(closed, Matrix.ofRows(rows, model.n()))
                .map(set -> new MaximalSet(set, ""))
                .orElseGet(
                        () -> new MaximalSet(
                                null,
                                "The maximal terminal set has more than the limit of "
                                        + Words.count(InvariantSet.MOST_ROWS, "row")
                                        + ", since the closed loop is very slow. Choose the terminal condition steady, or a longer sample time."));
    }
}
