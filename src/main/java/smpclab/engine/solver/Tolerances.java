package smpclab.engine.solver;

/**
 * What the solver takes for equal, and for zero. Constraints are scaled to the size 1, and the data's size is ‖z₀‖
 * plus the largest violation of the path 0.
 *
 * @param feasibility the violation that is allowed in a constraint
 * @param inherited the most by which the start of a plan may be infeasible through the violations of the plan before
 * @param optimality for stationarity and the duality gap, relative to the terms that make them up
 * @param excludedLength a certificate of infeasibility excludes all corrections up to this multiple of the typical one
 * @param residual of the working set's equations and of a certificate's sum, relative to the data's size
 * @param rounding the error of a constraint's value or gradient, relative to the data's size
 * @param nullComponent a smaller relative component of a null direction is rounding
 * @param dependentPivot a cut depends on the others where its pivot is below this fraction of its diagonal entry
 * @param leastPivot the pivot of a definite matrix is raised to this fraction of its diagonal entry
 * @param leastStep the interior-point method gives up at a shorter step
 * @param leastRadius caps the curvature at a cone's apex, which sets the speed of convergence and not its limit
 * @param alignment how far an active cone's image may be from where its multiplier points, in multiples of {@code
 *     feasibility}
 * @param leastSlack for β > 1 the penalty's curvature at 0 is 0 or infinite, so it is modelled no closer than this
 * @param leastCurvature of that model, relative to μ
 */
record Tolerances(
        double feasibility,
        double inherited,
        double optimality,
        double excludedLength,
        double residual,
        double rounding,
        double nullComponent,
        double dependentPivot,
        double leastPivot,
        double leastStep,
        double leastRadius,
        double alignment,
        double leastSlack,
        double leastCurvature) {

    static final Tolerances TOLERANCES = new Tolerances(
            /* feasibility= */ 1e-9,
            /* inherited= */ 1e-7,
            /* optimality= */ 1e-8,
            /* excludedLength= */ 1e6,
            /* residual= */ 1e-12,
            /* rounding= */ 1e-13,
            /* nullComponent= */ 1e-10,
            /* dependentPivot= */ 1e-13,
            /* leastPivot= */ 1e-16,
            /* leastStep= */ 1e-6,
            /* leastRadius= */ 1e-6,
            /* alignment= */ 10,
            /* leastSlack= */ 1e-9,
            /* leastCurvature= */ 1e-12);
}
