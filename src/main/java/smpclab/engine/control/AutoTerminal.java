package smpclab.engine.control;

import java.util.HashMap;
import java.util.Map;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Scheme;

/** Chooses the terminal condition for {@code auto}, by one probe for all controllers with the same sets and margins. */
final class AutoTerminal {
    private final ScaledModel model;
    private final Map<ControllerSpec, Terminal> byProbe = new HashMap<>();

    AutoTerminal(ScaledModel model) {
        this.model = model;
    }

    /** The probe relaxes as little as it can, as MS-SMPC does under an exact penalty. */
    synchronized Terminal of(ControllerSpec controller) {
        ControllerSpec probe = Scheme.TWO_PHASE
                .named("")
                .withSets(controller.sets())
                .withFirstInput(FirstInput.HARD)
                .withTightening(controller.tightening())
                .withMarginScale(controller.marginFactor());
        return byProbe.computeIfAbsent(probe, this::choose);
    }

    private Terminal choose(ControllerSpec probe) {
        if (model.experiment().regulates()
                && model.sets().maximalSet(probe).rows() != null
                && needsNoRelaxation(probe, Terminal.MAXIMAL)) {
            return Terminal.MAXIMAL;
        }
        if (probe.sets() == Sets.ELLIPSOID || !hasSteadyStates(probe)) {
            return Terminal.NONE;
        }
        // Under none, a limit that no input reaches within the horizon is in no plan, so the probe would pass by
        // ignoring it.
        return model.longestDeadTime() > model.horizon()
                        || needsNoRelaxation(probe, Terminal.STEADY)
                        || !needsNoRelaxation(probe, Terminal.NONE)
                ? Terminal.STEADY
                : Terminal.NONE;
    }

    private boolean needsNoRelaxation(ControllerSpec probe, Terminal terminal) {
        return new NoiseFreeRun(new ControlProblem(model, probe.withTerminal(terminal), model.horizon()), 0)
                        .unrelaxedSteps()
                == model.experiment().simulation().steps();
    }

    /** Whether some steady state keeps the widest margins, for the end of every plan of a run. */
    private boolean hasSteadyStates(ControllerSpec probe) {
        return model.timeline().foreseenInARun(model.experiment().simulation().steps(), model.horizon()).stream()
                .allMatch(segment -> Room.forASteadyState(model, probe, segment));
    }
}
