package smpclab.archive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Designer;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Result;
import smpclab.formats.FieldPath;
import smpclab.formats.ResultFile;

/** The faults of version 1 that change a result's numbers. */
final class CorrectedNumbers {
    private static final double ROUNDING = 1e-9;

    private CorrectedNumbers() {}

    /** A sentence for each that the stored result may have. */
    static List<String> of(ResultFile stored, Result again, FieldPath firstDifference) {
        List<String> found = new ArrayList<>();
        if (!stored.software().version().startsWith("1.")) {
            return found;
        }
        if (firstDifference.toString().endsWith(".differentRuns")) {
            found.add("Version 1 took the rounding errors of inputs at rest for different inputs.");
        }
        if (relaxesAnUnreachableLimit(again)) {
            found.add("Version 1 relaxed a plan for a limit that no input could reach yet, which loosened all others.");
        }
        if (hasSeveralTargets(again.experiment())) {
            found.add("Of several steady states that meet a set point, version 1 could choose one beyond the limits.");
        }
        if (hasHigherPenalty(stored.result().experiment(), again.experiment())) {
            found.add(
                    "Version 1 chose an exact penalty by the start alone, which was too small for a later set point.");
        }
        if (samplesASlowLoop(again.experiment())) {
            found.add("The sampled margins of so slow a loop now follow its variance past the horizon.");
        }
        if (hasDivergedRuns(stored.result())) {
            found.add(
                    "Version 1 counted a run that had diverged against every limit, and not only those that it broke.");
        }
        return found;
    }

    private static boolean relaxesAnUnreachableLimit(Result result) {
        Matrix h = result.experiment().plant().limits(Side.STATE).normals();
        Matrix b = Objects.requireNonNull(result.design().b());
        Matrix reach = h.times(b);
        return result.experiment().controllers().stream()
                        .anyMatch(spec -> spec.scheme().relaxes() && spec.sets() == ControllerSpec.Sets.POLYTOPE)
                && IntStream.range(0, h.rows())
                        .anyMatch(
                                i -> reach.row(i).norm() <= ROUNDING * h.row(i).norm() * b.largestMagnitude());
    }

    private static boolean hasSeveralTargets(Experiment experiment) {
        return experiment.schedule().reference().stream()
                .anyMatch(entry -> Arrays.stream(entry.value().toArray())
                                .filter(Double::isFinite)
                                .count()
                        < experiment.plant().inputCount());
    }

    private static boolean hasHigherPenalty(Experiment then, Experiment now) {
        return !now.schedule().isEmpty()
                && IntStream.range(0, now.controllers().size()).anyMatch(i -> {
                    ControllerSpec spec = now.controllers().get(i);
                    Double before = then.controllers().get(i).mu();
                    return spec.exactPenalty() && before != null && spec.mu() != null && spec.mu() > 2 * before;
                });
    }

    private static boolean samplesASlowLoop(Experiment experiment) {
        if (experiment.controllers().stream()
                .noneMatch(spec -> spec.tightening() == ControllerSpec.Tightening.SAMPLED)) {
            return false;
        }
        double pole = Designer.slowestPole(experiment);
        return Margins.sampledSteps(experiment.design(), pole) != Margins.settlingSteps(pole);
    }

    private static boolean hasDivergedRuns(Result result) {
        return Stream.concat(
                        result.controllers().stream(),
                        result.sweep().stream().flatMap(point -> point.controllers().stream()))
                .anyMatch(controller -> controller.diverged() > 0);
    }
}
