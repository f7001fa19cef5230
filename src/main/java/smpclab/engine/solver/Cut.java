package smpclab.engine.solver;

/** A row of the working set as a half-space in the whitened corrections: offset + wᵀy ≤ yield·Δ. */
final class Cut {
    /** The unit normal, in the row's image, at which a cone is cut. */
    final double[] normal;

    final double[] w;
    /** This cut's row of the working set's Gram matrix, and of the unit triangle L in its factors L·D·Lᵀ. */
    final double[] gram;

    final double[] factor;
    int row;
    int length;
    int slack;
    double yield;
    double offset;
    /** The size of w below which it is rounding. */
    double noise;
    /** The curvature λ/r of the cone that stands in the Hessian. */
    double curvature;

    double lambda;
    double inversePivot;

    Cut(int imageSize, int corrections, int capacity) {
        normal = new double[imageSize];
        w = new double[corrections];
        gram = new double[capacity];
        factor = new double[capacity];
    }
}
