package smpclab.engine.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.validation.Definiteness;

/**
 * How an experiment's prices compare with its limits and weights. Vectors are of (x, u), in the user's units.
 *
 * @param sizes how far each signal may be from the operating point
 * @param endPrice takes the prices (q, r) to the p of p = A_Kᵀp + q + Kᵀr, which values the end of a plan
 * @param stake more than a plan could gain if every limit were twice as far from the centre
 * @param regularisation the diagonal weights that the solver adds where R̃ is singular or nearly so. They make a linear
 *     program strictly convex, so its optimum is unique. If they are small enough, that is an optimum of the linear
 *     program itself (Mangasarian and Meyer, 1979).
 */
public record PriceScales(
        Vector sizes,
        Matrix endPrice,
        double stake,
        @Nullable Vector regularisation) {
    /** At a signal's full size, the regularisation costs this share of what its typical price does. */
    private static final double REGULARISATION = 1e-6;

    static PriceScales of(Experiment experiment, Design design) {
        Plant plant = experiment.plant();
        int n = plant.stateCount();
        SignalSizes linked = new SignalSizes(design.plant(), plant.noise().covariance());
        Vector sizes = sizes(experiment, design, linked);
        Matrix endPrice = Decompositions.solve(
                Matrix.identity(n).minus(design.closedLoop().transpose()),
                Matrix.identity(n).beside(design.k().transpose()));
        Schedule schedule = experiment.schedule();
        List<Vector> prices = Arrays.stream(Schedule.changes(List.of(schedule.statePrice(), schedule.inputPrice())))
                .mapToObj(experiment::prices)
                .toList();
        double stake = prices.stream()
                .mapToDouble(
                        price -> design.pinned().horizon() * worth(price, sizes) + worth(endPrice.times(price), sizes))
                .reduce(0, Math::max);
        Vector weights = regularisation(prices, sizes, linked.implied(sizes));
        Matrix onInputs = Matrix.diagonal(Vector.of(plant.inputCount(), j -> weights.get(n + j)));
        boolean isConvexEnough =
                Definiteness.isDefinite(design.pinned().totalInputWeight().minus(onInputs));
        return new PriceScales(sizes, endPrice, 2 * stake, isConvexEnough ? null : weights);
    }

    private static double worth(Vector price, Vector sizes) {
        return Vector.of(price.size(), i -> Math.abs(price.get(i))).dot(sizes);
    }

    /** A state is at least as large as its start and its forecast, and an input that is open to one side as its task. */
    private static Vector sizes(Experiment experiment, Design design, SignalSizes linked) {
        Plant plant = experiment.plant();
        int n = plant.stateCount();
        Vector limited = farthest(plant.limits(Side.STATE)).followedBy(farthest(plant.limits(Side.INPUT)));
        List<Vector> moves = Arrays.stream(
                        Schedule.changes(List.of(experiment.schedule().disturbance())))
                .mapToObj(step -> design.plant()
                        .e()
                        .times(Schedule.valueAt(
                                experiment.schedule().disturbance(),
                                step,
                                design.plant().e().columns())))
                .toList();
        Vector start = experiment.simulation().x0().minus(plant.operatingPoint().x());
        Vector known = Vector.of(limited.size(), i -> {
            if (i >= n) {
                return isBoxed(plant.inputLimits(), i - n) ? limited.get(i) : 0;
            }
            double deviation = Math.sqrt(plant.noise().covariance().get(i, i));
            return DoubleStream.concat(
                            DoubleStream.of(limited.get(i), start.get(i), deviation),
                            moves.stream().mapToDouble(move -> move.get(i)))
                    .map(Math::abs)
                    .reduce(0, Math::max);
        });
        Vector sizes = linked.completed(known);
        Vector implied = linked.implied(sizes);
        return Vector.of(
                sizes.size(),
                i -> Math.max(sizes.get(i), i < n && limited.get(i) == 0 ? implied.get(i) : limited.get(i)));
    }

    private static boolean isBoxed(Limits limits, int signal) {
        return limits instanceof Limits.Box(Vector lower, Vector upper)
                && Double.isFinite(upper.get(signal) - lower.get(signal));
    }

    /** By signal, the farthest that a limit lets it go alone; 0 where none sees it. Rows of one signal come first. */
    private static Vector farthest(HalfSpaces limits) {
        Matrix normals = limits.normals();
        return Vector.of(normals.columns(), j -> {
            double own = 0;
            double shared = Double.POSITIVE_INFINITY;
            for (int i = 0; i < limits.count(); i++) {
                double entry = Math.abs(normals.get(i, j));
                double distance = entry == 0 ? 0 : Math.abs(limits.bounds().get(i)) / entry;
                if (Arrays.stream(normals.row(i).toArray())
                                .filter(each -> each != 0)
                                .count()
                        == 1) {
                    own = Math.max(own, distance);
                } else if (distance > 0) {
                    shared = Math.min(shared, distance);
                }
            }
            return own > 0 || Double.isInfinite(shared) ? own : shared;
        });
    }

    /**
     * Each signal is weighed by its own price, so that a dear one cannot drown a cheap one. One that has no price is
     * weighed by the least that any other is worth, over the part of its size that the plant can use.
     */
    private static Vector regularisation(List<Vector> prices, Vector sizes, Vector implied) {
        Vector typical = Vector.of(sizes.size(), i -> {
            double[] sorted = prices.stream()
                    .mapToDouble(price -> Math.abs(price.get(i)))
                    .filter(price -> price > 0)
                    .sorted()
                    .toArray();
            return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
        });
        double least = IntStream.range(0, sizes.size())
                .filter(i -> typical.get(i) > 0)
                .mapToDouble(i ->
                        typical.get(i) * (implied.get(i) > 0 ? Math.min(sizes.get(i), implied.get(i)) : sizes.get(i)))
                .min()
                .orElse(1);
        return Vector.of(
                sizes.size(),
                i -> REGULARISATION * (typical.get(i) > 0 ? typical.get(i) : least / sizes.get(i)) / sizes.get(i));
    }
}
