package smpclab.engine.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Side;
import smpclab.engine.solver.ConeProblem;
import smpclab.engine.solver.Constraint;
import smpclab.engine.solver.Continuation;

/**
 * Where a plan's signals stand in the solver's path. Usually a stage is (z, v). Where the input's change has a limit or
 * a cost, it is the velocity form ((z, v₋₁), v − v₋₁), in which v is part of the next stage's state.
 *
 * @param size of the solver's state
 * @param continues whether the plan goes on with v = Kz + c, whose c is the decision of one more stage
 */
record PlanLayout(int n, int m, int size, int horizon, boolean continues) {
    static PlanLayout of(ScaledModel model, ControllerSpec spec, int horizon) {
        return new PlanLayout(
                model.n(),
                model.m(),
                model.n() + (model.experiment().usesRates() ? model.m() : 0),
                horizon,
                spec.terminal() == Terminal.STEADY);
    }

    boolean isVelocityForm() {
        return size > n;
    }

    int stride() {
        return size + m;
    }

    int stages() {
        return continues ? horizon + 1 : horizon;
    }

    int length() {
        return stages() * stride() + size;
    }

    int stateAt(int stage) {
        return stage * stride();
    }

    int inputAt(int stage) {
        return stateAt(isVelocityForm() ? stage + 1 : stage) + n;
    }

    /** Where the solver's own input stands: v, or in the velocity form its change. */
    int decisionAt(int stage) {
        return stateAt(stage) + size;
    }

    /** A component of the solver's state, for what a controller knows. */
    double[] measured(Estimate estimate, int i) {
        return i < n ? estimate.state[i] : estimate.lastInput[i - n];
    }

    /** A row on a signal of the plan, as the solver's constraints see that signal. */
    Matrix widened(Side side, Matrix map) {
        Matrix zeros = Matrix.zeros(map.rows(), side == Side.STATE ? m : n);
        return !isVelocityForm() || side == Side.RATE
                ? map
                : side == Side.STATE ? map.beside(zeros) : zeros.beside(map);
    }

    /** How many stages after its own step the solver meets a signal. */
    int delay(Side side) {
        return isVelocityForm() && side == Side.INPUT ? 1 : 0;
    }

    /** Whether the solver has a signal as its input or in its state. */
    Side solverSide(Side side) {
        return side == Side.STATE || delay(side) > 0 ? Side.STATE : Side.INPUT;
    }

    ConeProblem problem(ScaledModel model, Matrix terminalCost, List<Constraint> constraints, double linearScale) {
        Matrix q = model.regularised(Side.STATE, model.q());
        Matrix r = model.regularised(Side.INPUT, model.r());
        Matrix p = model.regularised(Side.STATE, terminalCost);
        if (!isVelocityForm()) {
            return new ConeProblem(
                    model.a(), model.b(), q, r, p, horizon, constraints, continuation(model, model.k()), linearScale);
        }
        Matrix keep = Matrix.identity(m);
        return new ConeProblem(
                model.ab().above(Matrix.zeros(m, n).beside(keep)),
                model.b().above(keep),
                q.diagonalWith(r),
                model.rateWeight(),
                p.diagonalWith(r),
                horizon,
                constraints,
                continuation(model, model.k().beside(keep.times(-1))),
                linearScale);
    }

    private @Nullable Continuation continuation(ScaledModel model, Matrix gain) {
        return continues ? new Continuation(gain, model.steadyStates().curvature) : null;
    }

    NominalPath plan(double[] path, int age) {
        return new NominalPath(
                Matrix.of(horizon + 1, n, (stage, i) -> path[stateAt(stage) + i]),
                Matrix.of(horizon, m, (stage, i) -> path[inputAt(stage) + i]),
                age,
                continues ? Vector.of(m, i -> path[decisionAt(horizon) + i]) : null);
    }
}
