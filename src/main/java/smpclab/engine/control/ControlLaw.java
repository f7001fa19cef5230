package smpclab.engine.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Plan;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;

/** One controller of an experiment, made ready for its start. Threads share it. */
public sealed interface ControlLaw {
    /** Long enough for a run to leave its start behind, and short enough to keep in memory. */
    int WARM_START_STEPS = 200;

    /** The μ of an exact penalty, as a multiple of the default. */
    double EXACT_PENALTY = 1e4;

    /** The controller, with the terminal condition and the exact penalty that the lab chose for it. */
    ControllerSpec spec();

    /** A controller with no plan at the start. */
    record Infeasible(ControllerSpec spec, String reason) implements ControlLaw {}

    /**
     * A controller that runs.
     *
     * @param path the first plan, as {@code plan} is but in scaled coordinates. An external controller has neither.
     * @param startsUnrelaxed whether that plan keeps all of its sets, as a promise needs
     */
    record Ready(
            ControllerSpec spec,
            @Nullable Plan plan,
            @Nullable NominalPath path,
            boolean startsUnrelaxed,
            Controllers controllers)
            implements ControlLaw {}

    static ControlLaw of(ScaledModel model, ControllerSpec given) {
        ControllerSpec spec = resolved(model, given);
        if (spec.scheme().isExternal()) {
            return new Ready(spec, null, null, false, playback(model, spec));
        }
        if (!spec.scheme().plans()) {
            NominalPath path = new LinearFeedback(model, 1).plan(0, new Estimate(model, 1));
            return new Ready(
                    spec,
                    Predictions.of(model, spec, path, 0, 0),
                    path,
                    false,
                    lanes -> new LinearFeedback(model, lanes));
        }
        FirstSolve solve = FirstSolve.of(model, spec, model.horizon());
        if (!solve.hasPlan()) {
            return new Infeasible(spec, Diagnosis.reason(solve));
        }
        ControlProblem problem = solve.problem;
        NominalPath path = solve.plan();
        List<Solution> warmStarts = NoiseFreeRun.solutions(
                problem, Math.min(model.experiment().simulation().steps(), WARM_START_STEPS));
        return new Ready(
                spec,
                Predictions.of(model, spec, path, solve.deltaR(), solve.penalty()),
                path,
                StartObstacle.isAbsent(solve),
                new PredictiveControllers(problem, warmStarts, null, null));
    }

    private static Controllers playback(ScaledModel model, ControllerSpec spec) {
        double[] inputs =
                spec.applied() == null ? new double[0] : spec.applied().values();
        return lanes -> {
            if (spec.lacksInputs() && model.experiment().needsProgram()) {
                String path = "controllers[" + model.experiment().controllers().indexOf(spec) + "]";
                throw new InvalidInputException(
                        path,
                        path
                                + " is external and holds no inputs, so it needs its program. Submit the experiment to a running lab,"
                                + " and let the program step that job. The experiment in its result then runs with no program.");
            }
            return new InputPlayback(model, inputs, lanes);
        };
    }

    /** Makes the choices that depend on the start. A calibration makes them once, for the margins at scale 1. */
    static ControllerSpec resolved(ScaledModel model, ControllerSpec given) {
        ControllerSpec spec = model.experiment().calibration() == null ? given : given.withMarginScale(1);
        if (spec.terminal() == Terminal.AUTO) {
            spec = spec.withTerminal(model.autoTerminal(spec));
        } else if (spec.terminal() == Terminal.MAXIMAL_OR_NONE) {
            ControllerSpec maximal = spec.withTerminal(Terminal.MAXIMAL);
            boolean reached = model.experiment().regulates()
                    && FirstSolve.of(model, maximal, model.horizon()).hasUnrelaxedPlan();
            spec = reached ? maximal : spec.withTerminal(Terminal.NONE);
        }
        if (spec.scheme().drawsScenarios()) {
            spec = spec.withScenarios(model.experiment().design().scenarios(spec));
        }
        if (spec.exactPenalty() && spec.mu() == null) {
            spec = spec.withMu(EXACT_PENALTY * model.design().defaultMu(spec));
            spec = spec.withMu(sufficientMu(model, spec));
        }
        UnboundedPlans.refuse(model, spec);
        return spec.withMarginScale(given.marginScale());
    }

    /**
     * The controller's μ or, where its run without noise first relaxes only to save cost, one that is well above what stops that.
     */
    static double sufficientMu(ScaledModel model, ControllerSpec spec) {
        double own = spec.mu() != null ? spec.mu() : model.design().defaultMu(spec);
        double mu = own;
        for (int tries = 0; tries < 30 && relaxesNeedlessly(model, spec.withMu(mu)); tries++) {
            mu = Math.max(10 * mu, model.design().defaultMu(spec));
        }
        return mu == own ? own : Numbers.roundedUp(10 * mu);
    }

    /** A set point that comes later may pull far harder than the start does. */
    private static boolean relaxesNeedlessly(ScaledModel model, ControllerSpec spec) {
        FirstSolve first = FirstSolve.of(model, spec, model.horizon());
        if (first.relaxesNeedlessly()
                || !ControllerDefaults.exactPenaltyFor(spec)
                || model.timeline().lastChange() == 0) {
            return first.relaxesNeedlessly();
        }
        int steps = NoiseFreeRun.unrelaxedSteps(first.problem);
        ControllerSpec least = spec.withMarginScale(spec.marginFactor()).withScheme(Scheme.TWO_PHASE);
        return steps < model.experiment().simulation().steps()
                && steps < NoiseFreeRun.unrelaxedSteps(new ControlProblem(model, least, model.horizon()));
    }
}
