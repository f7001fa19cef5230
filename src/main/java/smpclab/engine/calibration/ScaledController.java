package smpclab.engine.calibration;

import java.util.List;
import java.util.Optional;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;

/**
 * One controller at one scale of its margins, alone in a simulation.
 *
 * @param largest whether a larger scale was asked for, and left no first plan
 */
public record ScaledController(Simulation simulation, double scale, boolean largest) {
    /** The number of the search's first run. No experiment has so many, so its own runs are fresh. */
    public static final int FIRST_RUN = 1 << 30;

    private static final int BISECTIONS = 12;

    /**
     * The controller at a scale, or else at about the largest one that leaves a first plan. It is empty where none does.
     * Margins only shrink the feasible set, so a bisection finds that scale, with no runs.
     */
    public static Optional<ScaledController> of(ScaledModel model, ControllerSpec resolved, double wanted, int runs) {
        double scale = wanted;
        if (!hasPlan(model, resolved, wanted)) {
            if (!hasPlan(model, resolved, 0)) {
                return Optional.empty();
            }
            scale = 0;
            double infeasible = wanted;
            for (int i = 0; i < BISECTIONS; i++) {
                double middle = RiskCurve.rounded((scale + infeasible) / 2);
                if (hasPlan(model, resolved, middle)) {
                    scale = middle;
                } else {
                    infeasible = middle;
                }
            }
        }
        Simulation alone = new Simulation(model, List.of(resolved.withMarginScale(scale)), runs);
        return Optional.of(new ScaledController(alone, scale, scale < wanted));
    }

    private static boolean hasPlan(ScaledModel model, ControllerSpec spec, double scale) {
        return FirstSolve.of(model, spec.withMarginScale(scale), model.horizon())
                .hasPlan();
    }

    public Evaluation evaluation(CalibrationSpec spec, boolean fine, Tally tally, double coarseCost) {
        Summary summary = new Summary(tally);
        MeasuredRisk risk = summary.risks().getFirst();
        return new Evaluation(
                scale,
                fine,
                largest,
                risk.of(spec.measure()).value(),
                risk.average().value(),
                summary.meanCost(0),
                coarseCost);
    }
}
