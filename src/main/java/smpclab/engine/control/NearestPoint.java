package smpclab.engine.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.ConeProblem;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.Constraint;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.PackedMatrix;
import smpclab.engine.solver.Status;

/** A small quadratic programme: the y of least yᵀWy with G·y ≤ h, for one h after another. Threads share it. */
final class NearestPoint {
    /** An entry of G below this fraction of its terms is rounding, which must not pass for a way to keep a row. */
    private static final double ROUNDING = 1e-10;

    private final ConeProblem problem;

    /**
     * G is C·Z, for a point s₀ + Z·y that must keep the rows C.
     *
     * @param weight W, positive definite
     */
    NearestPoint(Matrix rows, Matrix directions, Matrix weight) {
        int size = weight.rows();
        List<Constraint> constraints = IntStream.range(0, rows.rows())
                .mapToObj(rows::row)
                .map(row -> Matrix.of(1, size, (i, j) -> {
                    Vector direction = directions.column(j);
                    double entry = row.dot(direction);
                    return Math.abs(entry) <= ROUNDING * row.norm() * direction.norm() ? 0 : entry;
                }))
                .map(row -> new Constraint(0, Side.INPUT, row, Vector.of(0), 0, 0))
                .toList();
        Matrix none = Matrix.zeros(1, 1);
        problem = new ConeProblem(none, Matrix.zeros(1, size), none, weight, none, 1, constraints);
    }

    /** Whether some s₀ + Z·y keeps the rows C, where h is what s₀ leaves of their bounds. */
    static boolean exists(Matrix rows, Matrix directions, Vector room) {
        Search search =
                new NearestPoint(rows, directions, directions.transpose().times(directions)).new Search();
        Arrays.setAll(search.room, room::get);
        return search.find();
    }

    /** One thread's solver. It allocates nothing. */
    final class Search {
        private final ConeSolver solver = new ConeSolver(problem, Double.POSITIVE_INFINITY, 1);
        private final BoundShifts shifts = new BoundShifts(problem);
        private final Multipliers cold = new Multipliers(problem);
        private final double[] start = new double[1];

        /** h, which the caller writes. */
        final double[] room = shifts.values;

        /** Whether there is such a y. */
        boolean find() {
            shifts.update();
            return solver.solve(start, 0, null, shifts, cold) == Status.OPTIMAL;
        }

        /** Whether a row is among those that leave no such y. */
        boolean conflicts(int row) {
            return solver.multipliers().of(row) > 0;
        }

        /** Adds M·y to a point. */
        void move(PackedMatrix map, double[] point) {
            map.multiplyAdd(solver.path(), start.length, point, 0);
        }
    }
}
