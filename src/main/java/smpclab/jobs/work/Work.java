package smpclab.jobs.work;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.Computation;
import smpclab.engine.study.FeasibilityMapping;
import smpclab.engine.study.RunCosts;
import smpclab.engine.study.Study;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Sweeps;
import smpclab.jobs.model.JobKind;

/** What the engine does for a job. */
public sealed interface Work {
    int chunkCount();

    byte[] compute(int chunk, BooleanSupplier cancelled);

    static Work of(JobKind kind, Experiment experiment, FeasibilityMap.@Nullable Grid grid) {
        return switch (kind) {
            case EXPERIMENT ->
                new Merged<>(
                        Study.of(experiment, Sweeps.points(experiment)),
                        result -> new Output(ResultFile.of(result).write(), ResultSummaryLine.of(result)));
            case FEASIBILITY_MAP ->
                new Merged<>(
                        new FeasibilityMapping(experiment, requireNonNull(grid)),
                        map -> new Output(Json.mapper().writeValueAsString(map), ""));
            case RUN_COSTS -> new Unmerged(new RunCosts(experiment));
        };
    }

    /** What is stored when a job is done. */
    record Output(String json, String summary) {}

    /** Work whose chunks merge into one outcome. */
    record Merged<R>(Computation<R> computation, Function<R, Output> output) implements Work {
        @Override
        public int chunkCount() {
            return computation.chunkCount();
        }

        @Override
        public byte[] compute(int chunk, BooleanSupplier cancelled) {
            return computation.compute(chunk, cancelled);
        }

        Computation.Merger<R> merger(byte @Nullable [] checkpoint) {
            return checkpoint == null ? computation.merger() : computation.resume(checkpoint);
        }
    }

    /** Work whose chunks are its outcome, since together they would not fit in memory. */
    record Unmerged(RunCosts costs) implements Work {
        @Override
        public int chunkCount() {
            return costs.chunkCount();
        }

        @Override
        public byte[] compute(int chunk, BooleanSupplier cancelled) {
            return costs.compute(chunk, cancelled);
        }
    }
}
