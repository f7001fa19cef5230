package smpclab.engine.control;

import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Side;

/**
 * Why no plan from the start keeps a controller's sets without relaxation. Its promise then does not apply.
 *
 * @param detail the limits in question, in a user's words
 */
public record StartObstacle(Cause cause, String detail) {
    /** Each is ruled out before the next is named. */
    public enum Cause {
        /** The margins leave nothing of the limits, from any start. */
        NO_ROOM,
        /** No input keeps the limits themselves. */
        LIMITS,
        /** The limits can be kept, but not the tightened sets. */
        MARGINS,
        TERMINAL
    }

    /** For a scheme that plans, with its terminal condition chosen. */
    public static Optional<StartObstacle> of(ScaledModel model, ControllerSpec spec) {
        Optional<String> conflict = Room.conflict(model, spec);
        if (conflict.isPresent()) {
            return Optional.of(new StartObstacle(Cause.NO_ROOM, conflict.get()));
        }
        if (FirstSolve.strict(model, spec, model.horizon()).hasPlan()) {
            return Optional.empty();
        }
        ControllerSpec open = spec.withTerminal(Terminal.NONE);
        FirstSolve tightened = FirstSolve.strict(model, open, model.horizon());
        if (tightened.hasPlan()) {
            return Optional.of(new StartObstacle(Cause.TERMINAL, ""));
        }
        FirstSolve bare = FirstSolve.strict(model, open.withSets(Sets.POLYTOPE).withMarginScale(0), model.horizon());
        return Optional.of(
                bare.hasPlan()
                        ? new StartObstacle(Cause.MARGINS, Diagnosis.reason(tightened))
                        : new StartObstacle(Cause.LIMITS, Diagnosis.reason(bare)));
    }

    /** Whether its plans end, with no condition, before an input reaches some limit. */
    public static boolean overlooksALimit(ScaledModel model, ControllerSpec spec) {
        return spec.terminal() == Terminal.NONE
                && spec.sets() == Sets.POLYTOPE
                && model.longestDeadTime() > model.horizon();
    }

    /** Whether there is none, and the first plan does not relax to save cost either. */
    static boolean isAbsent(FirstSolve solve) {
        ScaledModel model = solve.problem.model;
        ControllerSpec spec = solve.problem.spec;
        boolean leavesOutRows = spec.scheme().relaxes()
                && IntStream.range(0, model.limits(Side.STATE).count())
                        .anyMatch(row -> model.firstReached(Side.STATE, row) > 1);
        return solve.hasPlan()
                && !model.isRelaxed(solve.deltaR())
                && !overlooksALimit(model, spec)
                && Room.conflict(model, spec).isEmpty()
                && (!leavesOutRows
                        || FirstSolve.strict(model, spec, model.horizon()).hasPlan());
    }
}
