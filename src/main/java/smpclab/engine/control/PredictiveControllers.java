package smpclab.engine.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.CriticalRegions;
import smpclab.engine.solver.RegionCensus;

/** What the threads of one predictive controller share: its problem, its run without noise, and any explicit laws. */
record PredictiveControllers(
        ControlProblem problem,
        List<Solution> noiseFree,
        @Nullable CriticalRegions regions) implements Controllers {
    /** The first stage of a pilot has at least so many runs and solves, and each later one multiplies them. */
    private static final int FIRST_RUNS = 16;

    private static final int FIRST_SOLVES = 500;
    private static final int GROWTH = 4;

    private static final int SMALL_JOB = 1000;

    /** With more, a few pilot runs meet too few of the active sets. */
    private static final int FEW_PARAMETERS = 8;

    /** Active constraints, summed over all steps of a job: about a fifth of a second of solving. */
    private static final int MANY_ACTIVE = 500_000;

    @Override
    public Controller get() {
        return new PredictiveController(problem, new PlanSolver(problem, noiseFree, null, regions));
    }

    /** A small job should not wait for laws, unless so many constraints are active that it would wait longer without. */
    private boolean isWorthAPilot(int runs) {
        long active =
                noiseFree.stream().mapToLong(step -> step.multipliers.size()).sum();
        return runs > SMALL_JOB
                || (runs >= SMALL_JOB / 2 && runs * active >= MANY_ACTIVE && problem.parameters() <= FEW_PARAMETERS);
    }

    /** The pilot has stages. Each uses the laws of those before it, so few of its steps need the solver. */
    @Override
    public Controllers afterPilot(PilotRuns pilot, int pilotRuns, int allRuns) {
        if (!isWorthAPilot(allRuns) || !problem.hasAffineLaws()) {
            return this;
        }
        int steps = problem.model.experiment().simulation().steps();
        RegionCensus census = new RegionCensus(problem.problem, problem.parameters(), steps);
        CriticalRegions found = null;
        int done = 0;
        boolean isLast = false;
        while (!isLast) {
            int end = Math.min(pilotRuns, done > 0 ? GROWTH * done : Math.max(FIRST_RUNS, FIRST_SOLVES / steps));
            Controller counting = new PredictiveController(problem, new PlanSolver(problem, noiseFree, census, found));
            pilot.run(counting, done, end, census::isPromising);
            done = end;
            isLast = done == pilotRuns || !census.isPromising() || census.isComplete();
            found = census.regions((double) allRuns / done, isLast).orElse(null);
        }
        return new PredictiveControllers(problem, noiseFree, found);
    }
}
