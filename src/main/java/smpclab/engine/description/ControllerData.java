package smpclab.engine.description;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.SteadyStates;
import smpclab.engine.control.TerminalSets;
import smpclab.engine.description.ProblemData.Sides;
import smpclab.engine.design.Design;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.text.Words;

/**
 * The problem that one controller solves, in the plant's units. One that makes no plan has only a name and a scheme.
 */
@RecordBuilder
public record ControllerData(
        String name,
        String scheme,
        @Nullable String sets,
        @Nullable String firstInput,
        @Nullable String tightening,
        @Nullable String terminal,
        @Nullable Double mu,
        @Nullable String relax,
        @Nullable Double beta,
        @Nullable Integer scenarios,
        @Nullable Double offsetFree,
        @Nullable Matrix p,
        @Nullable Sides<Matrix> margins,
        @Nullable Sides<Vector> relaxation,
        @Nullable Ellipsoids ellipsoids,
        @Nullable Unreached unreached,
        @Nullable PlanSet terminalSet,
        @Nullable Steady steady) {

    /**
     * The state limits at the steps of a plan at which no input reaches them yet.
     *
     * @param until by limit, the first step at which one does; infinite where none ever does
     * @param allowance what its bound gains before that; infinite where the row is left out
     */
    public record Unreached(Vector until, Vector allowance) {}

    /**
     * The terminal condition {@code steady}.
     *
     * @param margins the widest of each limit
     * @param reserve by how much more the steady state keeps each limit
     * @param steps after so many of the continuation, the loop has died out to less than that
     */
    public record Steady(Sides<Vector> margins, Sides<Vector> reserve, int steps) {}

    /** A side without limits has none. */
    public record Ellipsoids(
            @Nullable PlanSet state, @Nullable PlanSet input) {}

    /** H·z ≤ h + relaxation·Δ, or ‖F·(z − x_op)‖ ≤ radius(t) + Δ. */
    public record PlanSet(
            @Nullable Matrix normals,
            @Nullable Vector bounds,
            @Nullable Vector relaxation,
            @Nullable Matrix factor,
            @Nullable Vector radius) {}

    /** @param spec with what the lab chose for it at the start */
    static ControllerData of(ScaledModel model, ControllerSpec spec) {
        ControllerDataBuilder data = ControllerDataBuilder.builder()
                .name(spec.name())
                .scheme(Words.keyword(spec.scheme()))
                .offsetFree(spec.offsetFree());
        if (!spec.scheme().plans()) {
            return data.build();
        }
        Design design = model.design();
        if (spec.scheme().isPenalised()) {
            data.mu(spec.mu() != null ? spec.mu() : design.defaultMu(spec));
        }
        if (spec.sets() == ControllerSpec.Sets.ELLIPSOID) {
            data.ellipsoids(new Ellipsoids(ellipsoid(model, spec, Side.STATE), ellipsoid(model, spec, Side.INPUT)));
        }
        return data.sets(Words.keyword(spec.sets()))
                .firstInput(Words.keyword(spec.firstInput()))
                .tightening(spec.scheme().isStochastic() ? Words.keyword(spec.tightening()) : null)
                .terminal(Words.keyword(spec.terminal()))
                .relax(spec.relax() == ControllerSpec.Relax.RADIUS ? null : Words.keyword(spec.relax()))
                .beta(spec.beta())
                .scenarios(spec.scenarios())
                .unreached(spec.sets() == Sets.POLYTOPE ? unreached(model, spec) : null)
                .steady(spec.terminal() == Terminal.STEADY ? steady(model, spec) : null)
                .p(design.terminalCost(spec))
                .margins(Sides.of(side -> margins(model, spec, side)))
                .relaxation(Sides.of(side -> model.limits(side).bounds().times(perDelta(spec, design.radius(side)))))
                .terminalSet(
                        spec.terminal() == Terminal.MAXIMAL
                                ? maximalSet(model, spec)
                                : spec.terminal().isEllipsoid() ? terminalEllipsoid(model, spec) : null)
                .build();
    }

    private static @Nullable Unreached unreached(ScaledModel model, ControllerSpec spec) {
        Vector distances = model.limits(Side.STATE).bounds();
        Vector until = Vector.of(distances.size(), row -> {
            int step = model.firstReached(Side.STATE, row);
            return step > model.n() ? Double.POSITIVE_INFINITY : step;
        });
        return until.max(1) > 1
                ? new Unreached(
                        until, distances.times(spec.scheme().relaxes() ? Double.POSITIVE_INFINITY : ScaledModel.INSIDE))
                : null;
    }

    private static Steady steady(ScaledModel model, ControllerSpec spec) {
        Margins shares = model.sets().margins(spec);
        return new Steady(
                Sides.of(side -> {
                    Vector distances = model.limits(side).bounds();
                    return Vector.of(distances.size(), row -> shares.widest(side, row) * distances.get(row));
                }),
                Sides.of(side -> model.limits(side).bounds().times(SteadyStates.reserve(side))),
                TerminalSets.stepsToDieOut(model));
    }

    private static double perDelta(ControllerSpec spec, double radius) {
        return spec.scheme().relaxes() ? 1 / radius : 0;
    }

    /** The last t = age + ℓ that a plan can meet. */
    private static int latest(ScaledModel model) {
        return model.horizon() + model.experiment().simulation().steps();
    }

    private static Matrix margins(ScaledModel model, ControllerSpec spec, Side side) {
        Margins shares = model.sets().margins(spec);
        Vector distances = model.limits(side).bounds();
        int times =
                distances.size() == 0 ? 1 : shares.upTo(side, 0, latest(model)).size();
        return Matrix.of(times, distances.size(), (t, row) -> shares.at(side, row, t) * distances.get(row));
    }

    /** Where there is no such set, 0 ≤ −1 stands for it. */
    private static PlanSet maximalSet(ScaledModel model, ControllerSpec spec) {
        ControllerLimits.TerminalSet set = TerminalSets.maximal(model, spec);
        if (set == null) {
            return new PlanSet(Matrix.zeros(1, model.n()), Vector.of(-1), Vector.zeros(1), null, null);
        }
        return new PlanSet(
                set.normals(),
                set.bounds(),
                Vector.of(
                        set.bounds().size(), i -> perDelta(spec, model.design().rN())),
                null,
                null);
    }

    private static @Nullable PlanSet ellipsoid(ScaledModel model, ControllerSpec spec, Side side) {
        Design design = model.design();
        Matrix factor = side == Side.STATE ? design.stateFactor() : design.inputFactor();
        return ellipsoid(
                model,
                spec,
                factor,
                design.radius(side),
                t -> design.risk().radius(side, t) * design.tube().sigma(t));
    }

    private static @Nullable PlanSet terminalEllipsoid(ScaledModel model, ControllerSpec spec) {
        Design design = model.design();
        boolean tight = spec.terminal() == Terminal.TIGHT && design.tube().kind() == TubeKind.CONTRACTIVE;
        return ellipsoid(
                model,
                spec,
                design.stateFactor(),
                design.rN(),
                t -> design.rho() * (tight ? design.tube().sigma(t) : 1));
    }

    private static @Nullable PlanSet ellipsoid(
            ScaledModel model, ControllerSpec spec, Matrix factor, double radius, IntToDoubleFunction margin) {
        if (Double.isInfinite(radius)) {
            return null;
        }
        int settled = Math.max(
                model.design().tube().settledAt(), model.design().risk().settledAt());
        Vector radii = spec.scheme().isStochastic()
                ? Vector.of(
                        Math.min(settled, latest(model)) + 1,
                        t -> radius - spec.marginScale() * margin.applyAsDouble(t))
                : Vector.of(radius);
        return new PlanSet(null, null, null, factor, radii);
    }
}
