package smpclab.engine.design;

import java.util.List;
import java.util.function.Predicate;
import smpclab.engine.model.Cholesky;
import smpclab.engine.model.Matrix;
import smpclab.engine.model.Vector;

/**
 * Determinant maximisation: the largest Σ wⱼ·log det Mⱼ with every Mⱼ ≻ 0. It is a primal-dual interior-point method
 * (the HKM direction, with Mehrotra's corrector) that follows Mⱼ·Zⱼ = (wⱼ + μ)·I to μ = 0. Every iterate is feasible,
 * so even one that rounding stops early is a valid design.
 */
final class MaxDet {
    private static final int MAX_ITERATIONS = 80;

    /** A step goes at most this share of the way to the boundary. */
    private static final double CAUTION = 0.95;

    private static final double BACKTRACK = 0.85;
    private static final double LEAST_STEP = 1e-6;

    /** The unknowns: a symmetric matrix, and scalars. */
    record Point(Matrix s, Vector y) {
        Point plus(double step, Point direction) {
            return new Point(s.plus(step, direction.s), y.plus(direction.y.times(step)));
        }
    }

    private final List<Block> blocks;
    private final NormalEquations system;
    private Point point;

    private MaxDet(List<Block> blocks, Point start) {
        this.blocks = blocks;
        this.point = start;
        system = new NormalEquations(start.s().rows(), start.y().size());
    }

    /**
     * The best point found.
     *
     * @param start it is returned as it is unless it meets every inequality strictly
     * @param tolerance on the objective
     * @param enough ends the search at the first point that passes it
     */
    static Point maximise(List<Lmi> inequalities, Point start, double tolerance, Predicate<Point> enough) {
        return new MaxDet(inequalities.stream().map(Block::new).toList(), start).run(tolerance, enough);
    }

    private Point run(double tolerance, Predicate<Point> enough) {
        Point best = point;
        double bestValue = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double value = 0;
            for (Block block : blocks) {
                if (!block.moveTo(point, iteration == 0)) {
                    return best;
                }
                value += block.lmi.weight() * block.logDeterminant;
            }
            if (enough.test(point)) {
                return point;
            }
            if (value > bestValue) {
                best = point;
                bestValue = value;
            }
            if (!step(tolerance)) {
                break;
            }
        }
        return best;
    }

    /** False where the point is optimal, or where no step is left to take. */
    private boolean step(double tolerance) {
        system.clear();
        double gap = 0;
        for (Block block : blocks) {
            system.add(block.lmi, block.inverse, block.z);
            gap += block.gap();
        }
        Cholesky factor = system.factor().orElse(null);
        if (factor == null) {
            return false;
        }

        // The predictor aims at μ = 0. The gap proves little while Z is not dual feasible, so ask it too what is left.
        Point predictor = aim(factor, 0, false);
        double promise = 0;
        for (Block block : blocks) {
            promise += block.lmi.weight() * block.inverse.dot(block.dm);
        }
        if (gap < tolerance && promise < tolerance) {
            return false;
        }
        double mu = meanProduct(0, 0);
        double progress = meanProduct(primalStep(), dualStep()) / mu;

        Point direction =
                predictor.s().isFinite() ? aim(factor, mu * Math.clamp(progress * progress, 0, 1), true) : predictor;
        double primal = primalStep();
        double dual = dualStep();
        point = point.plus(primal, direction);
        for (Block block : blocks) {
            block.z = block.z.plus(dual, block.dz);
        }
        return primal > 0 || dual > 0;
    }

    /** Newton's direction towards M·Z = (w + μ)·I, with the last direction's second-order term where it corrects. */
    private Point aim(Cholesky factor, double mu, boolean corrects) {
        double[] side = system.newSide();
        for (Block block : blocks) {
            block.target = block.inverse.times(block.lmi.weight() + mu);
            if (corrects) {
                block.target = block.target.minus(block.scaled(block.dz));
            }
            system.addAdjoint(block.lmi, block.target, side);
        }
        Point direction = system.direction(factor.solve(Vector.of(side)));
        for (Block block : blocks) {
            block.dm = block.lmi.change(direction);
            block.dz = block.target.minus(block.z).minus(block.scaled(block.z));
        }
        return direction;
    }

    /** μ after these steps: the mean eigenvalue of M·Z over the constraints. */
    private double meanProduct(double primal, double dual) {
        double sum = 0;
        int count = 0;
        for (Block block : blocks) {
            if (block.lmi.weight() == 0) {
                sum += block.m.plus(primal, block.dm).dot(block.z.plus(dual, block.dz));
                count += block.lmi.size();
            }
        }
        return sum / count;
    }

    private double primalStep() {
        double step = 1;
        for (Block block : blocks) {
            step = shortened(step, block.m, block.dm);
        }
        return step;
    }

    private double dualStep() {
        double step = 1;
        for (Block block : blocks) {
            step = shortened(step, block.z, block.dz);
        }
        return step;
    }

    private static double shortened(double longest, Matrix from, Matrix along) {
        for (double step = longest; step > LEAST_STEP; step *= BACKTRACK) {
            if (Cholesky.of(from.plus(step / CAUTION, along)).isPresent()) {
                return step;
            }
        }
        return 0;
    }

    /** One inequality with its value M, its multiplier Z, and their directions. */
    private static final class Block {
        final Lmi lmi;
        Matrix m;
        Matrix inverse;
        Matrix z;
        Matrix target;
        Matrix dm;
        Matrix dz;
        double logDeterminant;

        Block(Lmi lmi) {
            this.lmi = lmi;
            m = inverse = z = target = dm = dz = lmi.constant();
        }

        boolean moveTo(Point point, boolean first) {
            m = lmi.at(point);
            Cholesky factor = Cholesky.of(m).orElse(null);
            if (factor == null) {
                return false;
            }
            inverse = factor.inverse();
            logDeterminant = lmi.weight() > 0 ? factor.logDeterminant() : 0;
            if (first) {
                z = inverse.times(lmi.weight() + 1);
            }
            return true;
        }

        /** sym(M⁻¹·dM·Y). */
        Matrix scaled(Matrix y) {
            return inverse.times(dm).times(y).symmetricPart();
        }

        /** Its share of the duality gap: ⟨M, Z⟩ − w·log det(M·Z/w) − w·size. */
        double gap() {
            double w = lmi.weight();
            if (w == 0) {
                return m.dot(z);
            }
            double dualLog =
                    Cholesky.of(z.times(1 / w)).map(Cholesky::logDeterminant).orElse(Double.NEGATIVE_INFINITY);
            return m.dot(z) - w * (logDeterminant + dualLog + lmi.size());
        }
    }
}
