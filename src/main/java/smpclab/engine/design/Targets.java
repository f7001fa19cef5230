package smpclab.engine.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.text.Words;
import smpclab.engine.validation.Definiteness;
import smpclab.engine.validation.InvalidInputException;

/**
 * The steady states (x̄, ū) that a schedule asks for, in deviations: x̄ = A·x̄ + B·ū + E·d, with the outputs at their
 * reference. Of several, it is the one of least x̄ᵀQx̄ + ūᵀR̃ū, whatever the limits.
 */
public final class Targets {
    /** An equation that is this near to the span of those before it depends on them. */
    private static final double DEPENDENT = 1e-9;

    /** How far a dependent equation may miss, against the size of all of them. */
    private static final double MISS = 1e-6;

    /**
     * The target for one choice of outputs, as a linear map of the right side (E·d, reference).
     *
     * @param conditions for each output that depends on the other equations, what the right side must be orthogonal to
     * @param rowScales of the equations
     * @param free by column, the directions in which the equations leave the target free
     */
    private record Solver(Matrix map, Map<Integer, Vector> conditions, Vector rowScales, Matrix free) {}

    private final Experiment experiment;
    private final DiscretePlant plant;
    private final Matrix scales;
    private final Matrix weight;
    private final Map<List<Integer>, Solver> solvers = new HashMap<>();

    public Targets(Experiment experiment, Design design) {
        this(experiment, design.plant(), design.stateScales());
    }

    /** Throws an {@link InvalidInputException} where no steady state meets a reference. */
    Targets(Experiment experiment, DiscretePlant plant, Vector stateScales) {
        this.experiment = experiment;
        this.plant = plant;
        int n = stateScales.size();
        int m = plant.b().columns();
        Matrix r = experiment.design().totalInputWeight();
        // An input's unit is what moves the state by one of its own.
        Matrix b = Matrix.of(n, m, (i, j) -> plant.b().get(i, j) / stateScales.get(i));
        scales = Matrix.diagonal(Vector.of(
                n + m,
                i -> i < n ? stateScales.get(i) : inputUnit(b.column(i - n).norm(), r.get(i - n, i - n))));
        weight = scales.congruence(
                experiment.design().stateWeight(experiment.plant()).diagonalWith(r));

        Schedule schedule = experiment.schedule();
        for (int step : Schedule.changes(List.of(schedule.reference(), schedule.disturbance()))) {
            Schedule.at(schedule.reference(), step).ifPresent(entry -> requireSteadyState(entry, step));
        }
    }

    private static double inputUnit(double effect, double weight) {
        return 1 / (effect > 0 ? effect : weight > 0 ? Math.sqrt(weight) : 1);
    }

    /** E·d under the forecast of a step. */
    public Vector drift(int step) {
        return plant.e()
                .times(Schedule.valueAt(
                        experiment.schedule().disturbance(), step, plant.e().columns()));
    }

    /** (x̄, ū) at a step. Without a reference it is the operating point. */
    public Vector at(int step) {
        return Schedule.at(experiment.schedule().reference(), step)
                .map(entry -> solver(entry).map().times(rightSide(entry, step)))
                .orElseGet(() -> Vector.zeros(scales.rows()));
    }

    /** How the target of a step moves with a constant that is added to E·d. */
    public Matrix sensitivity(int step) {
        int n = plant.a().rows();
        return Schedule.at(experiment.schedule().reference(), step)
                .map(entry -> Matrix.of(scales.rows(), n, solver(entry).map()::get))
                .orElseGet(() -> Matrix.zeros(scales.rows(), n));
    }

    /** By column, the changes of (x̄, ū) that meet the reference of a step as well. */
    public Matrix freeDirections(int step) {
        return Schedule.at(experiment.schedule().reference(), step)
                .map(entry -> solver(entry).free())
                .orElseGet(() -> Matrix.zeros(scales.rows(), 0));
    }

    private static List<Integer> heldOutputs(Schedule.Value entry) {
        return IntStream.range(0, entry.value().size())
                .filter(i -> !Double.isNaN(entry.value().get(i)))
                .boxed()
                .toList();
    }

    private Vector rightSide(Schedule.Value entry, int step) {
        Plant given = experiment.plant();
        Vector deviation = entry.value()
                .minus(given.outputMatrix().times(given.operatingPoint().x()));
        List<Integer> held = heldOutputs(entry);
        return drift(step).followedBy(Vector.of(held.size(), i -> deviation.get(held.get(i))));
    }

    private Solver solver(Schedule.Value entry) {
        return solvers.computeIfAbsent(heldOutputs(entry), this::solver);
    }

    private Solver solver(List<Integer> held) {
        int n = plant.a().rows();
        Matrix c = experiment.plant().outputMatrix();
        Matrix outputs = Matrix.of(held.size(), scales.rows(), (i, j) -> j < n ? c.get(held.get(i), j) : 0);
        Matrix equations = Matrix.identity(n)
                .minus(plant.a())
                .beside(plant.b().times(-1))
                .above(outputs)
                .times(scales);
        Vector rowScales = Vector.of(equations.rows(), i -> 1 / equations.row(i).norm());

        // Gram–Schmidt, twice over, which also notes the combination of equations that each vector is.
        List<Vector> basis = new ArrayList<>();
        List<Vector> combinations = new ArrayList<>();
        Map<Integer, Vector> conditions = new LinkedHashMap<>();
        for (int i = 0; i < equations.rows(); i++) {
            Vector rest = equations.row(i).times(rowScales.get(i));
            Vector combination = Matrix.identity(equations.rows()).row(i);
            for (int j = 0; j < 2 * basis.size(); j++) {
                double along = rest.dot(basis.get(j % basis.size()));
                rest = rest.minus(basis.get(j % basis.size()).times(along));
                combination =
                        combination.minus(combinations.get(j % basis.size()).times(along));
            }
            // A stabilisable plant has independent equations of state.
            if (i < n || rest.norm() > DEPENDENT) {
                basis.add(rest.times(1 / rest.norm()));
                combinations.add(combination.times(1 / rest.norm()));
            } else {
                conditions.put(held.get(i - n), combination.times(1 / combination.norm()));
            }
        }
        Matrix span = Matrix.ofRows(basis, scales.rows());
        Matrix particular = span.transpose()
                .times(Matrix.ofRows(combinations, equations.rows()))
                .times(Matrix.diagonal(rowScales));
        Matrix free = Subspaces.complement(span);
        return new Solver(
                scales.times(leastCost(particular, free)), conditions, rowScales, scales.times(free.transpose()));
    }

    /** Moves a solution along the free directions Z to the least cost: s − Zᵀ(Z·W·Zᵀ)⁻¹Z·W·s. */
    private Matrix leastCost(Matrix solution, Matrix free) {
        Matrix curvature = free.congruence(weight);
        // Along a direction that costs nothing, the ridge stays with the solution that is nearest to the origin.
        Matrix ridged = curvature.plus(
                weight.largestMagnitude() > 0 ? 1e-14 * weight.largestMagnitude() : 1, Matrix.identity(free.rows()));
        return solution.minus(free.transpose()
                .times(Cholesky.of(curvature)
                        .filter(factor -> Definiteness.isDefinite(curvature))
                        .or(() -> Cholesky.of(ridged))
                        .orElseThrow(Loop::illConditioned)
                        .solve(free.times(weight).times(solution))));
    }

    private void requireSteadyState(Schedule.Value entry, int step) {
        Solver solver = solver(entry);
        if (solver.conditions().isEmpty()) {
            return;
        }
        Vector right = Matrix.diagonal(solver.rowScales()).times(rightSide(entry, step));
        refuseIfAny(
                entry,
                solver,
                condition -> Math.abs(condition.dot(right)) > MISS * right.norm(),
                "No steady state has the outputs of %s"
                        + (step == entry.from() ? "" : ", under the forecast of step " + step) + ".");
        if (experiment.controllers().stream().anyMatch(controller -> controller.offsetFree() != null)) {
            refuseIfAny(
                    entry,
                    solver,
                    condition -> Vector.of(plant.a().rows(), condition::get).norm() > MISS,
                    "offsetFree needs a steady state with the outputs of %s under any disturbance, and the inputs cannot hold them all.");
        }
    }

    private void refuseIfAny(Schedule.Value entry, Solver solver, Predicate<Vector> fails, String fault) {
        List<String> names = solver.conditions().entrySet().stream()
                .filter(condition -> fails.test(condition.getValue()))
                .map(condition -> experiment
                        .plant()
                        .outputSignals()
                        .get(condition.getKey())
                        .name())
                .toList();
        if (!names.isEmpty()) {
            String path =
                    "schedule.reference[" + experiment.schedule().reference().indexOf(entry) + "].value";
            throw new InvalidInputException(
                    path, fault.formatted(path) + " Leave " + Words.series(names, "and") + " free, with null.");
        }
    }
}
