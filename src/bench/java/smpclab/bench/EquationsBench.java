package smpclab.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import smpclab.bench.engine.Target;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Evaluator;
import smpclab.engine.equations.Integrator;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Replay;
import smpclab.engine.study.Replayer;
import smpclab.engine.text.Numbers;
import smpclab.formats.Examples;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Times a step of the four tanks' equations beside SciPy's solve_ivp, on the samples of the example's first runs. */
public final class EquationsBench {
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int RUNS = 3;
    private static final int ROUNDS = 10;
    private static final int PASSES = 200;

    @SuppressWarnings("ArrayRecordComponent") // A Vector would be copied in each step.
    private record Sample(double[] x, double[] u, double[] parameters) {}

    private final Experiment experiment =
            Examples.find("four-tanks").orElseThrow().experiment();
    private final EquationSystem system = Objects.requireNonNull(experiment.trueEquations());
    private final double sampleTime = Objects.requireNonNull(experiment.plant().sampleTime());
    private final Evaluator f = new Evaluator(system);
    private final Integrator integrator = new Integrator(f, new double[] {1e-3, 1e-3, 1e-3, 1e-3}, () -> false);
    private final double[] d = new double[system.stateCount()];
    private final double[] x = new double[system.stateCount()];
    private final Sample[] samples = samples();

    private EquationsBench() {}

    public static void main(String[] args) throws IOException {
        Target.print(new EquationsBench().targets());
    }

    private Sample[] samples() {
        List<Sample> visited = new ArrayList<>();
        Replayer replayer = new Replayer(experiment);
        for (int run = 0; run < RUNS; run++) {
            Replay replay = replayer.replay(run);
            Replay.Track track = replay.tracks().getFirst();
            for (int k = 0; k < track.u().rows(); k++) {
                visited.add(new Sample(
                        track.x().row(k).toArray(),
                        track.u().row(k).toArray(),
                        replay.parameters().toArray()));
            }
        }
        return visited.toArray(Sample[]::new);
    }

    private void step(Sample sample) {
        System.arraycopy(sample.x, 0, x, 0, x.length);
        f.hold(sample.u, d, sample.parameters);
        integrator.advance(x, sampleTime);
    }

    private List<Target> targets() throws IOException {
        JsonNode scipy = scipy();
        double error = 0;
        for (int s = 0; s < samples.length; s++) {
            step(samples[s]);
            for (int i = 0; i < x.length; i++) {
                error = Math.max(
                        error, Math.abs(x[i] / scipy.get("exact").get(s).get(i).doubleValue() - 1));
            }
        }
        double own = Double.POSITIVE_INFINITY;
        long bytes = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = THREAD.getCurrentThreadCpuTime();
            long allocated = THREAD.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < PASSES * samples.length; i++) {
                step(samples[i % samples.length]);
            }
            bytes = THREAD.getCurrentThreadAllocatedBytes() - allocated;
            own = Math.min(own, (THREAD.getCurrentThreadCpuTime() - start) / 1e9 / PASSES / samples.length);
        }
        List<Target> targets = new ArrayList<>(List.of(
                new Target(
                        "Largest relative error of a step",
                        Numbers.significant(error, 2),
                        "at most 1e-8",
                        error <= 1e-8),
                new Target(
                        "Bytes allocated in " + Numbers.count((long) PASSES * samples.length) + " steps",
                        Numbers.count(bytes),
                        "0",
                        bytes == 0)));
        for (var method : scipy.get("seconds").properties()) {
            double seconds = method.getValue().doubleValue();
            targets.add(Target.atLeast(
                    "Against SciPy " + scipy.get("version").asString() + ", with " + method.getKey(),
                    seconds / own,
                    Numbers.significant(1e6 * own, 2) + " µs against " + Numbers.significant(1e6 * seconds, 2) + " µs",
                    100));
        }
        return targets;
    }

    private JsonNode scipy() throws IOException {
        ObjectNode job = Json.object().put("sampleTime", sampleTime).put("tolerance", Integrator.TOLERANCE);
        for (Sample sample : samples) {
            ObjectNode entry = job.withArray("samples").addObject();
            entry.set("x", Json.of(Vector.of(sample.x))).set("u", Json.of(Vector.of(sample.u)));
            ObjectNode parameters = entry.putObject("parameters");
            system.source().parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.value()));
            for (int i = 0; i < sample.parameters.length; i++) {
                parameters.put(system.uncertain().get(i).name(), sample.parameters[i]);
            }
        }
        Path script = Path.of(System.getProperty("lab.script")).resolveSibling("src/bench/python/four_tanks.py");
        Process python = new ProcessBuilder(System.getenv("LAB_PYTHON"), script.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = python.getOutputStream()) {
            in.write(job.toString().getBytes(StandardCharsets.UTF_8));
        }
        return Json.parse(python.getInputStream().readAllBytes());
    }
}
