package smpclab.engine.control;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.Feedforward;

/**
 * Gives one thread the {@link Preview} of each step. Without an estimate b̂ that depends on the step alone, so all runs
 * and threads share it. An estimate usually only translates it. Those of the step before stay as they are, for its plans.
 */
final class Previews {
    /** The previews of a problem that are kept. Steps that foresee the same have one slot. */
    static final class Shared {
        private static final int MOST_NUMBERS = 1_000_000;

        private final int[] slots;
        private final AtomicReferenceArray<Preview> kept;

        Shared(Timeline timeline, PlanLayout layout, int constraints) {
            slots = new int[timeline.lastChange() + 1];
            for (int k = 1; k < slots.length; k++) {
                boolean same = timeline.at(k - 1) == timeline.foreseen(k, layout.horizon());
                slots[k] = slots[k - 1] + (same ? 0 : 1);
            }
            kept = new AtomicReferenceArray<>(
                    Math.min(slots[slots.length - 1] + 1, MOST_NUMBERS / (2 * layout.length() + 3 * constraints)));
        }

        int slot(int k) {
            return slots[Math.min(k, slots.length - 1)];
        }
    }

    private final ControlProblem problem;
    private final PlanLayout layout;
    private final Timeline timeline;
    private final Shared shared;
    private final Feedforward feedforward;

    /** For even and odd steps: by lane, and last for all lanes. Each is made when it is first needed. */
    private final @Nullable Preview[][] own;

    private final double[][] maps;
    private final double[] targets;
    private final double[] drifts;
    private final double[] target;
    private final double[] noBias;
    private final int lanes;

    private final EstimatedTargets estimated = new EstimatedTargets();

    Previews(ControlProblem problem, Shared shared, int lanes) {
        this.lanes = lanes;
        this.problem = problem;
        this.shared = shared;
        layout = problem.layout;
        timeline = problem.model.timeline();
        feedforward = new Feedforward(problem.problem);
        own = new Preview[2][lanes + 1];
        maps = problem.constraints.stream()
                .map(each -> each.constraint().map().toFlatArray())
                .toArray(double[][]::new);
        targets = new double[layout.length()];
        drifts = new double[layout.stages() * layout.size()];
        target = new double[layout.n() + layout.m()];
        noBias = new double[layout.n()];
    }

    /** For a lane under its estimate b̂. */
    Preview at(int k, int lane, double[] bias) {
        Preview free = own(k, lane);
        // The terminal equality moves with the target, so a translation would shift it wrongly.
        // Scenarios add to the shifts of each row, which a translation does not write.
        if (!isKept(k)
                || problem.spec.scheme().drawsScenarios()
                || problem.spec.terminal() == Terminal.TARGET
                || !timeline.movesTargetsAlike(k, layout.horizon())) {
            return fill(free, k, bias);
        }
        timeline.at(k).targetChange(bias, free.translation);
        if (layout.continues()) {
            problem.model.steadyStates().writeBest(free.translation, bias, free.constantTranslation, 0);
        }
        free.translate(unbiased(k));
        return free;
    }

    /** The same for b̂ = 0. */
    Preview unbiased(int k) {
        if (!isKept(k)) {
            return fill(own(k, lanes), k, noBias);
        }
        Preview kept = shared.kept.get(shared.slot(k));
        if (kept == null) {
            kept = fill(new Preview(problem), k, noBias);
            shared.kept.set(shared.slot(k), kept);
        }
        return kept;
    }

    private Preview own(int k, int lane) {
        Preview preview = own[k % 2][lane];
        if (preview == null) {
            preview = new Preview(problem);
            own[k % 2][lane] = preview;
        }
        return preview;
    }

    private boolean isKept(int k) {
        return shared.slot(k) < shared.kept.length();
    }

    private Preview fill(Preview preview, int k, double[] bias) {
        writeTargets(k, bias);
        if (layout.continues()) {
            double[] drift = timeline.foreseen(k, layout.horizon()).drift;
            for (int i = 0; i < drift.length; i++) {
                preview.shifts.tailDrift[i] = drift[i] + bias[i];
            }
            problem.model
                    .steadyStates()
                    .writeBest(target, preview.shifts.tailDrift, targets, layout.decisionAt(layout.horizon()));
        }
        double[] path = preview.path;
        System.arraycopy(targets, 0, path, 0, layout.size());
        feedforward.solve(targets, drifts, path);
        for (int j = 0; j < maps.length; j++) {
            PlanConstraint constraint = problem.constraints.get(j);
            int at = constraint.at(layout);
            double shift = constraint.boundShift(timeline.foreseen(k, constraint.step()));
            // The solver measures a cone, and a limit that lasts, from the path itself.
            if (!constraint.isCone() && constraint.kind() != PlanConstraint.Kind.LASTING_LIMIT) {
                shift -= Dense.dot(maps[j], 0, path, at, maps[j].length);
            }
            if (constraint.kind() == PlanConstraint.Kind.TARGET) {
                shift += Dense.dot(maps[j], 0, targets, at, maps[j].length);
            }
            preview.shifts.values[j] = shift;
        }
        writePrices(k, preview.shifts.linearCost);
        preview.update();
        return preview;
    }

    /** They stay out of the feedforward. A linear program's would lie so far away that rounding would blur the limits. */
    private void writePrices(int k, double[] linearCost) {
        for (int stage = 0; stage <= layout.horizon(); stage++) {
            Price price = timeline.foreseen(k, stage).price;
            if (price == null) {
                return;
            }
            boolean isEnd = stage == layout.horizon();
            System.arraycopy(isEnd ? price.ofEnd : price.ofSignals, 0, linearCost, layout.stateAt(stage), layout.n());
            if (!isEnd) {
                System.arraycopy(price.ofSignals, layout.n(), linearCost, layout.inputAt(stage), layout.m());
            }
        }
    }

    /** It leaves the last of them in {@link #target}. */
    private void writeTargets(int k, double[] bias) {
        int n = layout.n();
        Timeline.Segment last = null;
        for (int stage = 0; stage <= layout.horizon(); stage++) {
            Timeline.Segment segment = timeline.foreseen(k, stage);
            if (segment != last) {
                estimated.write(segment, bias, target);
                last = segment;
            }
            // The first stage of the velocity form has v₋₁ too.
            System.arraycopy(target, 0, targets, layout.stateAt(stage), stage == 0 ? layout.size() : n);
            if (stage < layout.horizon()) {
                System.arraycopy(target, n, targets, layout.inputAt(stage), layout.m());
                for (int i = 0; i < n; i++) {
                    drifts[stage * layout.size() + i] = segment.drift[i] + bias[i];
                }
            }
        }
    }
}
