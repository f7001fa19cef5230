package smpclab.engine.study;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.design.Design;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.review.Warnings;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;

/** Merges the chunks of a study. A sweep point joins the result when its last chunk has come. */
final class StudyMerger implements Computation.Merger<Result> {
    private final Study study;
    private final Lazy<Tally> tally;
    /** The written tallies of the points that are whole; empty for an invalid one. */
    private final List<byte[]> points = new ArrayList<>();

    private @Nullable Tally pointTally;
    private int next;
    private double seconds;

    StudyMerger(Study study) {
        this.study = study;
        tally = new Lazy<>(() -> new Tally(study.prepared().simulation()));
    }

    @Override
    public void add(byte[] chunk) {
        int point = study.pointOf(next++);
        if (chunk.length > 0) {
            Bytes.read(chunk, in -> {
                seconds += in.readDouble();
                (point < 0 ? tally.get() : pointTally()).merge(in);
            });
        }
        if (point >= 0 && study.pointOf(next) != point) {
            points.add(pointTally == null ? new byte[0] : Bytes.write(pointTally::write));
            pointTally = null;
            // Now, while the point's design is at hand.
            study.result(point, points.getLast());
        }
    }

    private Tally pointTally() {
        if (pointTally == null) {
            pointTally = new Tally(study.simulation(points.size()));
        }
        return pointTally;
    }

    @Override
    public byte[] save() {
        return Bytes.write(out -> {
            out.writeInt(next);
            out.writeDouble(seconds);
            tally.get().write(out);
            out.writeInt(points.size());
            for (byte[] point : points) {
                out.writeInt(point.length);
                out.write(point);
            }
            if (pointTally != null) {
                pointTally.write(out);
            }
        });
    }

    void restore(DataInputStream in) throws IOException {
        next = in.readInt();
        seconds = in.readDouble();
        tally.get().merge(in);
        for (int left = in.readInt(); left > 0; left--) {
            points.add(in.readNBytes(in.readInt()));
        }
        if (in.available() > 0) {
            pointTally().merge(in);
        }
    }

    @Override
    public Result result() {
        Simulation simulation = study.prepared().simulation();
        Design design = simulation.design();
        Summary summary = new Summary(tally.get());
        List<ControllerResult> controllers = study.calibrations.controllers(-1, summary);
        return new Result(
                asRun(simulation),
                design.summary(),
                Warnings.of(
                        study.experiment(),
                        design,
                        controllers,
                        summary.equations(),
                        study.prepared().warnings()),
                controllers,
                Calibrations.comparisons(study.experiment(), controllers, summary),
                summary.histogram(),
                summary.trajectories(),
                summary.limits(),
                summary.equations(),
                IntStream.range(0, points.size())
                        .mapToObj(point -> study.result(point, points.get(point)))
                        .toList(),
                new Result.Timing(study.prepared().seconds(), study.calibrations.seconds() + seconds));
    }

    /** Pins what the lab chose, unless a sweep has each point choose anew. */
    private static Experiment asRun(Simulation simulation) {
        Experiment given = simulation.experiment();
        // The search for an equilibrium starts from x0.
        Experiment experiment = sweeps(given, "plant", "simulation.x0")
                ? given
                : given.withPlant(given.plant().pinned());
        Design design = simulation.design();
        if (sweeps(experiment, "plant", "design")) {
            return experiment;
        }
        boolean startsMove = sweeps(experiment, "simulation.x0", "simulation.u0", "schedule");
        return experiment
                .withDesign(design.pinned())
                .withControllers((startsMove ? experiment.controllers() : simulation.controllers())
                        .stream()
                                .map(spec -> spec.scheme().isPenalised() && spec.mu() == null && !spec.exactPenalty()
                                        ? spec.withMu(design.defaultMu(spec))
                                        : spec)
                                .toList());
    }

    private static boolean sweeps(Experiment experiment, String... parts) {
        return experiment.sweep().stream().anyMatch(axis -> Arrays.stream(parts).anyMatch(axis.path()::startsWith));
    }
}
