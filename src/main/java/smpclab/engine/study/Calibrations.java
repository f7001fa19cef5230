package smpclab.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import smpclab.engine.calibration.EqualRisk;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.simulation.Summary;

/**
 * What the searches of a study found, and what that adds to its result.
 *
 * @param found by sweep point (−1 for the experiment itself) and by the controller's name
 * @param shareOfWork what the searches were expected to take of the whole study
 * @param seconds what they took
 */
record Calibrations(Map<Integer, Map<String, Calibration>> found, double shareOfWork, double seconds) {
    static final Calibrations NONE = new Calibrations(Map.of(), 0, 0);

    Experiment scaled(int point, Experiment experiment) {
        return experiment.withEachController(controller -> {
            Calibration own = at(point).get(controller.name());
            return own == null ? controller : controller.withMarginScale(own.marginScale());
        });
    }

    List<ControllerResult> controllers(int point, Summary summary) {
        return summary.controllers().stream()
                .map(controller -> controller.withCalibration(at(point).get(controller.name())))
                .toList();
    }

    static List<Comparison> comparisons(Experiment experiment, List<ControllerResult> controllers, Summary summary) {
        CalibrationSpec spec = experiment.calibration();
        if (spec == null) {
            return summary.comparisons();
        }
        Map<String, ControllerResult> byName =
                controllers.stream().collect(Collectors.toMap(ControllerResult::name, Function.identity()));
        return summary.comparisons((pair, batches) -> pair.withAtEqualRisk(EqualRisk.of(
                spec,
                Objects.requireNonNull(byName.get(pair.a())),
                Objects.requireNonNull(byName.get(pair.b())),
                pair.difference(),
                batches)));
    }

    private Map<String, Calibration> at(int point) {
        return found.getOrDefault(point, Map.of());
    }
}
