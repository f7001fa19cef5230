package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Numbers;

/** Makes a controller's choices that depend on the start: its terminal condition, and the μ of an exact penalty. */
final class StartChoices {
    record Trial(FirstSolve first, NoiseFreeRun run) {}

    private final ScaledModel model;
    private final int warmStartSteps;
    private @Nullable Trial last;

    /** @param warmStartSteps how many solutions a run without noise is to keep */
    StartChoices(ScaledModel model, int warmStartSteps) {
        this.model = model;
        this.warmStartSteps = warmStartSteps;
    }

    /** A calibration chooses once, for the margins at scale 1. */
    ControllerSpec resolved(ControllerSpec given) {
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
            spec = spec.withMu(ControlLaw.EXACT_PENALTY * model.design().defaultMu(spec));
            spec = spec.withMu(sufficientMu(spec));
        }
        UnboundedPlans.refuse(model, spec);
        return spec.withMarginScale(given.marginScale());
    }

    double sufficientMu(ControllerSpec spec) {
        double own = spec.mu() != null ? spec.mu() : model.design().defaultMu(spec);
        double mu = own;
        for (int tries = 0; tries < 30 && relaxesNeedlessly(spec.withMu(mu)); tries++) {
            mu = Math.max(10 * mu, model.design().defaultMu(spec));
        }
        return mu == own ? own : Numbers.roundedUp(10 * mu);
    }

    /** A set point that comes later may pull far harder than the start does. */
    private boolean relaxesNeedlessly(ControllerSpec spec) {
        Trial trial = trial(spec);
        boolean atTheStart = trial.first().relaxesNeedlessly();
        if (atTheStart
                || !ControllerDefaults.exactPenaltyFor(spec)
                || model.timeline().lastChange() == 0) {
            return atTheStart;
        }
        int steps = trial.run().unrelaxedSteps();
        ControllerSpec least = spec.withMarginScale(spec.marginFactor()).withScheme(Scheme.TWO_PHASE);
        return steps < model.experiment().simulation().steps()
                && steps < new NoiseFreeRun(new ControlProblem(model, least, model.horizon()), 0).unrelaxedSteps();
    }

    /** The controller that was tried last is usually the one that runs, so that trial is kept. */
    Trial trial(ControllerSpec spec) {
        if (last == null || !last.first().problem.spec.equals(spec)) {
            FirstSolve first = FirstSolve.of(model, spec, model.horizon());
            last = new Trial(first, new NoiseFreeRun(first.problem, warmStartSteps));
        }
        return last;
    }
}
