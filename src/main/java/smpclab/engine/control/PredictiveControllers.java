package smpclab.engine.control;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.CriticalRegions;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.RegionCensus;

/**
 * What the threads of one predictive controller share: its problem, its run without noise, and any explicit laws.
 *
 * @param census only pilot runs have one
 */
record PredictiveControllers(
        ControlProblem problem,
        List<Solution> noiseFree,
        @Nullable RegionCensus census,
        @Nullable CriticalRegions regions)
        implements Controllers {
    /** The first stage of a pilot has at least so many runs and solves, and each later one multiplies them. */
    private static final int FIRST_RUNS = 16;

    private static final int FIRST_SOLVES = 500;
    private static final int GROWTH = 4;

    private static final int SMALL_JOB = 1000;

    /** With more, a few pilot runs meet too few of the active sets. */
    private static final int FEW_PARAMETERS = 8;

    /** Active constraints, summed over all steps of a job: about a fifth of a second of solving. */
    private static final int MANY_ACTIVE = 500_000;

    /** Scenarios give a law so many parameters that it pays only where one active set has this share of a step's solves. */
    private static final double DOMINANT = 0.75;

    /** Each lane keeps a plan. Where all are solved for, they should fit in the processor's second cache. */
    private static final int NUMBERS_IN_LANES = 30_000;

    /** With laws, few of them are touched. */
    private static final int NUMBERS_WITH_LAWS = 240_000;

    @Override
    public Controller get(int lanes) {
        return new PredictiveController(problem, new PlanSolver(this, lanes, goesOn()), lanes);
    }

    @Override
    public int mostLanes() {
        if (goesOn()) {
            return 1;
        }
        int ofScenarios = 4 * problem.layout.stride() * Objects.requireNonNullElse(problem.spec.scenarios(), 0)
                + 4 * ScenarioBounds.limits(problem).length;
        int ofPreviews = problem.spec.offsetFree() == null ? 0 : 8 * problem.constraints.size();
        int numbers = problem.layout.length() + ofScenarios + ofPreviews;
        return Math.clamp((regions == null ? NUMBERS_IN_LANES : NUMBERS_WITH_LAWS) / numbers, 1, Lanes.MOST);
    }

    /**
     * Whether each solve should go on from the factors of the step before, which is worth a single lane. So it is where
     * many constraints are active at many steps, or at a step whose factors were too large to keep.
     */
    private boolean goesOn() {
        List<Multipliers> large = noiseFree.stream()
                .map(step -> step.multipliers)
                .filter(active -> active.size() >= PlanSolver.MANY_ACTIVE)
                .toList();
        return regions == null
                && problem.mayKeepItsActiveSet()
                && (4 * large.size() > noiseFree.size() || !large.stream().allMatch(Multipliers::hasFactors));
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
            pilot.run(new PredictiveControllers(problem, noiseFree, census, found), done, end, census::isPromising);
            if (problem.spec.scheme().drawsScenarios() && census.shareOfLikeliest() < DOMINANT) {
                return this;
            }
            done = end;
            isLast = done == pilotRuns || !census.isPromising() || census.isComplete();
            found = census.regions((double) allRuns / done, isLast).orElse(null);
        }
        return new PredictiveControllers(problem, noiseFree, null, found);
    }
}
