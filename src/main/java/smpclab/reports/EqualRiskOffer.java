package smpclab.reports;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SimulationSpec;

/** The calibration that settles a trade of cost against risk. */
public final class EqualRiskOffer {
    /** A lower risk takes too long for one click. */
    private static final double[] RISKS = {0.01, 0.02, 0.05, 0.1, 0.2, 0.5};

    /** The runs have about so many events, which measure the risk to a tenth. */
    private static final int EVENTS = 400;

    private EqualRiskOffer() {}

    /**
     * It asks for a round risk that the safer of the two has shown to be in reach. It is empty where no controller has
     * margins, or the noise is recorded.
     */
    public static Optional<Experiment> of(Experiment experiment, RiskGap trade) {
        SimulationSpec simulation = experiment.simulation();
        if (simulation.recorded() != null
                || experiment.controllers().stream()
                        .noneMatch(each -> each.scheme().has(Scheme.Option.MARGIN_SCALE))) {
            return Optional.empty();
        }
        double safer = trade.other();
        double risk = safer == 0
                ? CalibrationSpec.USUAL.risk()
                : Arrays.stream(RISKS)
                        .filter(round -> round >= safer)
                        .findFirst()
                        .orElse(RISKS[RISKS.length - 1]);
        // The runs of a user's program are limited, and dear.
        int runs = experiment.hasExternalController()
                ? simulation.runs()
                : Math.max(simulation.runs(), (int) (EVENTS / risk));
        return Optional.of(experiment
                .withSweep(List.of())
                .withSimulation(simulation.withRuns(runs))
                .withCalibration(new CalibrationSpec(risk, trade.measure())));
    }
}
