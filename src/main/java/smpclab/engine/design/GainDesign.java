package smpclab.engine.design;

import java.util.Optional;
import smpclab.engine.algebra.Balancing;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Pole;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Plant;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.Definiteness;
import smpclab.engine.validation.InvalidInputException;

/** Chooses K, or says why there is none. */
final class GainDesign {
    /** A repeated pole on the unit circle is computed about this far from it. */
    private static final double ON_THE_CIRCLE = 1e-6;

    private final Plant given;
    private final DiscretePlant plant;

    GainDesign(Plant given, DiscretePlant plant) {
        this.given = given;
        this.plant = plant;
    }

    Matrix choose(DesignSpec spec, boolean hasPrices) {
        Matrix pinned = spec.k();
        if (pinned == null) {
            return ofWeights(spec, hasPrices, 1);
        }
        if (Riccati.stabilises(plant.a(), plant.b(), pinned)) {
            return pinned;
        }
        Matrix closed = plant.closedLoop(pinned);
        double radius = closed.isFinite() ? Decompositions.spectralRadius(closed) : Double.POSITIVE_INFINITY;
        String remedy = Riccati.stabilises(plant.a(), plant.b(), pinned.times(-1))
                ? "With the opposite sign it does: the lab applies u = Kx, while lqr and dlqr give the K of u = −Kx."
                : "Leave it out, and the lab takes the LQR gain of Q and R.";
        throw new InvalidInputException(
                "design.K",
                "design.K does not stabilise the plant: A + BK has a pole of modulus " + Numbers.nearOne(radius)
                        + ", and all must be below 1. " + remedy);
    }

    /** The LQR gain of the weights, or of Bryson's rule where they give none, with the inputs' weight multiplied. */
    Matrix ofWeights(DesignSpec spec, boolean hasPrices, double inputFactor) {
        Matrix q = spec.stateWeight(given);
        Matrix r = spec.totalInputWeight();
        if (hasPrices
                && !(Definiteness.isDefinite(r) && unobservedMode(plant.a(), q).isEmpty())) {
            BrysonWeights bryson = BrysonWeights.of(plant, given.noise().covariance());
            q = unobservedMode(plant.a(), bryson.q()).isEmpty() ? bryson.q() : bryson.fullQ();
            r = bryson.r();
        }
        return lqr(q, r.times(inputFactor));
    }

    private Matrix lqr(Matrix weight, Matrix r) {
        int n = weight.rows();
        Matrix weightedB = plant.b().times(Ellipsoids.factor(r).transpose());
        Vector d = Balancing.scales(
                plant.a(),
                Vector.of(n, i -> weightedB.row(i).norm()),
                Vector.of(n, i -> Math.sqrt(Math.max(0, weight.get(i, i)))));
        Matrix a = Balancing.apply(plant.a(), d);
        Matrix b = Matrix.of(n, r.rows(), (i, j) -> plant.b().get(i, j) / d.get(i));
        Matrix q = Matrix.diagonal(d).congruence(weight);
        Matrix start = Riccati.byDoubling(a, b, q, r).orElseGet(() -> anyStabilisingGain(a, b, q));
        Matrix k = Riccati.refine(a, b, q, r, start);
        return Matrix.of(k.rows(), n, (i, j) -> k.get(i, j) / d.get(j));
    }

    /** Called where the user's weights gave no gain. It finds out whether the plant or the weights are at fault. */
    private Matrix anyStabilisingGain(Matrix a, Matrix b, Matrix q) {
        Matrix none = Matrix.zeros(b.columns(), a.columns());
        if (Riccati.stabilises(a, b, none)) {
            return none;
        }
        Matrix uncontrollable = Subspaces.unobservable(b.transpose(), a.transpose());
        for (Pole pole : Modes.poles(uncontrollable, a)) {
            if (pole.modulus() >= 1 - Riccati.STABILITY_MARGIN) {
                throw notStabilisable("no input reaches " + Modes.name(given, pole, uncontrollable)
                        + ", which does not decay by itself");
            }
        }
        unobservedMode(a, q).ifPresent(mode -> {
            throw new InvalidInputException(
                    "design.Q",
                    "(A, Q) is not detectable: design.Q puts no cost on " + mode
                            + ", which never decays, so the LQR would not stabilise it. Give that state a positive"
                            + " weight in design.Q, or pin a stabilising design.K.");
        });
        Matrix normalisingWeights = Matrix.diagonal(Vector.of(b.columns(), j -> {
            double square = b.column(j).dot(b.column(j));
            return square > 0 ? square : 1;
        }));
        return Riccati.byDoubling(a, b, Matrix.identity(a.rows()), normalisingWeights)
                .orElseThrow(() ->
                        notStabilisable("the inputs reach its unstable modes too weakly for any gain to be computed"));
    }

    /** The name of a mode on the unit circle that costs nothing. */
    private Optional<String> unobservedMode(Matrix a, Matrix q) {
        Matrix unobservable = Subspaces.unobservable(Decompositions.root(q).transpose(), a);
        return Modes.poles(unobservable, a).stream()
                .filter(pole -> Math.abs(pole.modulus() - 1) < ON_THE_CIRCLE)
                .findFirst()
                .map(pole -> Modes.name(given, pole, unobservable));
    }

    private InvalidInputException notStabilisable(String cause) {
        String sampling = given.continuous() ? " Sampling can hide a mode too: try another plant.sampleTime." : "";
        boolean hasEquations = given.equations() != null;
        return new InvalidInputException(
                hasEquations ? "plant.equations" : "plant.B",
                "The plant is not stabilisable" + (hasEquations ? " at its operating point: " : ": ") + cause
                        + ". Check "
                        + (hasEquations ? "plant.equations and plant.operatingPoint" : "plant.A and plant.B")
                        + ", add an input that acts on"
                        + " it, or take it out of the model." + sampling);
    }
}
