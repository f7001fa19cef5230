package smpclab.bench.engine;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.Result;
import smpclab.engine.study.Computation;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;
import smpclab.formats.Sweeps;

/** Whole studies, from the design to the result, in a heap of 256 MB. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(jvmArgsPrepend = "-Xmx256m")
@Warmup(iterations = 0)
@Measurement(iterations = 4)
public class Scaling {
    @Setup
    public void compile() {
        run(Case.PAPER, 100_000, 10, 1);
    }

    @Benchmark
    public Result base() {
        return run(Case.PAPER, 100_000, 10, 1);
    }

    @Benchmark
    @Measurement(iterations = 3)
    public Result millionRuns() {
        return run(Case.PAPER, 1_000_000, 10, 1);
    }

    @Benchmark
    @Measurement(iterations = 8)
    public Result millionRunsOnTwoThreads() {
        return run(Case.PAPER, 1_000_000, 10, 2);
    }

    @Benchmark
    @Warmup(iterations = 1)
    public Result longHorizon() {
        return run(Case.PAPER, 100_000, 100, 1);
    }

    @Benchmark
    @Warmup(iterations = 2)
    public Result quadcopter() {
        return run(Case.QUADCOPTER_ELLIPSOIDS, 20_000, 20, 1);
    }

    @Benchmark
    @Warmup(iterations = 1)
    public Result quadcopterLongHorizon() {
        return run(Case.QUADCOPTER_ELLIPSOIDS, 20_000, 200, 1);
    }

    private static Result run(Case source, int runs, int horizon, int threads) {
        Experiment experiment = source.experiment();
        Experiment sized = Sweeps.at(
                experiment.withSweep(List.of(new SweepAxis("design.horizon", Vector.of(horizon)))), Vector.of(horizon));
        Computation<Result> study =
                Study.of(sized.withSimulation(sized.simulation().withRuns(runs)), List.of());
        return Computations.run(study, threads, progress -> {});
    }
}
