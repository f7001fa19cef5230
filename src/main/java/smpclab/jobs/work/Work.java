package smpclab.jobs.work;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.Computation;
import smpclab.engine.study.FeasibilityMapping;
import smpclab.engine.study.NoiseSearch;
import smpclab.engine.study.RunCosts;
import smpclab.engine.study.Study;
import smpclab.engine.study.SweepPoint;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.queue.Round;

/** What the engine does for one round of a job. */
public sealed interface Work {
    Round extent();

    /** The round that follows from a merger's state. */
    Work round(byte[] state);

    byte[] compute(int chunk, BooleanSupplier cancelled);

    static Work of(JobKind kind, Experiment experiment, List<SweepPoint> points, FeasibilityMap.@Nullable Grid grid) {
        return switch (kind) {
            case EXPERIMENT ->
                new Merged<>(
                        Study.of(experiment, points),
                        result -> new Output(ResultFile.of(result).write(), ResultSummaryLine.of(result)));
            case FEASIBILITY_MAP ->
                new Merged<>(
                        new FeasibilityMapping(experiment, requireNonNull(grid)),
                        map -> new Output(Json.mapper().writeValueAsString(map), ""));
            case NOISE_SEARCH ->
                new Merged<>(
                        new NoiseSearch(experiment),
                        found -> new Output(found.map(ExperimentFile::write).orElse("null"), ""));
            case RUN_COSTS -> new Unmerged(new RunCosts(experiment));
        };
    }

    /** What is stored when a job is done. */
    record Output(String json, String summary) {}

    /** Work whose chunks merge into one outcome. */
    record Merged<R>(Computation<R> computation, Function<R, Output> output) implements Work {
        @Override
        public Round extent() {
            int chunks = computation.chunkCount();
            double before = computation.progress(0);
            return new Round(chunks, before, computation.progress(chunks) - before);
        }

        @Override
        public Work round(byte[] state) {
            return new Merged<>(computation.round(state), output);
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
        public Round extent() {
            return new Round(costs.chunkCount(), 0, 1);
        }

        @Override
        public Work round(byte[] state) {
            throw new IllegalStateException("The costs of the runs take one round.");
        }

        @Override
        public byte[] compute(int chunk, BooleanSupplier cancelled) {
            return costs.compute(chunk, cancelled);
        }
    }
}
