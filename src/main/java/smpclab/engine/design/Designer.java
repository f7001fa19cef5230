package smpclab.engine.design;

import java.util.function.Supplier;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.SizeLimits;

/** Makes an experiment's design: it keeps what is pinned, and chooses the rest. */
public final class Designer {
    /** A gain that leaves the inputs alone needs no input ellipsoid at all, so ru stops at this multiple of rx. */
    private static final double LARGEST_INPUT_RADIUS = 1e6;

    private Designer() {}

    /** Refuses a plant, pins or references that admit no design, without the cost of an automatic one. */
    public static void requireDesignable(Experiment experiment) {
        withinRange(() -> {
            Loop loop = Loop.of(DesignInput.of(experiment));
            return new Targets(experiment, loop.plant(), loop.stateScales());
        });
    }

    /** That of A + BK, without the cost of an automatic design. */
    public static double slowestPole(Experiment experiment) {
        return withinRange(() -> Loop.of(DesignInput.of(experiment)).slowestPole());
    }

    /** The gain that the lab would choose if the inputs weighed so many times as much. */
    public static Matrix softerGain(Experiment experiment, double inputFactor) {
        return withinRange(() -> new GainDesign(experiment.plant(), DiscretePlant.of(experiment.plant()))
                .ofWeights(experiment.design(), experiment.schedule().hasPrices(), inputFactor));
    }

    /**
     * The design, certified or not.
     *
     * @throws InvalidInputException where no gain stabilises the plant, or where the pins admit no design
     */
    public static Design design(Experiment experiment) {
        return completed(design(DesignInput.of(experiment)), experiment);
    }

    /** Adds to the design of a {@link DesignInput} what depends on the rest of the experiment. */
    public static Design completed(Design design, Experiment experiment) {
        return Assumptions.checked(design, experiment)
                .withPrices(experiment.schedule().hasPrices() ? PriceScales.of(experiment, design) : null);
    }

    /** The design before it is {@link #completed}. */
    public static Design design(DesignInput input) {
        return withinRange(() -> design(input.plant(), Loop.of(input)));
    }

    private static <T> T withinRange(Supplier<T> computation) {
        try {
            return computation.get();
        } catch (ArithmeticException overflow) {
            throw Loop.outOfRange();
        }
    }

    private static Design design(Plant given, Loop loop) {
        DesignSpec spec = loop.spec();
        TubeShape shape = TubeChoice.choose(loop);
        Matrix wx = asStored(shape.wx());
        Matrix stateFactor = Ellipsoids.factor(wx);
        double rx = loop.plant().stateLimits().radius(wx);

        Matrix wu = asStored(spec.wu() != null ? spec.wu() : leastInputShape(loop, wx, rx));
        Matrix inputFactor = loop.inputs().factor(wu);
        double ru = loop.plant().inputLimits().radius(wu);
        double rN = Math.min(rx, ru);
        if (!(rN > 0 && Math.max(wx.largestMagnitude(), wu.largestMagnitude()) <= SizeLimits.MAGNITUDE)) {
            throw Loop.outOfRange();
        }

        double lambda = shape.lambda();
        Matrix root = Cholesky.of(wx).orElseThrow().lower();
        Tube tube;
        Matrix p;
        Double nu = null;
        if (shape.kind() == TubeKind.CONTRACTIVE) {
            tube = new ContractiveTube(lambda, wx, wu);
            nu = Ellipsoids.largestRatio(root.transpose(), loop.stageCost());
            p = stateFactor.transpose().times(stateFactor).times(nu / (1 - lambda * lambda));
        } else {
            tube = new CovarianceTube(loop, stateFactor);
            p = loop.costToGo();
        }
        Matrix change = loop.k().times(loop.closed().minus(Matrix.identity(wx.rows())));
        double rateRadius = loop.plant().rateLimits().radius(change.congruence(wx));

        DesignSpec pinned = spec.withBound(loop.risk().bound())
                .withK(loop.k())
                .withCentre(
                        loop.centre().equals(given.operatingPoint())
                                ? spec.centre()
                                : new DesignSpec.Centre(
                                        loop.centre().x(), loop.centre().u()))
                .withTube(shape.kind(), lambda, wx, inputFactor.rows() == 0 ? null : wu);
        Checks checks = new Checks(loop, new TubeShape(shape.kind(), lambda, wx), stateFactor, inputFactor, rx, ru);
        return DesignBuilder.builder()
                .plant(loop.plant())
                .pinned(pinned)
                .risk(loop.risk())
                .tube(tube)
                .stateFactor(stateFactor)
                .inputFactor(inputFactor)
                .rx(rx)
                .ru(ru)
                .rN(Double.isFinite(rN) ? rN : rateRadius)
                .p(p)
                .costToGo(loop.costToGo())
                .nu(nu)
                .noise(given.noise())
                .filter(loop.filter())
                .centre(loop.centre())
                .stateScales(loop.stateScales())
                .checks(checks.all())
                .build();
    }

    /** η·Ŵu, with the least η that gives K·Wx·Kᵀ ⪯ Wu. Then ru = 1/√η. */
    private static Matrix leastInputShape(Loop loop, Matrix wx, double rx) {
        Matrix largest = loop.inputs().largestEllipsoid();
        double eta = Ellipsoids.largestRatio(loop.inputs().factor(largest).times(loop.k()), wx);
        double largestRadius = LARGEST_INPUT_RADIUS * Math.max(loop.risk().rho(), Double.isFinite(rx) ? rx : 0);
        return largest.times(Math.max(eta, 1 / (largestRadius * largestRadius)));
    }

    /** Exactly symmetric, and without −0, which a file cannot hold. */
    private static Matrix asStored(Matrix shape) {
        return Loop.withoutNegativeZeros(shape.symmetricPart());
    }
}
