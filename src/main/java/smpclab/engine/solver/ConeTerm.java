package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import org.jspecify.annotations.Nullable;

/**
 * What one cone adds to the cost of the active-set method's quadratic programme. The term has the gradient f = κ·(I −
 * nnᵀ)·C·s + e in the image C·s. The curvature κ and the normal n are fixed when the Hessian is factored. Chord steps
 * then change only the correction e, and the like corrections of the cut's offset and of the slack's gradient.
 */
final class ConeTerm {
    /** The gap up to which a chord step is tried, as a fraction of the radius. */
    private static final double MAX_GAP = 0.1;

    final Row row;
    final double[] normal;
    /** C·s at the last solution of the programme. */
    final double[] image;
    /** What the next chord step adds to e. */
    final double[] step;
    /** The part of the image that z₀ gives, where there is a {@link #map}. */
    final double[] freeImage;

    double curvature;

    @Nullable
    WhitenedMap map;
    /** The cone's cut, if that has a positive multiplier. */
    @Nullable
    Cut cut;

    boolean inUse;
    /** Whether a chord step can work for the cut: not at the apex, and not far from its normal. */
    boolean nearModel;

    private final double[] correction;
    /** ‖u‖ − λ and ‖C·s‖ − nᵀC·s are of the second order in the normal's error. */
    private double excess;

    private double nextExcess;
    private double nextGap;

    ConeTerm(Row row) {
        this.row = row;
        normal = new double[row.size];
        image = new double[row.size];
        step = new double[row.size];
        freeImage = new double[row.size];
        correction = new double[row.size];
    }

    /** Becomes the term 0. */
    void reset() {
        curvature = 0;
        excess = 0;
        map = null;
        cut = null;
        for (int d = 0; d < row.size; d++) {
            normal[d] = 0;
            correction[d] = 0;
        }
    }

    /** κ = λ/r and n = u/λ. */
    void linearise(double[] u, int at, double lambda, double radius) {
        curvature = lambda / Math.max(radius, TOLERANCES.leastRadius());
        double inverse = 1 / lambda;
        for (int d = 0; d < row.size; d++) {
            normal[d] = u[at + d] * inverse;
        }
    }

    /**
     * Appends the multiplier u = λ·n + f of the cone's cut, and returns its error in tolerances. At the solution u
     * points along C·s, so the next chord step aims at u = λ·C·s/(nᵀC·s).
     */
    double updateActive(Cut active, Candidate candidate, Multipliers multipliers) {
        cut = active;
        int at = multipliers.append(row.index, active.lambda);
        double[] u = multipliers.u;
        writeGradient(u, at);
        double along = 0;
        double imageSquare = 0;
        double uSquare = 0;
        for (int d = 0; d < row.size; d++) {
            u[at + d] += active.lambda * active.arrays.normal[d];
            along += active.arrays.normal[d] * image[d];
            imageSquare += image[d] * image[d];
            uSquare += u[at + d] * u[at + d];
        }
        double lambda = Math.sqrt(uSquare);
        multipliers.lambda[multipliers.count - 1] = lambda;

        double length = Math.sqrt(imageSquare);
        double radius = candidate.radius(row);
        double toTarget = active.lambda / along;
        double toImage = radius / lambda;
        double misalignment = 0;
        for (int d = 0; d < row.size; d++) {
            step[d] = toTarget * image[d] - u[at + d];
            double difference = image[d] - toImage * u[at + d];
            misalignment += difference * difference;
        }
        nearModel = radius > TOLERANCES.leastRadius() && length - along < MAX_GAP * radius;
        nextGap = length - along;
        nextExcess = toTarget * nextGap;

        // A small multiplier moves the path little, wherever it points.
        double effect = lambda * row.sensitivity * row.sensitivity;
        double tangential = Math.sqrt(misalignment) * effect / (TOLERANCES.alignment() * (effect + Math.abs(radius)));
        return Math.max(Math.abs(length - radius), tangential) / candidate.tolerance(radius);
    }

    /** The same for a cone with no multiplier, which must have f = 0. */
    double updateInactive(Candidate candidate) {
        writeGradient(step, 0);
        for (int d = 0; d < row.size; d++) {
            step[d] = -step[d];
        }
        nextExcess = 0;
        double movement = Dense.norm(step, 0, row.size) * row.sensitivity * row.sensitivity;
        return movement / (TOLERANCES.alignment() * candidate.tolerance(0));
    }

    /** Makes the first step the gradient κ·(I − nnᵀ)·c of an offset c in the image, which leaves e at 0. */
    void stepToCentre(double[] offset) {
        System.arraycopy(offset, 0, image, 0, row.size);
        writeGradient(step, 0);
        for (int d = 0; d < row.size; d++) {
            correction[d] = -step[d];
        }
        nextExcess = 0;
    }

    private void writeGradient(double[] f, int at) {
        double along = Dense.dot(normal, 0, image, 0, row.size);
        for (int d = 0; d < row.size; d++) {
            f[at + d] = curvature * (image[d] - along * normal[d]) + correction[d];
        }
    }

    /** Applies the last update, all but the effect of {@link #step} on y. */
    void takeChordStep(CutProblem cuts) {
        for (int d = 0; d < row.size; d++) {
            correction[d] += step[d];
        }
        cuts.addSlope(row.slack, row.slackCoefficient * (excess - nextExcess));
        excess = nextExcess;
        if (cut != null) {
            cut.offset += nextGap - cut.gap;
            cut.gap = nextGap;
        }
    }
}
