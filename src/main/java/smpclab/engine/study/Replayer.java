package smpclab.engine.study;

import java.util.List;
import java.util.Optional;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Replay;
import smpclab.engine.simulation.Recording;
import smpclab.engine.simulation.Simulation;

/** Computes single runs of an experiment again from their seeds. Keep one to look at several. */
public final class Replayer {
    private final Simulation simulation;

    public Replayer(Experiment experiment) {
        Workload.of(experiment, List.of()).heap().require(HeapNeed.usableHeap(), 1);
        simulation = new Simulation(experiment, Designer.design(experiment), false);
    }

    public Replay replay(int run) {
        return new Replay(
                run,
                simulation.parameters(run),
                Recording.of(simulation, run, 0).stream().map(Recording::track).toList());
    }

    /** What each controller planned at a step of a run, from 0 up to the last step that has an input. */
    public List<Replay.PlanAtStep> plansAt(int run, int step) {
        return Recording.of(simulation, run, step).stream()
                .map(Recording::planAtStep)
                .flatMap(Optional::stream)
                .toList();
    }
}
