package smpclab.engine.solver;

import smpclab.engine.algebra.Matrix;

/**
 * Lets a plan go on for ever from z_N, with v = K·z + c. The constant c is one more variable, which costs cᵀSc. In a
 * path it is the input of one more stage.
 *
 * @param k K, which must stabilise
 * @param weight S, which must be positive definite
 */
public record Continuation(Matrix k, Matrix weight) {}
