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

    @Override
    public Controller get() {
        return new PredictiveController(problem, new PlanSolver(problem, noiseFree, null, regions));
    }

    /** The pilot has stages. Each uses the laws of those before it, so few of its steps need the solver. */
    @Override
    public Controllers afterPilot(PilotRuns pilot, int pilotRuns, int allRuns) {
        if (!problem.hasAffineLaws()) {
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
