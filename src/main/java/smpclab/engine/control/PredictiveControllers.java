package smpclab.engine.control;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.CriticalRegions;
import smpclab.engine.solver.RegionCensus;

/** What the threads of one predictive controller share: its problem, its run without noise, and any explicit laws. */
record PredictiveControllers(
        ControlProblem problem,
        List<Solution> noiseFree,
        @Nullable CriticalRegions regions) implements Controllers {

    @Override
    public Controller get() {
        return new PredictiveController(problem, new PlanSolver(problem, noiseFree, null, regions));
    }

    @Override
    public Controllers afterPilot(BiConsumer<Controller, BooleanSupplier> pilot, double reuse) {
        if (!problem.hasAffineLaws()) {
            return this;
        }
        RegionCensus census = new RegionCensus(
                problem.problem,
                problem.parameters(),
                problem.model.experiment().simulation().steps());
        pilot.accept(
                new PredictiveController(problem, new PlanSolver(problem, noiseFree, census, null)),
                census::isPromising);
        return new PredictiveControllers(
                problem, noiseFree, census.regions(reuse).orElse(null));
    }
}
