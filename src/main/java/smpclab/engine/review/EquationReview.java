package smpclab.engine.review;

import static smpclab.engine.model.CalibrationSpec.USUAL;
import static smpclab.engine.text.Numbers.significant;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.model.Signal;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.Warning;
import smpclab.engine.simulation.Departure;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;

/** Where a plant's equations do not behave as its model does. */
public final class EquationReview {

    private EquationReview() {}

    /** No design is certified for equations, so the remedy is to measure the risk on them, and tune the margins to it. */
    static Optional<Remedy> calibrate(Experiment experiment) {
        SimulationSpec simulation = experiment.simulation();
        boolean hasLimits = Stream.of(Side.values())
                .anyMatch(side -> experiment.plant().limits(side).count() > 0);
        try {
            return experiment.calibration() != null || !hasLimits
                    ? Optional.empty()
                    : Optional.of(new Remedy(
                            "Tune the margins to a risk of " + Numbers.percent(USUAL.risk()) + " of the runs",
                            experiment
                                    .withSweep(List.of())
                                    .withSimulation(
                                            simulation.withRuns(Math.max(simulation.runs(), USUAL.fewestRuns())))
                                    .withCalibration(USUAL)));
        } catch (InvalidInputException refused) {
            // As for recorded noise, or where no controller has margins.
            return Optional.empty();
        }
    }

    /** It takes two runs of each controller, and none of the Monte Carlo. */
    public static Optional<Warning> farFromTheModel(Simulation simulation) {
        return Departure.of(simulation).map(departure -> {
            Signal state = simulation.experiment().plant().states().get(departure.state());
            String unit = state.unit().isEmpty() ? "" : " " + state.unit();
            String gap = Double.isNaN(departure.onEquations())
                    ? " diverges on the equations at step " + departure.step() + ", and not on the linear model"
                    : " takes " + state.name() + " to " + significant(departure.onEquations()) + unit + " at step "
                            + departure.step() + " on the equations, against " + significant(departure.onModel()) + unit
                            + " on the linear model";
            return new Warning(
                    Warnings.FAR_FROM_OPERATING_POINT,
                    "Even without noise, " + departure.controller() + gap
                            + ". The model, which every plan uses, holds only near the operating point. Start nearer to"
                            + " it, move it to where the plant will run, or let calibration tune the margins.");
        });
    }

    static Optional<Warning> failures(Experiment experiment, @Nullable EquationRuns runs) {
        if (runs == null || runs.failures().isEmpty()) {
            return Optional.empty();
        }
        List<EquationRuns.Failure> failures = runs.failures();
        return Optional.of(new Warning(
                Warnings.UNSOLVED_EQUATIONS,
                failures.stream()
                                .map(failure -> fault(experiment, failure))
                                .distinct()
                                .map(fault -> fault + " in "
                                        + Words.series(
                                                failures.stream()
                                                        .filter(each -> fault(experiment, each)
                                                                .equals(fault))
                                                        .map(each -> Words.count(each.runs(), "run") + " of "
                                                                + each.controller())
                                                        .toList(),
                                                "and")
                                        + ". ")
                                .collect(Collectors.joining())
                        + "Those runs count as diverged. "
                        + failures.stream()
                                .map(failure -> advice(failure.cause()))
                                .distinct()
                                .collect(Collectors.joining(" "))));
    }

    private static String fault(Experiment experiment, EquationRuns.Failure failure) {
        return "The equation of "
                + experiment.plant().states().get(failure.equation()).name() + " ("
                + ParsedEquations.path(failure.equation()) + ") "
                + switch (failure.cause()) {
                    case NOT_FINITE -> "gave no finite number";
                    case TOO_MANY_STEPS ->
                        "needed more than the limit of " + Words.count(SizeLimits.INTEGRATOR_STEPS, "step")
                                + " within one sample";
                };
    }

    private static String advice(EquationRuns.Cause cause) {
        return switch (cause) {
            case NOT_FINITE ->
                "Either the state ran away, or it left the range in which the equation holds. Where the plant has a stop, write it in, as in sqrt(max(h, 0)).";
            case TOO_MANY_STEPS ->
                "Either the state ran away, or the equation is stiff there or switches back and forth. Write tanh(100*v) for sign(v), or sample faster.";
        };
    }
}
