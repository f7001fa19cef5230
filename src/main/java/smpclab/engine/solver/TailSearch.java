package smpclab.engine.solver;

/**
 * Finds a row of the {@link Tail} that a candidate violates, or shows that there is none. It follows e = z − x_s under
 * A_K. A limit is done with once e is too short to use up the room that the steady state leaves it. Steps are skipped
 * where a bound on their values holds, so a slow loop takes hardly longer than a fast one.
 */
final class TailSearch {
    /** A violation must be this many times the worst so far to be worth a search. */
    private static final double WORTHWHILE = 1.5;

    private final Candidate candidate;
    private final Tail tail;
    private final int n;

    /** By limit, b + a·Δ − G·c. */
    private final double[] rooms;
    /** The limits that a later step may violate. */
    private final int[] open;

    private final double[] e;
    private final double[] next;
    private final double[] afterNext;
    private int openCount;

    TailSearch(Candidate candidate, Tail tail) {
        this.candidate = candidate;
        this.tail = tail;
        n = candidate.problem.dynamics.n;
        rooms = new double[tail.maps.length];
        open = new int[rooms.length];
        e = new double[n];
        next = new double[n];
        afterNext = new double[n];
    }

    /** For a candidate that violates no other row. */
    void search(WorkingSet skipped) {
        for (int i = 0; i < rooms.length; i++) {
            Row steady = candidate.problem.rows[tail.firstSteady + i];
            double room = candidate.room(steady);
            candidate.consider(steady.index, -room, candidate.radius(steady), skipped);
            rooms[i] = Math.max(room, 0) + tail.limits.get(i).reserve();
            open[i] = i;
        }
        if (candidate.worstRow >= 0) {
            return;
        }
        openCount = rooms.length;
        tail.writeError(candidate, e);
        int power = 1;
        for (int step = 0; step < Tail.STEPS && closeLimits(); step += 1 << power) {
            tail.powers[0].multiply(e, 0, next, 0);
            tail.powers[0].multiply(next, 0, afterNext, 0);
            power = checkFrom(step, Math.min(power + 1, tail.powers.length - 1), skipped);
            if (power > 1) {
                tail.powers[power].multiply(e, 0, afterNext, 0);
            }
            System.arraycopy(afterNext, 0, e, 0, n);
        }
    }

    private double threshold() {
        return Math.max(candidate.tolerance(0), WORTHWHILE * candidate.worstViolation);
    }

    /** Whether some limit stays open. */
    private boolean closeLimits() {
        double length = Dense.norm(e, 0, n);
        double threshold = threshold();
        int kept = 0;
        for (int k = 0; k < openCount; k++) {
            int i = open[k];
            if (tail.gains[i] * length > rooms[i] + threshold) {
                open[kept++] = i;
            }
        }
        openCount = kept;
        return kept > 0;
    }

    /**
     * Checks this step and the next, and returns a power p ≥ 1 such that the first 2ᵖ steps need no more. A limit's value
     * after l steps is at most v₀ + l·(v₁ − v₀) + l·(l − 1)/2·gain·‖e₂ − 2e₁ + e₀‖, which is convex in l.
     */
    private int checkFrom(int step, int greatestPower, WorkingSet skipped) {
        double square = 0;
        for (int d = 0; d < n; d++) {
            double second = afterNext[d] - 2 * next[d] + e[d];
            square += second * second;
        }
        double bend = Math.sqrt(square) / 2;
        int power = greatestPower;
        for (int k = 0; k < openCount; k++) {
            int i = open[k];
            double now = Dense.dot(tail.maps[i], e, n) - rooms[i];
            double then = Dense.dot(tail.maps[i], next, n) - rooms[i];
            if (now > 0 || then > 0) {
                candidate.consider(tail.index(i, step), now - tail.allowance(i, step), 0, skipped);
                candidate.consider(tail.index(i, step + 1), then - tail.allowance(i, step + 1), 0, skipped);
            }
            double threshold = threshold();
            for (double l = 1 << power;
                    power > 1 && Math.max(now, now + l * (then - now + (l - 1) * tail.gains[i] * bend)) > threshold;
                    l /= 2) {
                power--;
            }
        }
        return power;
    }
}
