package smpclab.engine.control;

import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Constraint;

/**
 * A constraint of the solver, and what it means in a plan.
 *
 * @param name what it keeps, in a user's words
 * @param step of the plan
 * @param row among the real limits of its side, where it is one
 */
record PlanConstraint(Constraint constraint, String name, int step, Kind kind, Side side, int row) {
    enum Kind {
        LIMIT,
        /** A limit at every step from N on. */
        LASTING_LIMIT,
        ELLIPSOID,
        TERMINAL_SET,
        /** One half of the equality z_N = x̄. */
        TARGET
    }

    boolean isCone() {
        return constraint.map().rows() > 1;
    }

    boolean isTerminalSet() {
        return kind == Kind.TERMINAL_SET || kind == Kind.TARGET;
    }

    /** How far the schedule and the centre move the bound from where an anchored experiment has it. */
    double boundShift(Timeline.Segment segment) {
        return kind == Kind.LIMIT || kind == Kind.LASTING_LIMIT ? segment.bounds(side)[row] - 1 : 0;
    }

    /** The bound in a plan that starts at the measured state. */
    double freshBound() {
        return constraint
                .bound()
                .get(Math.min(constraint.stage(), constraint.bound().size() - 1));
    }

    /** Where the constrained signal starts in a path. */
    int at(PlanLayout layout) {
        return constraint.side() == Side.STATE
                ? layout.stateAt(constraint.stage())
                : layout.decisionAt(constraint.stage());
    }

    /** The left side of the constraint, on a path. */
    double value(PlanLayout layout, double[] path) {
        Vector image = constraint.map().times(Vector.of(constraint.map().columns(), i -> path[at(layout) + i]));
        return isCone() ? image.norm() : image.get(0);
    }

    Constraint unrelaxed() {
        return new Constraint(
                constraint.stage(),
                constraint.side(),
                constraint.map(),
                constraint.bound(),
                0,
                0,
                constraint.lasting());
    }
}
