package smpclab.engine.control;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.PriceScales;
import smpclab.engine.design.Targets;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.solver.PackedMatrix;

/** An experiment's schedule in scaled coordinates: what holds at each step. Threads share it. */
public final class Timeline {
    /** What holds from one change of the schedule to the next. */
    public static final class Segment {
        /** (x̄, ū), with no b̂. */
        public final double[] target;

        /** E·d under the forecast. */
        public final double[] drift;

        /** Null where the experiment has none. */
        public final @Nullable Price price;

        final BySide<double[]> bounds;
        /** The target if there were no limits. */
        final double[] cheapestTarget;

        /** How that moves with b̂; null where no controller estimates one. */
        final @Nullable PackedMatrix sensitivity;

        /** Null where the limits have no say in the target. */
        final @Nullable FreeTargets free;

        private Segment(
                double[] cheapestTarget,
                double[] drift,
                @Nullable Price price,
                BySide<double[]> bounds,
                @Nullable PackedMatrix sensitivity,
                @Nullable FreeTargets free) {
            this.cheapestTarget = cheapestTarget;
            this.drift = drift;
            this.price = price;
            this.bounds = bounds;
            this.sensitivity = sensitivity;
            this.free = free;
            target = cheapestTarget.clone();
            if (free != null) {
                free.bringWithin(target, bounds, free.newSearch());
            }
        }

        /** The b of {@link ScaledModel#limitRows}, which is 1 where the experiment is anchored. */
        public double[] bounds(Side side) {
            return bounds.get(side);
        }

        /** Writes what b̂ adds to (x̄, ū). */
        void targetChange(double[] bias, double[] out) {
            Objects.requireNonNull(sensitivity).multiply(bias, 0, out, 0);
        }
    }

    private final Segment[] byStep;
    private final boolean preview;
    private final boolean atRest;
    /** By step, since when the sensitivity has been the same; −1 where b̂ does not just move the target by that. */
    private final int[] sensitivitySince;

    Timeline(Experiment experiment, ScaledModel model) {
        Schedule schedule = experiment.schedule();
        preview = schedule.preview();
        atRest = schedule.reference().isEmpty() && schedule.disturbance().isEmpty() && !schedule.hasPrices();
        PriceScales prices = model.design().prices();
        Targets targets = new Targets(experiment, model.design());
        Matrix toScaled = model.toState().diagonalWith(model.toInput());
        Matrix fromState = model.fromScaled(Side.STATE);
        boolean offsetFree = experiment.controllers().stream().anyMatch(spec -> spec.offsetFree() != null);
        double[] inputBounds =
                bounds(model, Side.INPUT, experiment.plant().limits(Side.INPUT).bounds());
        double[] rateBounds = bounds(model, Side.RATE, model.limits(Side.RATE).bounds());
        Vector atOrigin = model.limits(Side.STATE).normals().times(model.origin(Side.STATE));

        int[] changes = schedule.changes();
        byStep = new Segment[changes[changes.length - 1] + 1];
        sensitivitySince = new int[byStep.length];
        Matrix last = Matrix.zeros(0, 0);
        int since = -1;
        Map<Matrix, FreeTargets> freeTargets = new HashMap<>();
        boolean hasLimits =
                model.limits(Side.STATE).count() + model.limits(Side.INPUT).count() > 0;
        for (int i = 0; i < changes.length; i++) {
            int step = changes[i];
            Matrix sensitivity =
                    offsetFree ? toScaled.times(targets.sensitivity(step)).times(fromState) : last;
            Matrix directions = toScaled.times(targets.freeDirections(step));
            FreeTargets free = hasLimits && directions.columns() > 0
                    ? freeTargets.computeIfAbsent(directions, key -> new FreeTargets(model, key))
                    : null;
            if (!sensitivity.equals(last) || free != null) {
                since = sensitivity.largestMagnitude() > 0 && free == null ? step : -1;
                last = sensitivity;
            }
            double[] stateBounds =
                    bounds(model, Side.STATE, experiment.stateBounds(step).minus(atOrigin));
            Segment segment = new Segment(
                    toScaled.times(targets.at(step)).toArray(),
                    model.toState().times(targets.drift(step)).toArray(),
                    prices == null ? null : new Price(model, prices, experiment.prices(step)),
                    new BySide<>(stateBounds, inputBounds, rateBounds),
                    offsetFree ? PackedMatrix.of(sensitivity) : null,
                    free);
            int end = i + 1 < changes.length ? changes[i + 1] : byStep.length;
            Arrays.fill(byStep, step, end, segment);
            Arrays.fill(sensitivitySince, step, end, since);
        }
    }

    private static double[] bounds(ScaledModel model, Side side, Vector fromOrigin) {
        return Vector.of(
                        fromOrigin.size(),
                        i -> fromOrigin.get(i) / model.limits(side).bounds().get(i))
                .toArray();
    }

    public Segment at(int step) {
        return byStep[Math.min(step, byStep.length - 1)];
    }

    /** What the plan of a step takes to hold some stages later. */
    Segment foreseen(int step, int stage) {
        return at(preview ? step + stage : step);
    }

    /** The segments that hold a number of stages after some step of a run. */
    List<Segment> foreseenInARun(int steps, int stage) {
        return IntStream.range(0, Math.min(steps, byStep.length))
                .mapToObj(k -> foreseen(k, stage))
                .distinct()
                .toList();
    }

    /** Whether b̂ moves all the targets of a plan by one steady state. */
    boolean movesTargetsAlike(int step, int horizon) {
        int since = sensitivitySince[Math.min(preview ? step + horizon : step, byStep.length - 1)];
        return since >= 0 && since <= step;
    }

    /** The step from which nothing changes. */
    public int lastChange() {
        return byStep.length - 1;
    }

    /** Whether there is no reference, forecast or price, so that every target and drift is 0. */
    public boolean isAtRest() {
        return atRest;
    }
}
