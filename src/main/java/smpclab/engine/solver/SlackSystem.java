package smpclab.engine.solver;

/** The linear system, of size 2 at most, that is left in the slacks once the path is eliminated. */
final class SlackSystem {
    final double[] right = new double[ConeProblem.MAX_SLACKS];

    private final double[] matrix = new double[4];

    void set(int row, int column, double value) {
        matrix[2 * row + column] = value;
    }

    void solve(int size, double[] solution) {
        if (size == 1) {
            solution[0] = right[0] / matrix[0];
        } else if (size == 2) {
            double determinant = matrix[0] * matrix[3] - matrix[1] * matrix[2];
            solution[0] = (matrix[3] * right[0] - matrix[1] * right[1]) / determinant;
            solution[1] = (matrix[0] * right[1] - matrix[2] * right[0]) / determinant;
        }
    }
}
