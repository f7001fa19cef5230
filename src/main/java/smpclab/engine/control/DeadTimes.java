package smpclab.engine.control;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;

/** When an input first reaches each state limit. */
final class DeadTimes {
    static final int NEVER = Integer.MAX_VALUE;

    /** An effect below this fraction of the input's effect on the whole state is rounding. */
    private static final double ROUNDING = 1e-10;

    private DeadTimes() {}

    /** By limit, the least ℓ with H·A^(ℓ−1)·B ≠ 0. By Cayley and Hamilton it is at most n, if there is one. */
    static int[] of(Design design) {
        Vector scales = design.stateScales();
        Matrix toTypical = Matrix.diagonal(Vector.of(scales.size(), i -> 1 / scales.get(i)));
        Matrix a = toTypical.times(design.plant().a()).times(Matrix.diagonal(scales));
        Matrix limits = design.plant().stateLimits().normals().times(Matrix.diagonal(scales));
        Matrix effects = toTypical.times(design.plant().b());
        double[] sizes = new double[effects.columns()];
        int[] first = new int[limits.rows()];
        Arrays.fill(first, NEVER);
        for (int step = 1; step <= scales.size(); step++) {
            for (int input = 0; input < sizes.length; input++) {
                Vector effect = effects.column(input);
                sizes[input] = Math.max(sizes[input], effect.norm());
                for (int i = 0; i < first.length; i++) {
                    if (first[i] == NEVER
                            && Math.abs(limits.row(i).dot(effect))
                                    > ROUNDING * limits.row(i).norm() * sizes[input]) {
                        first[i] = step;
                    }
                }
            }
            effects = a.times(effects);
        }
        return first;
    }
}
