package smpclab.results.parts;

import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Numbers;
import smpclab.formats.Sweeps;
import smpclab.results.state.OpenResult;

/** How long a job will take, and how long one that runs has left. */
public final class RunTime {
    /** A shorter time is mostly that of Java's compiler, and says little about a long job. */
    private static final double LEAST_MEASURED_SECONDS = 2;

    private RunTime() {}

    /** Such as "That takes about 4 min." It is empty for a reader who may start no jobs. */
    public static String sentence(OpenResult shown, Experiment next) {
        return shown.viewer()
                .launcher()
                .map(launcher -> seconds(shown.result(), next)
                        / Math.max(1, launcher.queue().threads()))
                .map(seconds -> seconds < 2
                        ? "That takes a moment."
                        : "That takes about " + rounded(seconds) + ", if the lab is idle.")
                .orElse("");
    }

    /** On one thread: the design, and the time of a result's runs, scaled by the sizes of the two experiments. */
    static double seconds(Result known, Experiment next) {
        Workload work = workload(next);
        double knownEstimate = workload(known.experiment()).runSeconds();
        double measured = known.timing().simulationSeconds();
        boolean isReliable = measured >= LEAST_MEASURED_SECONDS || measured < knownEstimate;
        return work.designSeconds()
                + work.runSeconds() * (isReliable && knownEstimate > 0 ? measured / knownEstimate : 1);
    }

    /** Such as ", about 40 s left", from the progress since the job was first seen running. Empty until that tells. */
    static String left(double seconds, double progressThen, double progressNow) {
        return seconds < 1 || progressNow <= progressThen || progressNow >= 1
                ? ""
                : ", about " + rounded(seconds * (1 - progressNow) / (progressNow - progressThen)) + " left";
    }

    private static Workload workload(Experiment experiment) {
        return Workload.of(experiment, Sweeps.points(experiment));
    }

    private static String rounded(double seconds) {
        return Numbers.duration(seconds < 120 ? Math.ceil(seconds) : 60 * Math.rint(seconds / 60));
    }
}
