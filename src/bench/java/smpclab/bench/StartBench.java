package smpclab.bench;

import static java.util.Objects.requireNonNull;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import smpclab.Browser;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.bench.engine.Target;
import smpclab.formats.Examples;

/** The {@code lab} script as a user meets it: the first click in a new lab, and later starts. */
public final class StartBench {
    private static final int ROUNDS = 3;

    /** From the lab's first answer to the click: the time to choose a password and to look at the examples. */
    static final Duration USER_PAUSE = Duration.ofSeconds(15);

    private static final String EXAMPLE = "near-the-boundary";

    /** In seconds, by the browser's own clock. */
    private static final String CLICK_AND_WAIT = """
            button => new Promise(done => {
              const start = performance.now();
              const look = () => document.querySelector('#cost lab-chart svg text')
                  ? done((performance.now() - start) / 1000) : requestAnimationFrame(look);
              button.click();
              look();
            })""";

    private StartBench() {}

    /** A lab that has just become healthy, with the time that this took. */
    private record Started(Process process, String url, double seconds) implements AutoCloseable {
        @Override
        public void close() {
            process.destroy();
            process.onExit().join();
        }
    }

    public static void main(String[] args) throws Exception {
        Target.print(targets());
        System.exit(0); // Playwright's threads would keep the JVM running.
    }

    private static List<Target> targets() throws IOException, InterruptedException {
        Path script = Path.of(System.getProperty("lab.script"));
        Path data = TestLab.temporaryFolder();
        Path unpacked = script.resolveSibling("target/unpacked");
        for (Path cache : caches(unpacked)) {
            Files.delete(cache);
        }
        double firstClick = firstClick(script, data);
        await().pollInterval(Duration.ofSeconds(1))
                .atMost(Duration.ofMinutes(30))
                .until(() -> !caches(unpacked).isEmpty());

        double seconds = 0;
        for (int round = 0; round < ROUNDS; round++) {
            try (Started lab = start(script, data)) {
                seconds += lab.seconds() / ROUNDS;
            }
        }
        return List.of(
                new Target("From `./lab` to a healthy lab, on a second start", "%.1f s".formatted(seconds), "", null),
                click("The first click on Run in a new lab", firstClick),
                click("The same, once the class cache exists", firstClick(script, TestLab.temporaryFolder())));
    }

    private static Target click(String work, double seconds) {
        return new Target(work, "%.2f s".formatted(seconds), "at most 1 s", seconds <= 1);
    }

    private static double firstClick(Path script, Path data) throws IOException, InterruptedException {
        try (Started lab = start(script, data)) {
            Instant click = Instant.now().plus(USER_PAUSE);
            try (Browser browser = Browser.open(lab.url()).signIn("admin", TestLab.ADMIN_PASSWORD)) {
                browser.visit("");
                Thread.sleep(Duration.between(Instant.now(), click));
                String button = "Run " + Examples.find(EXAMPLE).orElseThrow().title();
                return ((Number) browser.button(button).evaluate(CLICK_AND_WAIT)).doubleValue();
            }
        }
    }

    private static Started start(Path script, Path data) throws IOException {
        var builder = new ProcessBuilder(script.toString(), "serve", "--port", "0", "--data", data.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().keySet().removeIf(name -> name.startsWith("LAB_") || name.equals("CLASSPATH"));
        builder.environment().put("LAB_ADMIN_PASSWORD", TestLab.ADMIN_PASSWORD);
        long begin = System.nanoTime();
        Process process = builder.start();
        String url = requireNonNull(process.inputReader().readLine(), "The lab did not start")
                .replaceFirst(".* ", "");
        Http.to(url).get("/actuator/health").expect(200);
        return new Started(process, url, (System.nanoTime() - begin) / 1e9);
    }

    private static List<Path> caches(Path unpacked) throws IOException {
        if (!Files.isDirectory(unpacked)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(unpacked)) {
            return files.filter(file -> file.toString().endsWith(".cache")).toList();
        }
    }
}
