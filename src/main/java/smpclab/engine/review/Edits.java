package smpclab.engine.review;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleUnaryOperator;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Noise;
import smpclab.engine.text.Numbers;

/** The changes that remedies make to an experiment. */
final class Edits {
    private Edits() {}

    /** Without the last digits' rounding, since a user will see the number in a form. */
    static double decimal(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(14)).doubleValue()
                : value;
    }

    static Matrix times(Matrix matrix, double factor) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> decimal(matrix.get(i, j) * factor));
    }

    /** The noise with its standard deviation multiplied. */
    static Noise times(Noise noise, double factor) {
        Matrix samples = noise.samples();
        if (samples != null) {
            Matrix scaled = times(samples, factor);
            return noise.withSamples(scaled).withCovariance(Noise.covarianceOf(scaled));
        }
        return noise.withCovariance(times(noise.covariance(), factor * factor));
    }

    static DesignSpec withAutomaticTube(DesignSpec spec) {
        boolean isAutomatic = spec.tube() == DesignSpec.TubeKind.AUTO;
        return spec.withTube(isAutomatic ? spec.tube() : null, null, null, null);
    }

    static DesignSpec withRisks(DesignSpec spec, DoubleUnaryOperator change) {
        Vector inputs = spec.epsilonInput();
        return spec.withEpsilon(map(spec.epsilon(), change))
                .withEpsilonInput(inputs == null ? null : map(inputs, change))
                .withEpsilonByLimit(
                        spec.epsilonByLimit() == null
                                ? null
                                : spec.riskByLimit().map(risks -> map(risks, change)));
    }

    static Remedy weakerNoise(Experiment experiment, double factor) {
        return new Remedy(
                "Assume " + Numbers.significant(factor) + " times the noise",
                withNoise(experiment, times(experiment.plant().noise(), factor))
                        .withDesign(withAutomaticTube(experiment.design())));
    }

    static Experiment withTerminal(Experiment experiment, Terminal terminal) {
        return experiment.withEachController(each -> each.scheme().plans() ? each.withTerminal(terminal) : each);
    }

    static Experiment withNoise(Experiment experiment, Noise noise) {
        return experiment.withPlant(experiment.plant().withNoise(noise));
    }

    /** The runs meet the plant's own noise. */
    static Experiment withPlainNoise(Experiment experiment) {
        return experiment.withSimulation(experiment.simulation().withNoise(null).withNoiseScale(1));
    }

    static Experiment withoutSaturation(Experiment experiment) {
        return experiment.withSimulation(experiment.simulation().withSaturate(false));
    }

    /** A result fills in the μ that the lab chose, which would be wrong for another design. */
    static Experiment withoutMu(Experiment experiment, Design design) {
        return experiment.withEachController(
                c -> c.mu() != null && c.mu() == (c.exactPenalty() ? ControlLaw.EXACT_PENALTY : 1) * design.defaultMu(c)
                        ? c.withMu(null)
                        : c);
    }

    /** The runs meet the model, under a schedule that is known and right. */
    static Experiment withoutMismatch(Experiment experiment) {
        return experiment
                .withEachController(controller -> controller.withOffsetFree(null))
                .withSchedule(experiment.schedule().withPreview(true))
                .withSimulation(experiment.simulation().withA(null).withB(null).withDisturbance(null));
    }

    private static Vector map(Vector values, DoubleUnaryOperator change) {
        return Vector.of(values.size(), i -> change.applyAsDouble(values.get(i)));
    }
}
