package smpclab.engine.solver;

/** Operations on slices of flat arrays. */
public final class Dense {
    private Dense() {}

    public static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    public static double norm(double[] x, int at, int length) {
        return Math.sqrt(dot(x, at, x, at, length));
    }

    /** y += factor·x. */
    static void add(double factor, double[] x, int xAt, double[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] += factor * x[xAt + i];
        }
    }

    /** y += factor·x for the start of two arrays. Without offsets the compiler uses vector instructions. */
    static void add(double factor, double[] x, double[] y, int length) {
        for (int i = 0; i < length; i++) {
            y[i] += factor * x[i];
        }
    }
}
