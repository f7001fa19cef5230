package smpclab.bench;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.runner.RunnerException;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.bench.engine.EngineTargets;
import smpclab.bench.engine.Target;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;

/** Measures every target for speed in one run, and prints them as a Markdown table. */
public final class SpeedBench {
    private static final String EXAMPLE = "near-the-boundary";
    private static final int TRIES = 7;
    /** In seconds, by the browser's own clock. */
    private static final String CLICK_AND_WAIT = """
            button => new Promise(done => {
              const start = performance.now();
              const look = () => document.querySelector('#cost lab-chart svg text')
                  ? done((performance.now() - start) / 1000) : requestAnimationFrame(look);
              button.click();
              look();
            })""";

    private SpeedBench() {}

    public static void main(String[] args) throws IOException, RunnerException {
        List<Target> targets = new ArrayList<>(EngineTargets.measure());
        targets.add(commandLine());
        try (var lab = new LoadedLab("1g", QueueBench.THREADS)) {
            targets.add(click(lab));
            targets.add(QueueBench.longJob(lab));
        }
        System.out.println("| Work | Measured | Target | |\n|---|---|---|---|");
        targets.forEach(target -> System.out.println(target.row()));
        System.exit(0); // Playwright's threads would keep the JVM running.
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

    private static Target click(LoadedLab lab) {
        String button = "Run " + Examples.find(EXAMPLE).orElseThrow().title();
        try (Browser browser = Browser.open(lab.process().url()).signIn("admin", TestLab.ADMIN_PASSWORD)) {
            Page page = browser.visit("");
            return inSeconds("From the click on Run to the histogram on the screen", "at most 1 s", 1, () -> {
                Object seconds = browser.button(button).evaluate(CLICK_AND_WAIT);
                page.locator(".brand").click();
                return ((Number) seconds).doubleValue();
            });
        }
    }

    private static Target inSeconds(String work, String goal, double limit, DoubleSupplier attempt) {
        double first = attempt.getAsDouble();
        double median = DoubleStream.generate(attempt).limit(TRIES).sorted().toArray()[TRIES / 2];
        return new Target(work, "%.2f s (the first time %.2f s)".formatted(median, first), goal, median <= limit);
    }
}
