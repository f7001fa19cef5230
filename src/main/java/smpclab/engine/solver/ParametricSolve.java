package smpclab.engine.solver;

import org.jspecify.annotations.Nullable;

/**
 * Solves of one problem that differ only in a parameter θ, which is z₀ and then what the cost's offset and the
 * bounds are affine in.
 * The three are the arguments of {@link ConeSolver#solve}.
 */
public interface ParametricSolve {
    int age();

    double @Nullable [] offset(double[] theta);

    @Nullable
    BoundShifts shifts(double[] theta);
}
