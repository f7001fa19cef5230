package smpclab.engine.design;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec.Bound;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Check;
import smpclab.engine.text.Numbers;

/** The ways in which a simulation can violate the assumptions of the design's guarantees. */
public final class Assumptions {
    /** One of those ways. */
    public enum Mismatch {
        NOT_GAUSSIAN,
        CORRELATED,
        OTHER_NOISE,
        STRONGER_NOISE,
        CLIPPED_INPUT,
        OTHER_PLANT,
        EQUATIONS,
        WRONG_FORECAST,
        NO_PREVIEW,
        OFFSET_FREE
    }

    private Assumptions() {}

    /** The covariance of the noise that the runs meet. */
    private static Matrix simulatedCovariance(Experiment experiment) {
        double scale = experiment.simulation().noiseScale();
        return experiment.trueNoise().covariance().times(scale * scale);
    }

    /** The design with this check, for all controllers of the experiment, added to its others. */
    static Design checked(Design design, Experiment experiment) {
        Check check = check(experiment, design, experiment.controllers());
        return design.withChecks(
                Stream.concat(design.checks().stream(), Stream.of(check)).toList());
    }

    static Check check(Experiment experiment, Design design, List<ControllerSpec> controllers) {
        Set<Mismatch> mismatches = mismatches(experiment, design, controllers);
        SimulationSpec.Recorded recorded = experiment.simulation().recorded();
        String message = mismatches.isEmpty()
                ? "The margins suit the simulated noise, the plant is its model, and the input is not clipped."
                        + (recorded == null ? "" : " Recorded noise is taken on trust.")
                : mismatches.stream().map(each -> explain(each, experiment)).collect(Collectors.joining(" "));
        return new Check(Checks.ASSUMPTIONS, mismatches.isEmpty(), null, message);
    }

    public static Set<Mismatch> mismatches(Experiment experiment, Design design, List<ControllerSpec> controllers) {
        Set<Mismatch> found = EnumSet.noneOf(Mismatch.class);
        List<ControllerSpec> stochastic = controllers.stream()
                .filter(each -> each.scheme().isStochastic())
                .toList();
        for (ControllerSpec controller : stochastic.isEmpty() ? controllers : stochastic) {
            if (simulatedCovariance(experiment).largestMagnitude() > 0) {
                addNoise(experiment, design, controller.tightening(), found);
            }
            addIf(controller.offsetFree() != null, Mismatch.OFFSET_FREE, found);
        }
        Schedule schedule = experiment.schedule();
        int size = design.plant().e().columns();
        int steps = experiment.simulation().steps();
        addIf(
                experiment.simulation().saturate()
                        && design.plant().inputLimits().count() > 0,
                Mismatch.CLIPPED_INPUT,
                found);
        addIf(!experiment.truePlant().equals(experiment.plant()), Mismatch.OTHER_PLANT, found);
        addIf(experiment.trueEquations() != null, Mismatch.EQUATIONS, found);
        addIf(
                Arrays.stream(Schedule.changes(List.of(schedule.disturbance(), experiment.trueDisturbance())))
                        .anyMatch(k -> k < steps
                                && !Schedule.valueAt(schedule.disturbance(), k, size)
                                        .equals(Schedule.valueAt(experiment.trueDisturbance(), k, size))),
                Mismatch.WRONG_FORECAST,
                found);
        addIf(
                !schedule.preview()
                        && Arrays.stream(Schedule.changes(List.of(
                                        schedule.disturbance(), schedule.stateLimits(), schedule.outputLimits())))
                                .anyMatch(k -> k > 0 && k <= steps),
                Mismatch.NO_PREVIEW,
                found);
        return found;
    }

    private static void addNoise(Experiment experiment, Design design, Tightening tightening, Set<Mismatch> found) {
        Noise noise = experiment.trueNoise();
        boolean joint = tightening == Tightening.JOINT;
        boolean contractive = joint && design.tube().kind() == TubeKind.CONTRACTIVE;
        if (tightening == Tightening.SAMPLED || tightening == Tightening.WORST_CASE) {
            addIf(!noise.equals(design.noise()), Mismatch.OTHER_NOISE, found);
        } else {
            addIf(
                    design.risk().bound() == Bound.GAUSSIAN && noise.distribution() != Noise.Distribution.GAUSSIAN,
                    Mismatch.NOT_GAUSSIAN,
                    found);
            addIf(joint && !contractive && noise.correlation() != 0, Mismatch.CORRELATED, found);
            addIf(!joint && noise.correlation() != design.noise().correlation(), Mismatch.OTHER_NOISE, found);
        }
        // Other margins are exact for Γ. The contractive tube covers all the noise that its condition admits.
        double room = (1 - design.lambda()) * (1 - design.lambda());
        boolean covered = contractive
                && Ellipsoids.largestRatio(design.stateFactor(), simulatedCovariance(experiment))
                        <= room * (1 + Checks.TOLERANCE);
        addIf(!covered && excess(experiment) > 1 + Checks.TOLERANCE, Mismatch.STRONGER_NOISE, found);
    }

    private static void addIf(boolean condition, Mismatch mismatch, Set<Mismatch> found) {
        if (condition) {
            found.add(mismatch);
        }
    }

    /** The least c with Γ_simulated ⪯ c·Γ: infinite where the simulated noise has a direction that Γ lacks. */
    private static double excess(Experiment experiment) {
        Matrix simulated = simulatedCovariance(experiment);
        Matrix sum = simulated.plus(experiment.plant().noise().covariance());
        // Against the sum, which may be singular as both may, the simulated noise's share is c/(1 + c).
        Matrix ridge = Matrix.diagonal(Vector.of(sum.rows(), i -> sum.get(i, i) > 0 ? 1e-6 * sum.get(i, i) : 1));
        double share = Cholesky.of(sum.plus(ridge))
                .map(both -> Ellipsoids.largestRatio(both.whitening(), simulated))
                .orElse(1.0);
        return share < 0.9999 ? share / (1 - share) : Double.POSITIVE_INFINITY;
    }

    private static String explain(Mismatch mismatch, Experiment experiment) {
        return switch (mismatch) {
            case NOT_GAUSSIAN ->
                "The simulated noise is not Gaussian, but the bound is: take Chebyshev's, which holds for any distribution.";
            case CORRELATED ->
                "The simulated noise is correlated in time ("
                        + Numbers.significant(experiment.trueNoise().correlation())
                        + "), but the covariance tube holds for white noise only: take the contractive tube, or the tightening each.";
            case OTHER_NOISE ->
                "The margins are exact for the plant's own noise, but the simulated noise has another distribution or correlation: design for that noise, or simulate the design's.";
            case OTHER_PLANT -> "The true plant differs from the model, and no margin allows for that.";
            case EQUATIONS -> {
                EquationSystem equations = Objects.requireNonNull(experiment.trueEquations());
                String parameters = equations.uncertain().isEmpty() ? "" : "parameters vary from run to run";
                String fault = equations.isAffine()
                        ? parameters
                        : "equations are not linear" + (parameters.isEmpty() ? "" : " and its " + parameters);
                yield "The plant's " + fault
                        + ". No margin allows for that in advance, so the risk is what the runs measure"
                        + (experiment.calibration() == null ? ", and calibration can set it." : ".");
            }
            case WRONG_FORECAST -> "The true disturbance differs from the forecast, and no margin allows for that.";
            case NO_PREVIEW -> "The limits or the disturbance change without preview, so no plan can prepare for them.";
            case OFFSET_FREE ->
                "Offset-free control feeds its estimate of a disturbance into the plan, and no margin allows for the noise in that estimate.";
            case STRONGER_NOISE -> {
                double excess = excess(experiment);
                String how = Double.isFinite(excess)
                        ? "up to " + Numbers.significant(Math.sqrt(excess), 3)
                                + " times the standard deviation of the design's"
                        : "a direction in which the design expects next to none";
                yield "The simulated noise has " + how + ": design for that noise, or simulate the design's.";
            }
            case CLIPPED_INPUT ->
                "The input is clipped to its limits, so the error no longer follows the linear loop that the tube"
                        + " describes: turn saturation off.";
        };
    }
}
