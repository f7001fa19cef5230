package smpclab.engine.solver;

/** A cutting plane: a row of the working set as a half-space in the whitened corrections, offset + wᵀy ≤ a·Δ. */
final class Cut {
    /** The arrays of a cut. Those of a kept one are shared between threads, and never written. */
    static final class Storage {
        /** The unit normal, in the row's image, at which a cone is cut. */
        final double[] normal;
        /** p in offset = pᵀz₀ − bound. */
        final double[] start;

        final double[] w;
        /** This cut's row of the unit triangle L, in the factors L·D·Lᵀ of the working set's Gram matrix. */
        final double[] factor;

        Storage(int imageSize, int states, int corrections, int capacity) {
            normal = new double[imageSize];
            start = new double[states];
            w = new double[corrections];
            factor = new double[capacity];
        }
    }

    Storage arrays;
    int row;
    int length;
    int slack;
    double slackCoefficient;
    double offset;
    /** The rounding error of w. */
    double roundingError;
    /** ‖C·s‖ − nᵀC·s at the last chord step, which is part of the offset. */
    double gap;

    double lambda;
    /** offset + wᵀy − a·Δ. */
    double residual;
    /** Its entries of the Gram matrix's diagonal, and of D⁻¹. */
    double diagonal;

    double inversePivot;

    private final Storage own;

    Cut(Storage own) {
        this.own = own;
        arrays = own;
    }

    /** A copy of the least size, of a cut that has this index in its set. */
    Cut copy(int index) {
        Cut copy = new Cut(new Storage(arrays.normal.length, arrays.start.length, length, index + 1));
        copy.share(this);
        copy.makeWritable(index);
        return copy;
    }

    /** Becomes the other cut, and reads its arrays. */
    void share(Cut other) {
        arrays = other.arrays;
        row = other.row;
        length = other.length;
        slack = other.slack;
        slackCoefficient = other.slackCoefficient;
        roundingError = other.roundingError;
        lambda = other.lambda;
        diagonal = other.diagonal;
        inversePivot = other.inversePivot;
    }

    /** Copies shared arrays into its own. */
    void makeWritable(int index) {
        if (arrays != own) {
            System.arraycopy(arrays.normal, 0, own.normal, 0, own.normal.length);
            System.arraycopy(arrays.start, 0, own.start, 0, own.start.length);
            System.arraycopy(arrays.w, 0, own.w, 0, length);
            System.arraycopy(arrays.factor, 0, own.factor, 0, index);
            arrays = own;
        }
    }

    /** Makes it ready to be filled in. */
    void clear() {
        arrays = own;
    }
}
