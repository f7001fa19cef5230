package smpclab.jobs;

import java.util.List;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Examples;
import smpclab.formats.ResultFile;
import smpclab.formats.Sweeps;
import tools.jackson.databind.JsonNode;

/** Experiments that keep the queue busy for a chosen while, and their results without the queue. */
public final class SizedExperiments {
    private SizedExperiments() {}

    public static Experiment ofRuns(int runs) {
        Experiment example = Examples.find("near-the-boundary").orElseThrow().experiment();
        return example.withSimulation(example.simulation().withRuns(runs));
    }

    public static Experiment small() {
        return ofRuns(20);
    }

    /** The smallest, to within a tenth, that has so many chunks. */
    public static Experiment ofChunks(int chunks) {
        int runs = 100;
        while (Study.of(ofRuns(runs), List.of()).chunkCount() < chunks) {
            runs += runs / 10;
        }
        return ofRuns(runs);
    }

    /** One that no test waits for. */
    public static Experiment endless() {
        SimulationSpec runs = ofRuns(SizeLimits.RUNS).simulation();
        return small().withSimulation(runs.withSteps(100));
    }

    /** What {@code lab run} gives, as far as it depends on the experiment alone. */
    public static JsonNode numbersOf(Experiment experiment) {
        var study = Study.of(experiment, Sweeps.points(experiment));
        return numbersOf(ResultFile.of(Computations.run(study, 2, progress -> {})));
    }

    public static JsonNode numbersOf(ResultFile file) {
        return file.tree().without(List.of("timing", "software"));
    }
}
