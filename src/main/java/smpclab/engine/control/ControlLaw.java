package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.result.Plan;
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
        StartChoices choices = new StartChoices(model, WARM_START_STEPS);
        ControllerSpec spec = choices.resolved(given);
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
        StartChoices.Trial trial = choices.trial(spec);
        FirstSolve solve = trial.first();
        if (!solve.hasPlan()) {
            return new Infeasible(spec, Diagnosis.reason(solve));
        }
        ControlProblem problem = solve.problem;
        NominalPath path = solve.plan();
        return new Ready(
                spec,
                Predictions.of(model, spec, path, solve.deltaR(), solve.penalty()),
                path,
                StartObstacle.isAbsent(solve),
                new PredictiveControllers(problem, trial.run().warmStarts(), null, null));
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

    /** Makes the choices that depend on the start. */
    static ControllerSpec resolved(ScaledModel model, ControllerSpec given) {
        return new StartChoices(model, 0).resolved(given);
    }

    /**
     * The controller's μ or, where its run without noise first relaxes only to save cost, one that is well above what stops that.
     */
    static double sufficientMu(ScaledModel model, ControllerSpec spec) {
        return new StartChoices(model, 0).sufficientMu(spec);
    }
}
