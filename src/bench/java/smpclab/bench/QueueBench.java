package smpclab.bench;

import static smpclab.jobs.SizedExperiments.numbersOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.DoubleStream;
import smpclab.LabProcess;
import smpclab.TestLab;
import smpclab.bench.engine.Target;
import smpclab.engine.model.Experiment;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.jobs.SizedExperiments;

/** A long job through the queue against {@code lab run}, and how long a small job takes beside it. */
public final class QueueBench {
    static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int ROUNDS = 4;
    private static final int SMALL_JOBS = 9;

    private QueueBench() {}

    public static void main(String[] args) throws IOException {
        try (var lab = new LoadedLab("1g", THREADS)) {
            System.out.println(longJob(lab).row());
            timeSmallJobs(lab, "in an idle lab");
            LoadedLab.submit(lab.newUser("researcher"), SizedExperiments.endless());
            timeSmallJobs(lab, "beside a large job");
        }
    }

    /** The two take turns, since a host's speed drifts. The ratio is that of all their time, the first job included. */
    static Target longJob(LoadedLab lab) throws IOException {
        Experiment experiment = SizedExperiments.ofChunks(80 * THREADS);
        Path file = Files.writeString(TestLab.temporaryFolder().resolve("long.json"), ExperimentFile.write(experiment));
        double queued = 0;
        double direct = 0;
        for (int round = 0; round < ROUNDS; round++) {
            UUID job = LoadedLab.submit(lab.admin(), experiment);
            queued += lab.secondsOf(job);
            long start = System.nanoTime();
            var run = new LabProcess(List.of(), Map.of(), "run", "--json", "--threads", "" + THREADS, file.toString());
            run.exitStatus();
            direct += (System.nanoTime() - start) / 1e9;
            ResultFile stored =
                    ResultFile.read(lab.admin().get("/jobs/" + job + "/result").text());
            if (!numbersOf(stored).equals(numbersOf(ResultFile.read(run.output())))) {
                throw new AssertionError("The queue and lab run give different numbers");
            }
        }
        String detail = "%.1f s and %.1f s, the means of %d".formatted(queued / ROUNDS, direct / ROUNDS, ROUNDS);
        return Target.atMost("A long job through the queue, against `./lab run`", queued / direct, detail, 1.15);
    }

    private static void timeSmallJobs(LoadedLab lab, String where) {
        double[] seconds = DoubleStream.generate(
                        () -> lab.secondsOf(LoadedLab.submit(lab.admin(), SizedExperiments.ofRuns(1000))))
                .limit(SMALL_JOBS)
                .sorted()
                .toArray();
        System.out.printf(
                "1,000 runs %s, from submission to stored result: median %.2f s, worst %.2f s%n",
                where, seconds[SMALL_JOBS / 2], seconds[SMALL_JOBS - 1]);
    }
}
