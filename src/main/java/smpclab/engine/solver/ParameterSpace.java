package smpclab.engine.solver;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;

/**
 * Where the pilot runs had their parameter θ.
 *
 * @param radius laws are used for ‖θ‖ up to this, and hold within 1.5 times this of their centres
 * @param root F, such that θ = F·t has about the covariance that θ has at one step, where t has I
 * @param whitening F⁻¹
 */
record ParameterSpace(double radius, Matrix root, Matrix whitening) {
    double range() {
        return 1.5 * radius;
    }

    /** The point nearest to a mean of θ that has all of the space within its range. Later runs may go far beyond the first. */
    double[] centreNear(double[] mean) {
        double share = Math.min(1, (range() - radius) / Dense.norm(mean, 0, mean.length));
        return Arrays.stream(mean).map(entry -> share * entry).toArray();
    }
}
