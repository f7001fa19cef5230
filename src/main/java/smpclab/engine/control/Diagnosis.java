package smpclab.engine.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.solver.Constraint;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.Status;

/** Says why a controller cannot start. */
final class Diagnosis {
    private static final int MOST_NAMED = 3;
    private static final String UNDECIDED = "The solver found neither a plan nor a proof that there is none. ";

    private Diagnosis() {}

    static String reason(FirstSolve solve) {
        ControlProblem problem = solve.problem;
        if (problem.spec.terminal() == Terminal.MAXIMAL
                && problem.model.sets().maximalSet(problem.spec).rows() == null) {
            return problem.model.sets().maximalSet(problem.spec).obstacle();
        }
        return switch (solve.status()) {
            case INFEASIBLE -> conflict(solve);
            case MAX_ITERATIONS, INSUFFICIENT_PROGRESS ->
                UNDECIDED + "The start may lie on the very edge of the feasible set. Move it.";
            case WORKING_SET_FULL -> UNDECIDED + "Too many limits are active at once. Shorten the horizon.";
            case NUMERICAL_ERROR ->
                UNDECIDED + "The start may lie so far outside the limits that rounding hides them. Move it.";
            case OPTIMAL -> throw new IllegalArgumentException("There is a plan.");
        };
    }

    /** Names the earliest constraint that cannot be kept, and those before it that stand in its way. */
    private static String conflict(FirstSolve solve) {
        ControlProblem problem = solve.problem;
        List<Constraint> all =
                problem.constraints.stream().map(PlanConstraint::constraint).toList();
        int feasible = 0;
        int infeasible = all.size();
        while (infeasible - feasible > 1) {
            int middle = (feasible + infeasible) / 2;
            if (solve.attempt(all.subList(0, middle)).status() == Status.INFEASIBLE) {
                infeasible = middle;
            } else {
                feasible = middle;
            }
        }
        Multipliers proof = solve.attempt(all.subList(0, infeasible)).multipliers();
        PlanConstraint failing = problem.constraints.get(feasible);
        Map<String, List<PlanConstraint>> obstacles = new LinkedHashMap<>();
        for (int j = 0; j < feasible; j++) {
            PlanConstraint other = problem.constraints.get(j);
            if (proof.of(j) > 1e-6 * proof.of(feasible) && !(other.isTerminalSet() && failing.isTerminalSet())) {
                obstacles
                        .computeIfAbsent(other.name(), name -> new ArrayList<>())
                        .add(other);
            }
        }
        String sentence = "No plan from this start keeps " + failing.name() + " " + when(List.of(failing));
        if (failing.freshBound() < 0 && problem.model.experiment().isAnchored()) {
            return sentence + ": the margin for the noise is wider than the limits allow.";
        }
        return sentence
                + (failing.isTerminalSet() || failing.step() == 0 || problem.spec.marginFactor() == 0
                        ? ""
                        : ", with its margin for the noise")
                + (obstacles.isEmpty() ? "." : ", while it keeps " + list(obstacles) + ".");
    }

    private static String list(Map<String, List<PlanConstraint>> obstacles) {
        String named = obstacles.entrySet().stream()
                .limit(MOST_NAMED)
                .map(entry -> entry.getKey() + " " + when(entry.getValue()))
                .collect(Collectors.joining(" and "));
        return obstacles.size() > MOST_NAMED ? named + ", among other limits" : named;
    }

    private static String when(List<PlanConstraint> steps) {
        int first = steps.getFirst().step();
        int last = steps.getLast().step();
        if (steps.getLast().kind() == PlanConstraint.Kind.LASTING_LIMIT) {
            return "from step " + first + " on";
        }
        if (first == last) {
            return "at step " + first;
        }
        return (last - first + 1 == steps.size() ? "at steps " : "at steps from ") + first + " to " + last;
    }
}
