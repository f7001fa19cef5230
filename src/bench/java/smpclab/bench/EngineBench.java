package smpclab.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import smpclab.TestLab;
import smpclab.bench.engine.ScalingTargets;
import smpclab.bench.engine.Target;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;

/** How the engine scales, and what the command line and the queue add to it. */
public final class EngineBench {
    private static final String EXAMPLE = "near-the-boundary";
    private static final int TRIES = 7;

    private EngineBench() {}

    public static void main(String[] args) throws Exception {
        List<Target> targets = new ArrayList<>(ScalingTargets.measure());
        targets.add(commandLine());
        try (var lab = new LoadedLab("1g", QueueBench.THREADS)) {
            targets.add(QueueBench.longJob(lab));
        }
        Target.print(targets);
    }

    private static Target commandLine() throws IOException {
        String example =
                ExperimentFile.write(Examples.find(EXAMPLE).orElseThrow().experiment());
        Path file = Files.writeString(TestLab.temporaryFolder().resolve("example.json"), example);
        var command = new ProcessBuilder(System.getProperty("lab.script"), "run", file.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        return inSeconds("`./lab run` on a paper's example, start-up included", "about 1 s", 1.25, () -> {
            long start = System.nanoTime();
            try {
                if (command.start().onExit().join().exitValue() != 0) {
                    throw new AssertionError("lab run failed");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return (System.nanoTime() - start) / 1e9;
        });
    }

    private static Target inSeconds(String work, String goal, double limit, DoubleSupplier attempt) {
        double first = attempt.getAsDouble();
        double median = DoubleStream.generate(attempt).limit(TRIES).sorted().toArray()[TRIES / 2];
        return new Target(work, "%.2f s (the first time %.2f s)".formatted(median, first), goal, median <= limit);
    }
}
