package smpclab.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.FieldRules;
import smpclab.engine.validation.Problems;

/** What an experiment needs for its calibration. */
public final class CalibrationRules {
    private CalibrationRules() {}

    public static void check(
            Problems problems,
            @Nullable CalibrationSpec calibration,
            List<ControllerSpec> controllers,
            SimulationSpec simulation,
            List<SweepAxis> sweep) {
        if (calibration == null) {
            return;
        }
        FieldRules rules = new FieldRules(problems);
        double risk = calibration.risk();
        rules.require(
                "calibration.risk",
                risk,
                risk >= CalibrationSpec.LEAST_RISK && risk < 1,
                "must be at least 0.0001 and below 1." + ExperimentRules.percentHint(risk));
        if (simulation.recorded() != null) {
            rules.refuse(
                    "calibration",
                    "needs many runs of its own, but simulation.recorded takes the place of the draws. Remove one of the two.");
        }
        if (controllers.stream().noneMatch(each -> each.scheme().has(Scheme.Option.MARGIN_SCALE))) {
            rules.refuse(
                    "calibration",
                    "tunes margins, but no controller has margins. Add one that has, such as ms-smpc, or remove this.");
        }
        for (int i = 0; i < sweep.size(); i++) {
            if (sweep.get(i).path().strip().endsWith(".marginScale")) {
                rules.refuse(
                        "sweep[" + i + "].path",
                        "is a marginScale, which calibration chooses. Sweep calibration.risk, or remove calibration.");
            }
        }
    }
}
