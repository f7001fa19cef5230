package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;

/**
 * A plan in scaled coordinates, one stage a row.
 *
 * @param age the steps since z₀ was last set to the measured state
 * @param c where given, the plan goes on with v = Kz + c
 */
public record NominalPath(
        Matrix z, Matrix v, int age, @Nullable Vector c) {

    /** The cost of a first plan, the paper's (12) about the targets, with the cost of the input's change and the prices. */
    double cost(ScaledModel model, ControllerSpec controller) {
        double sum = 0;
        for (int stage = 0; stage < v.rows(); stage++) {
            Timeline.Segment segment = model.timeline().foreseen(0, stage);
            Vector xu = z.row(stage).followedBy(v.row(stage));
            sum += segment.price == null ? 0 : segment.price.cost(xu);
            sum += model.q().diagonalWith(model.r()).quadraticForm(xu.minus(Vector.of(segment.target)))
                    + model.rateWeight().quadraticForm(signal(model, Side.RATE, stage));
        }
        Timeline.Segment end = model.timeline().foreseen(0, v.rows());
        double[] last = end.target;
        sum += end.price == null ? 0 : Vector.of(end.price.ofEnd).dot(z.row(v.rows()));
        sum += c == null ? 0 : model.steadyStates().cost(c, end);
        return sum + model.p(controller).quadraticForm(z.row(v.rows()).minus(Vector.of(model.n(), i -> last[i])));
    }

    /** What the limits of a side act on, at a stage of a first plan from 0 to N. There v_N = K·z_N + c, or else ū + K·(z_N − x̄). */
    public Vector signal(ScaledModel model, Side side, int stage) {
        return switch (side) {
            case STATE -> z.row(stage);
            case INPUT -> stage < 0 ? Vector.of(model.u0) : stage < v.rows() ? v.row(stage) : lastInput(model);
            case RATE -> signal(model, Side.INPUT, stage).minus(signal(model, Side.INPUT, stage - 1));
        };
    }

    private Vector lastInput(ScaledModel model) {
        if (c != null) {
            return model.k().times(z.row(v.rows())).plus(c);
        }
        double[] input = new double[model.m()];
        new TargetFeedback(model)
                .input(
                        model.timeline().foreseen(0, v.rows()),
                        new double[model.n()],
                        z.row(v.rows()).toArray(),
                        input,
                        0);
        return Vector.of(input);
    }
}
