package smpclab.engine.solver;

import java.util.Arrays;

/**
 * The first Newton iteration of the active-set method from some multipliers, factored. It does not depend on z₀, so all
 * solves that start from those multipliers share it, on any thread.
 */
final class Linearisation {
    /** The most numbers that its gains and cuts may hold, and likewise its maps. */
    static final int MAX_SIZE = 40_000;
    /** A linear program has a cut for every input of its plan, and no other warm start comes near. */
    static final int MAX_PRICED_SIZE = 100_000;

    final StageGain[] gains;
    final Cut[] cuts;
    final double[] omega;
    final double[][] slackColumns;
    /** y = −Σ λ·w, up to its last entry that is not 0. */
    final double[] y;
    /** By cone, in the order of the multipliers. */
    final double[] curvatures;
    /** Likewise. It is empty where a pass over the stages is cheaper. */
    final WhitenedMap[] maps;

    Linearisation(Dynamics dynamics, Curvature hessian, WorkingSet set, ConeTerms cones) {
        gains = hessian.copyGains();
        cuts = new Cut[set.size];
        Arrays.setAll(cuts, i -> set.cuts[i].copy(i));
        omega = set.omega.clone();
        slackColumns = new double[set.slackColumns.length][];
        Arrays.setAll(slackColumns, k -> Arrays.copyOf(set.slackColumns[k], set.size));
        y = new double[Arrays.stream(cuts).mapToInt(cut -> cut.length).max().orElse(0)];
        for (Cut cut : cuts) {
            Dense.add(-cut.lambda, cut.arrays.w, y, cut.length);
        }
        curvatures = new double[cones.size];
        Arrays.setAll(curvatures, i -> cones.terms[i].curvature);
        long mapSize = Arrays.stream(cones.terms, 0, cones.size)
                .mapToLong(term -> (long) term.row.size * term.row.depth() * dynamics.m)
                .sum();
        long passSize = (long) gains.length * dynamics.stride * dynamics.stride;
        maps = new WhitenedMap[mapSize <= 2 * passSize && mapSize <= MAX_SIZE ? cones.size : 0];
        Arrays.setAll(maps, i -> new WhitenedMap(cones.terms[i].row, hessian.policy, dynamics));
    }
}
