package smpclab.engine.simulation;

import java.util.Arrays;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/** Finds where runs in {@link Lanes} leave their sets, and tells the tallies. A signal that is NaN leaves none. */
final class LimitCounter {
    private final Regions regions;
    private final int lanes;
    private final BySide<OfSide> sides;
    private final double[] values;
    private final double[] inputSquares;
    private final double[] zeros;

    LimitCounter(Regions regions, BySide<SideTally> tallies, int lanes) {
        this.regions = regions;
        this.lanes = lanes;
        sides = BySide.of(side -> new OfSide(side, tallies.get(side)));
        values = new double[lanes];
        inputSquares = new double[lanes];
        zeros = new double[lanes];
    }

    void start() {
        sides.states().start();
        sides.inputs().start();
        sides.rates().start();
    }

    /** @param squares ‖x‖² */
    void countStates(int k, double[][] x, double[] squares) {
        sides.states().count(k, x, squares);
    }

    /** @param change empty where it has no limits */
    void countInputs(int k, double[][] u, double[][] change) {
        Arrays.fill(inputSquares, 0);
        for (int i = 0; sides.inputs().ellipsoid >= 0 && i < regions.inputEllipsoid.rows(); i++) {
            regions.inputEllipsoid.multiplyRow(i, u, values);
            Lanes.addProduct(values, values, inputSquares);
        }
        sides.inputs().count(k, u, inputSquares);
        if (change.length > 0) {
            sides.rates().count(k, change, zeros);
        }
    }

    /** A run that diverges at step k goes on breaking the state limits that it broke at the step before, and no others. */
    void diverge(int k, int lane) {
        OfSide states = sides.states();
        boolean beyond = false;
        for (int limit = 0; limit < states.brokenSteps.length; limit++) {
            if (states.brokenSteps[limit].length > 0 && states.brokenUntil[limit][lane] == k && k > 0) {
                beyond = true;
                states.brokenSteps[limit][lane] += states.tally.breakFrom(k, limit);
            }
        }
        states.tally.diverge(k, beyond);
    }

    /** Ends a run, and returns its violations. */
    int finish(int lane) {
        return sides.states().finish(lane)
                + sides.inputs().finish(lane)
                + sides.rates().finish(lane);
    }

    private final class OfSide {
        final SideTally tally;
        final double ellipsoid;

        /** By limit and lane: how many steps broke it, and the step after the last that did. Most limits keep empty rows. */
        final int[][] brokenSteps;

        final int[][] brokenUntil;

        private final Side side;
        private final PackedMatrix limits;

        /** By lane, the last step that broke any limit; −1 where none did. */
        private final int[] lastBroken = new int[lanes];

        OfSide(Side side, SideTally tally) {
            this.side = side;
            this.tally = tally;
            ellipsoid = regions.ellipsoids.get(side);
            limits = regions.limits.get(side);
            brokenSteps = new int[limits.rows()][0];
            brokenUntil = new int[limits.rows()][0];
        }

        void start() {
            Arrays.fill(lastBroken, -1);
            for (int limit = 0; limit < brokenSteps.length; limit++) {
                Arrays.fill(brokenSteps[limit], 0);
                Arrays.fill(brokenUntil[limit], 0);
            }
        }

        /** Each ellipsoid lies within its limits, so only what is outside it can break one. */
        void count(int k, double[][] signal, double[] squares) {
            if (ellipsoid >= 0) {
                int outside = 0;
                for (double square : squares) {
                    outside += square > ellipsoid ? 1 : 0;
                }
                tally.outsideEllipsoid[k] += outside;
                if (outside == 0) {
                    return;
                }
            }
            double[] bounds = regions.bounds(side, k);
            for (int limit = 0; limit < bounds.length; limit++) {
                limits.multiplyRow(limit, signal, values);
                double bound = bounds[limit];
                for (int lane = 0; lane < values.length; lane++) {
                    double excess = values[lane] - bound;
                    if (excess > ScaledModel.INSIDE && squares[lane] > ellipsoid) {
                        note(k, limit, lane, excess);
                    }
                }
            }
        }

        private void note(int k, int limit, int lane, double excess) {
            tally.outsideLimits[k] += lastBroken[lane] == k ? 0 : 1;
            lastBroken[lane] = k;
            if (k >= tally.firstCounted) {
                if (brokenSteps[limit].length == 0) {
                    brokenSteps[limit] = new int[lanes];
                    brokenUntil[limit] = new int[lanes];
                }
                brokenSteps[limit][lane]++;
                brokenUntil[limit][lane] = k + 1;
                tally.addViolation(k, limit, excess);
            }
        }

        int finish(int lane) {
            if (lastBroken[lane] < tally.firstCounted) {
                return 0;
            }
            tally.brokenRuns++;
            int violations = 0;
            for (int limit = 0; limit < brokenSteps.length; limit++) {
                int steps = brokenSteps[limit].length == 0 ? 0 : brokenSteps[limit][lane];
                tally.addRun(limit, steps);
                violations += steps;
            }
            return violations;
        }
    }
}
