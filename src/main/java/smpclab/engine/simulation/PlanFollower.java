package smpclab.engine.simulation;

import java.util.List;
import smpclab.engine.control.NominalPath;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/** Follows the first plans with u = v + Ke and never plans again. The error e is the same for all controllers. */
final class PlanFollower {
    private final Regions regions;
    private final int n;
    private final int m;
    private final int horizon;
    private final PackedMatrix gain;
    private final PackedMatrix ab;
    /** By controller, (z₁, v₁, …, z_N, v_N). */
    private final double[][] plans;
    /** (e₁, Ke₁, …, e_N, Ke_N). */
    private final double[] errors;

    private final double[] xu;

    PlanFollower(Simulation simulation) {
        ScaledModel model = simulation.model();
        regions = simulation.regions;
        n = model.n();
        m = model.m();
        horizon = model.horizon();
        gain = PackedMatrix.of(model.k());
        ab = PackedMatrix.of(model.ab());
        plans = simulation.running().stream()
                .map(running -> flat(model, running.law().path()))
                .toArray(double[][]::new);
        errors = new double[horizon * (n + m)];
        xu = new double[n + m];
    }

    private double[] flat(ScaledModel model, NominalPath path) {
        double[] flat = new double[horizon * (n + m)];
        for (int stage = 1; stage <= horizon; stage++) {
            int at = (stage - 1) * (n + m);
            System.arraycopy(path.z().row(stage).toArray(), 0, flat, at, n);
            System.arraycopy(path.input(model, stage).toArray(), 0, flat, at + n, m);
        }
        return flat;
    }

    void follow(double[] noise, List<ControllerTally> tallies) {
        int stride = n + m;
        for (int stage = 0; stage < horizon; stage++) {
            int at = stage * stride;
            for (int i = 0; i < n; i++) {
                errors[at + i] = noise[stage * n + i];
            }
            if (stage > 0) {
                ab.multiplyAdd(errors, at - stride, errors, at);
            }
            gain.multiply(errors, at, errors, at + n);
        }
        for (int c = 0; c < plans.length; c++) {
            count(plans[c], tallies.get(c));
        }
    }

    private void count(double[] plan, ControllerTally tally) {
        int stride = n + m;
        for (int stage = 0; stage < horizon; stage++) {
            for (int i = 0; i < stride; i++) {
                xu[i] = plan[stage * stride + i] + errors[stage * stride + i];
            }
            if (Dense.dot(xu, 0, xu, 0, n) > regions.stateEllipsoid) {
                tally.states.outsidePlanned[stage]++;
            }
            if (!regions.inInputEllipsoid(xu, n)) {
                tally.inputs.outsidePlanned[stage]++;
            }
        }
    }
}
