package smpclab.engine.control;

import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;
import smpclab.engine.solver.PackedMatrix;

/**
 * Where a plan comes to rest under v = K·z + c and a drift w, in scaled coordinates: at x_s = (I − A_K)⁻¹(B·c + w) and
 * u_s = K·x_s + c. The terminal condition {@code steady} lets each plan choose its c, as in MPC for tracking (Limon et
 * al., 2008).
 */
public final class SteadyStates {
    /** The share of its distance from the centre by which a steady state keeps a limit, so that finitely many steps decide. */
    static final double RESERVE = 1e-3;

    /** The share of R̃ that keeps the cost of c definite, where some steady state costs nothing. */
    private static final double RIDGE = 1e-9;

    /** (x_s, u_s) for each unit of c, and of w. */
    final Matrix perConstant;

    private final Matrix perDrift;
    private final Matrix weight;

    /** S in the cost (c − c*)ᵀS(c − c*). For the LQR gain it is R̃ + BᵀPB. */
    final Matrix curvature;

    /** c* for each unit of the target (x̄, ū), and of w. */
    private final PackedMatrix bestPerTarget;

    private final PackedMatrix bestPerDrift;

    SteadyStates(ScaledModel model) {
        Matrix k = model.k();
        Matrix inverse = Decompositions.inverse(Matrix.identity(model.n()).minus(model.closedLoop()));
        Matrix states = inverse.times(model.b());
        Matrix inputWeight = model.regularised(Side.INPUT, model.r().plus(model.rateWeight()));
        perConstant = states.above(k.times(states).plus(Matrix.identity(model.m())));
        perDrift = inverse.above(k.times(inverse));
        weight = model.q().diagonalWith(model.r().plus(model.rateWeight()));
        Matrix regularised = model.regularised(Side.STATE, model.q()).diagonalWith(inputWeight);
        curvature = perConstant.transpose().congruence(regularised).plus(RIDGE, inputWeight);
        Matrix pull = perConstant.transpose().times(regularised);
        Matrix ofTarget = k.times(-1).beside(Matrix.identity(model.m()));
        bestPerTarget = PackedMatrix.of(Decompositions.solve(curvature, pull.plus(RIDGE, inputWeight.times(ofTarget))));
        bestPerDrift = PackedMatrix.of(
                Decompositions.solve(curvature, pull.times(perDrift).times(-1)));
    }

    /** A rate is 0 in any steady state, and needs none. */
    public static double reserve(Side side) {
        return side == Side.RATE ? 0 : RESERVE;
    }

    /** Writes c*, the c of least cost. Where the target is a steady state, it is ū − K·x̄. */
    void writeBest(double[] target, double[] drift, double[] out, int at) {
        bestPerTarget.multiply(target, 0, out, at);
        bestPerDrift.multiplyAdd(drift, 0, out, at);
    }

    /** (x_s, u_s) under the forecast of a segment. */
    Vector at(Vector c, Timeline.Segment segment) {
        return perConstant.times(c).plus(perDrift.times(Vector.of(segment.drift)));
    }

    /** ‖x_s − x̄‖²_Q + ‖u_s − ū‖²_R̃. */
    double cost(Vector c, Timeline.Segment segment) {
        return weight.quadraticForm(at(c, segment).minus(Vector.of(segment.target)));
    }
}
