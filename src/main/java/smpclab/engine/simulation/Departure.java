package smpclab.engine.simulation;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.Side;

/**
 * Where a controller's run without noise on the plant's equations is farthest from the same run on the model.
 *
 * @param onEquations the state's value there; NaN where that run has diverged
 * @param share the gap, over the farthest that the model's run gets from the operating point
 */
public record Departure(String controller, int step, int state, double onEquations, double onModel, double share) {
    /** A smaller gap is no news. */
    private static final double NOTABLE = 0.1;

    /** A run that stays this near the operating point, in scaled coordinates, has not left it. */
    private static final double NEAR = 1e-3;

    /** The largest of all controllers, if it is notable. */
    public static Optional<Departure> of(Simulation simulation) {
        if (simulation.experiment().trueEquations() == null) {
            return Optional.empty();
        }
        LinearDynamics linear = new LinearDynamics(simulation.model());
        return simulation.running().stream()
                .filter(law -> !law.spec().scheme().isExternal())
                .flatMap(law -> of(simulation, linear, law).stream())
                .max(Comparator.comparingDouble(Departure::share))
                .filter(departure -> departure.share > NOTABLE);
    }

    private static Optional<Departure> of(Simulation simulation, LinearDynamics linear, ControlLaw.Ready law) {
        ScaledModel model = simulation.model();
        String name = law.spec().name();
        int steps = simulation.experiment().simulation().steps();
        Matrix onModel = Recording.withoutNoise(simulation, linear, law).x();
        if (onModel.rows() <= steps) {
            return Optional.empty();
        }
        Matrix onEquations =
                Recording.withoutNoise(simulation, simulation.dynamics, law).x();
        if (onEquations.rows() <= steps) {
            return Optional.of(new Departure(name, onEquations.rows(), 0, Double.NaN, 0, Double.POSITIVE_INFINITY));
        }
        Matrix gaps = onEquations.minus(onModel);
        Vector lengths =
                Vector.of(steps + 1, k -> model.toState().times(gaps.row(k)).norm());
        double farthest = Vector.of(
                        steps + 1, k -> model.scaledState(onModel.row(k)).norm())
                .max(NEAR);
        int step = largest(lengths);
        int state = largest(Vector.of(
                model.n(),
                i -> Math.abs(gaps.get(step, i))
                        / model.fromScaled(Side.STATE).row(i).norm()));
        return Optional.of(new Departure(
                name,
                step,
                state,
                onEquations.get(step, state),
                onModel.get(step, state),
                lengths.get(step) / farthest));
    }

    private static int largest(Vector values) {
        return IntStream.range(0, values.size())
                .boxed()
                .max(Comparator.comparingDouble(values::get))
                .orElseThrow();
    }
}
