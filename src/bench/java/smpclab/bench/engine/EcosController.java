package smpclab.bench.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;

/**
 * MS-SMPC on ellipsoids as a sparse cone programme for ECOS, written from the method and not from the lab's own
 * formulation. The variables are (v₀, z₁, v₁, …, z_N, Δ, t) in the user's units, where t bounds the quadratic cost.
 */
final class EcosController {
    private final Experiment experiment;
    private final Design design;
    private final ControllerSpec spec;
    private final int n;
    private final int m;
    private final int horizon;
    private final int delta;
    private final SparseRows cones = new SparseRows();
    private final List<Integer> coneSizes = new ArrayList<>();
    private final Ecos ecos;

    /** @param start whose cost scales t to about 1, where ECOS is fastest and most exact */
    EcosController(ScaledModel model, ControllerSpec spec, Vector start) {
        experiment = model.experiment();
        design = model.design();
        this.spec = spec;
        n = experiment.plant().stateCount();
        m = experiment.plant().inputCount();
        horizon = experiment.design().horizon();
        delta = horizon * (n + m);
        double costScale = design.terminalCost(spec).quadraticForm(start);

        addHalfSpaces();
        int halfSpaces = cones.count();
        addEllipsoids();
        addCost(experiment.design(), costScale);
        double[] c = new double[delta + 2];
        c[delta] = Objects.requireNonNullElse(spec.mu(), design.defaultMu(spec)) / costScale;
        c[delta + 1] = 1;
        ecos = new Ecos(c, dynamics(), cones, halfSpaces, coneSizes);
    }

    private int v(int stage) {
        return stage * (n + m);
    }

    private int z(int stage) {
        return v(stage) - n;
    }

    private SparseRows dynamics() {
        SparseRows rows = new SparseRows();
        for (int stage = 0; stage < horizon; stage++) {
            for (int i = 0; i < n; i++) {
                rows.row(0)
                        .put(z(stage + 1) + i, 1)
                        .put(v(stage), design.plant().b().row(i).times(-1));
                if (stage > 0) {
                    rows.put(z(stage), design.plant().a().row(i).times(-1));
                }
            }
        }
        return rows;
    }

    private void addHalfSpaces() {
        cones.row(0).put(delta, -1);
        HalfSpaces limits = design.plant().inputLimits();
        for (int i = 0; i < limits.count() && spec.firstInput() != FirstInput.FREE; i++) {
            double bound = limits.bounds().get(i);
            cones.row(bound)
                    .put(v(0), limits.normals().row(i))
                    .put(delta, spec.firstInput() == FirstInput.SOFT ? -bound / design.ru() : 0);
        }
    }

    private void addEllipsoids() {
        for (int stage = 1; stage < horizon; stage++) {
            double tightening = design.rho() * design.tube().sigma(stage);
            addEllipsoid(design.stateFactor(), z(stage), design.rx() - tightening);
            addEllipsoid(design.inputFactor(), v(stage), design.ru() - tightening);
        }
        double sigma =
                design.tube().kind() == TubeKind.CONTRACTIVE ? design.tube().sigma(horizon) : 1;
        addEllipsoid(design.stateFactor(), z(horizon), design.rN() - design.rho() * sigma);
    }

    private void addEllipsoid(Matrix factor, int column, double radius) {
        cones.row(radius).put(delta, -1);
        addRows(factor, column);
        coneSizes.add(1 + factor.rows());
    }

    /** cost/scale ≤ t as the cone ‖(1 − t, 2·root·ξ)‖ ≤ 1 + t, which is how CVXPY hands it to ECOS. */
    private void addCost(DesignSpec weights, double scale) {
        int first = cones.count();
        cones.row(1).put(delta + 1, -1).row(1).put(delta + 1, 1);
        for (int stage = 0; stage < horizon; stage++) {
            Matrix onState = stage + 1 < horizon ? weights.stateWeight(experiment.plant()) : design.terminalCost(spec);
            addRows(Decompositions.root(weights.r().times(4 / scale)).transpose(), v(stage));
            addRows(Decompositions.root(onState.times(4 / scale)).transpose(), z(stage + 1));
        }
        coneSizes.add(cones.count() - first);
    }

    private void addRows(Matrix matrix, int column) {
        for (int i = 0; i < matrix.rows(); i++) {
            if (matrix.row(i).norm() > 0) {
                cones.row(0).put(column, matrix.row(i));
            }
        }
    }

    /** The first input of the plan from x. Both are deviations. */
    Vector input(Vector x) {
        Vector drift = design.plant().a().times(x);
        for (int i = 0; i < n; i++) {
            ecos.setRightSide(i, drift.get(i));
        }
        ecos.solve();
        return Vector.of(m, ecos::variable);
    }
}
