package smpclab.engine.design;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Noise;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Side;
import smpclab.engine.result.Check;
import smpclab.engine.result.DesignSummary;

/**
 * A finished design. It is a function of the experiment and of {@link #pinned}, so designing that again gives the same
 * bits.
 *
 * @param pinned the experiment's design with every choice filled in; Wu is null without input limits
 * @param stateFactor F with ‖z‖_Wx = ‖F·z‖
 * @param inputFactor F with ‖v‖_Wu = ‖F·v‖. It has a row for each direction that the input limits see.
 * @param rx infinite without state limits; likewise {@code ru}
 * @param rN the lesser of them; with rate limits alone, the radius within which the feedback keeps those
 * @param p the terminal cost of the tube
 * @param costToGo the P of P = A_KᵀPA_K + Q + KᵀR̃K
 * @param nu the factor in the contractive tube's terminal cost; null for the other tube
 * @param noise the plant's
 * @param centre absolute; the limits of {@code plant} are measured from it
 * @param stateScales a typical size of each state
 * @param prices null where the experiment has none
 */
@RecordBuilder
public record Design(
        DiscretePlant plant,
        DesignSpec pinned,
        Risk risk,
        Tube tube,
        Matrix stateFactor,
        Matrix inputFactor,
        double rx,
        double ru,
        double rN,
        Matrix p,
        Matrix costToGo,
        @Nullable Double nu,
        Noise noise,
        @Nullable KalmanFilter filter,
        OperatingPoint centre,
        Vector stateScales,
        @Nullable PriceScales prices,
        List<Check> checks)
        implements DesignBuilder.With {

    private static final double MU_FACTOR = 20;

    public Design {
        checks = List.copyOf(checks);
    }

    public Matrix k() {
        return Objects.requireNonNull(pinned.k());
    }

    public double lambda() {
        return Objects.requireNonNull(pinned.lambda());
    }

    public Matrix wx() {
        return Objects.requireNonNull(pinned.wx());
    }

    /** A + BK. */
    public Matrix closedLoop() {
        return plant.closedLoop(k());
    }

    public double rho() {
        return risk.rho();
    }

    /** Only the joint tightening uses the tube, and so its terminal cost. */
    public Matrix terminalCost(ControllerSpec controller) {
        return controller.tightening() == Tightening.JOINT ? p : costToGo;
    }

    /** 20·rN·λmax(P·Wx), which follows the problem's units, and more than prices could gain from a unit of Δ. */
    public double defaultMu(ControllerSpec controller) {
        Matrix root = Cholesky.of(wx()).orElseThrow().lower();
        double radius = Double.isFinite(rN) ? rN : rho();
        double mu = MU_FACTOR * radius * Ellipsoids.largestRatio(root.transpose(), terminalCost(controller))
                + (prices == null ? 0 : prices.stake() / radius);
        return mu > 0 ? mu : 1;
    }

    /** The radius that a relaxation of a side is measured against. */
    public double radius(Side side) {
        return switch (side) {
            case STATE -> rx;
            case INPUT -> ru;
            case RATE -> rN;
        };
    }

    public boolean certified() {
        return checks.stream().allMatch(Check::holds);
    }

    public DesignSummary summary() {
        return new DesignSummary(
                tube.kind(),
                plant.a(),
                plant.b(),
                plant.e().columns() == 0 ? null : plant.e(),
                k(),
                costToGo,
                filter == null ? null : filter.gain(),
                lambda(),
                wx(),
                pinned.wu(),
                rho(),
                finite(rx),
                finite(ru),
                nu,
                certified(),
                checks);
    }

    private static @Nullable Double finite(double radius) {
        return Double.isFinite(radius) ? radius : null;
    }
}
