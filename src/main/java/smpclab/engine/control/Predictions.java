package smpclab.engine.control;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.result.Plan;
import smpclab.engine.result.PlanBuilder;

/** What a plan promises: the predicted bounds, (80) and (81) of the paper, and the radii that it needs. */
public final class Predictions {
    private Predictions() {}

    static Plan of(ScaledModel model, ControllerSpec spec, NominalPath path, double deltaR, double penalty) {
        Vector x0 = model.experiment().simulation().x0();
        Matrix z = model.absolute(Side.STATE, path.z());
        PlanBuilder plan = PlanBuilder.builder()
                .z(Matrix.of(z.rows(), z.columns(), (i, j) -> i == 0 ? x0.get(j) : z.get(i, j)))
                .v(model.absolute(Side.INPUT, path.v()))
                .deltaR(deltaR)
                .objective(path.cost(model, spec) + penalty);
        return (model.experiment().isAnchored() ? withEllipsoids(plan, model, path, spec.marginScale()) : plan).build();
    }

    /** For each limit a row, and in it for ℓ = 1…N the probability that it is kept when the first plan is followed. */
    public static Matrix ofLimits(ScaledModel model, NominalPath path, Side side) {
        Matrix rows = model.limitRows(side);
        List<Vector> planned = IntStream.rangeClosed(1, model.horizon())
                .mapToObj(stage -> rows.times(path.signal(model, side, stage)))
                .toList();
        return Matrix.of(rows.rows(), model.horizon(), (row, i) -> {
            double room = model.timeline().at(i + 1).bounds(side)[row]
                    + ScaledModel.INSIDE
                    - planned.get(i).get(row);
            return model.design()
                    .risk()
                    .probabilityWithin(room / model.sets().standardDeviations().at(side, row, i + 1));
        });
    }

    private static PlanBuilder withEllipsoids(PlanBuilder plan, ScaledModel model, NominalPath path, double scale) {
        Design design = model.design();
        int horizon = model.horizon();
        Matrix inputEllipsoid = model.inputEllipsoid();
        // ‖z_ℓ‖_Wx and ‖v_ℓ‖_Wu for ℓ = 1…N
        Vector states =
                Vector.of(horizon, i -> model.unit() * path.z().row(i + 1).norm());
        Vector inputs = Vector.of(
                horizon,
                i -> Double.isInfinite(design.ru())
                        ? 0
                        : design.ru()
                                * inputEllipsoid
                                        .times(path.signal(model, Side.INPUT, i + 1))
                                        .norm());
        double terminal =
                states.get(horizon - 1) + scale * design.rho() * design.tube().sigma(horizon);
        Double neededRx = neededRadius(model, Side.STATE, states, terminal, scale);
        Double neededRu = neededRadius(model, Side.INPUT, inputs, terminal, scale);
        return plan.pState(bounds(design, states, design.rx()))
                .pInput(bounds(design, inputs, design.ru()))
                .neededRx(neededRx)
                .neededRu(neededRu)
                .gammaX(neededRx == null ? null : neededRx / design.rx())
                .gammaU(neededRu == null ? null : neededRu / design.ru());
    }

    /** 1 − φ((r − ‖s_ℓ‖)/σ(ℓ)), or 0 where no room is left. */
    private static Vector bounds(Design design, Vector norms, double radius) {
        return Vector.of(norms.size(), i -> {
            double room = radius - norms.get(i);
            double inSigmas = room / design.tube().sigma(i + 1);
            if (!(room > 0)) {
                return 0;
            }
            return Double.isInfinite(inSigmas) ? 1 : 1 - design.risk().violationLevel(inSigmas);
        });
    }

    /** The least r̄ ≥ r under which the plan meets the ellipsoidal constraints; null where the side has no limit. */
    private static @Nullable Double neededRadius(
            ScaledModel model, Side side, Vector norms, double terminal, double scale) {
        Design design = model.design();
        double needed = Math.max(design.radius(side), terminal);
        for (int stage = 1; stage < model.horizon(); stage++) {
            needed = Math.max(
                    needed,
                    norms.get(stage - 1)
                            + scale
                                    * design.risk().radius(side, stage)
                                    * design.tube().sigma(stage));
        }
        return Double.isInfinite(needed) ? null : needed;
    }
}
