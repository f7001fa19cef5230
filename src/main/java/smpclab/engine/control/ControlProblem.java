package smpclab.engine.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.design.PriceScales;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.solver.ConeProblem;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.Constraint;

/** The cone problem that one controller solves at every step. Threads share it. */
public final class ControlProblem {
    /** Each limit of a plan is one. With more, testing a law takes much of the time of a solve. */
    private static final int MOST_SCENARIO_PARAMETERS = 128;

    final ScaledModel model;
    final ControllerSpec spec;
    final PlanLayout layout;
    final List<PlanConstraint> constraints;
    final ConeProblem problem;

    /** Null where no step needs a {@link Preview}. */
    private final Previews.@Nullable Shared previews;

    private final double mu;
    private final double beta;

    /** For a scheme that plans, with a terminal condition that is not {@code auto}. */
    public ControlProblem(ScaledModel model, ControllerSpec spec, int horizon) {
        this.model = model;
        this.spec = spec;
        layout = PlanLayout.of(model, spec, horizon);
        constraints = Formulation.constraints(model, spec, layout);
        PriceScales prices = model.design().prices();
        problem = layout.problem(
                model,
                model.p(spec),
                constraints.stream().map(PlanConstraint::constraint).toList(),
                prices == null ? 0 : prices.stake());
        previews = model.experiment().regulates() && !spec.scheme().drawsScenarios()
                ? null
                : new Previews.Shared(model.timeline(), layout, constraints.size());
        mu = spec.mu() != null ? spec.mu() : model.design().defaultMu(spec);
        beta = spec.beta() != null ? spec.beta() : 1;
    }

    /** For questions of feasibility, which prices have no part in. */
    ConeProblem subjectTo(List<Constraint> some) {
        return layout.problem(model, model.p(spec), some, 0);
    }

    @Nullable
    Previews newPreviews(int lanes) {
        return previews == null ? null : new Previews(this, previews, lanes);
    }

    ConeSolver newSolver() {
        double penalty =
                spec.scheme().isPenalised() ? mu * StrictMath.pow(model.unit(), beta) : Double.POSITIVE_INFINITY;
        return new ConeSolver(problem, penalty, beta);
    }

    /** Whether the cost is that of the path expected from the measured state, wherever the plan starts. */
    boolean hasMeasuredCost() {
        return switch (spec.scheme().start()) {
            case PREDICTED_WITH_MEASURED_COST -> true;
            case MEASURED, MEASURED_OR_PREDICTED, PREDICTED, NO_PLAN, PROGRAM -> false;
        };
    }

    /** The size of θ, in which the solves of one step differ from run to run. */
    int parameters() {
        return (hasMeasuredCost() ? 2 : 1) * layout.size() + ScenarioBounds.limits(this).length;
    }

    /** Whether the plan of a step is piecewise affine in θ. An open loop has the same θ in all runs, and needs no laws. */
    boolean hasAffineLaws() {
        return (spec.scheme().start().triesMeasured() || hasMeasuredCost())
                && spec.offsetFree() == null
                && (!spec.scheme().drawsScenarios() || parameters() <= MOST_SCENARIO_PARAMETERS)
                && newSolver().hasAffineLaws();
    }

    /** Whether the factors of one step can serve the next. Cones change them, and prices move the active set on by a stage. */
    boolean mayKeepItsActiveSet() {
        return problem.isQuadraticProgram() && model.design().prices() == null;
    }

    /** The same for steps that foresee the same. */
    int previewNumber(int k) {
        return previews == null ? 0 : previews.slot(k);
    }

    double deltaR(ConeSolver solver) {
        return deltaR(Math.max(solver.slack(0), solver.slack(1)));
    }

    double deltaR(double slack) {
        return model.unit() * slack;
    }

    /** What the solver's slacks add to the objective. */
    double penalty(ConeSolver solver) {
        if (!spec.scheme().isPenalised()) {
            return 0;
        }
        double unit = model.unit();
        return mu * (StrictMath.pow(unit * solver.slack(0), beta) + StrictMath.pow(unit * solver.slack(1), beta));
    }
}
