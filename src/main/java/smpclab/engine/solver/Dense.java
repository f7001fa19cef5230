package smpclab.engine.solver;

/** Operations on slices of flat arrays. */
public final class Dense {
    /** Up to this length, entering a loop costs more than the arithmetic. */
    private static final int SHORT = 4;

    private Dense() {}

    public static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        if (length == 0 || length > SHORT) {
            return longDot(x, xAt, y, yAt, length);
        }
        double sum = x[xAt] * y[yAt];
        if (length > 1) {
            sum += x[xAt + 1] * y[yAt + 1];
            if (length > 2) {
                sum += x[xAt + 2] * y[yAt + 2];
                if (length > 3) {
                    sum += x[xAt + 3] * y[yAt + 3];
                }
            }
        }
        return sum;
    }

    private static double longDot(double[] x, int xAt, double[] y, int yAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    /** The same for the start of two long arrays, in four sums, so that no addition waits for the one before it. */
    static double dot(double[] x, double[] y, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
        }
        for (; i < length; i++) {
            s0 += x[i] * y[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Writes the products of four arrays with x. They share each load of x. */
    static void dots(double[] a, double[] b, double[] c, double[] d, double[] x, int length, double[] out) {
        double sa = 0;
        double sb = 0;
        double sc = 0;
        double sd = 0;
        for (int i = 0; i < length; i++) {
            double entry = x[i];
            sa += a[i] * entry;
            sb += b[i] * entry;
            sc += c[i] * entry;
            sd += d[i] * entry;
        }
        out[0] = sa;
        out[1] = sb;
        out[2] = sc;
        out[3] = sd;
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

    /** y += a·w + b·x + c·u + d·v for the start of the arrays, in one pass. */
    static void add(
            double a,
            double[] w,
            double b,
            double[] x,
            double c,
            double[] u,
            double d,
            double[] v,
            double[] y,
            int length) {
        for (int i = 0; i < length; i++) {
            y[i] = y[i] + a * w[i] + b * x[i] + c * u[i] + d * v[i];
        }
    }
}
