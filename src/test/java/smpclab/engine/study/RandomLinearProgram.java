package smpclab.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.formats.Json;

/**
 * A seeded plant with prices and no weights. The lab gets it in units that differ by up to 10⁶, and ojAlgo's simplex
 * method gets its first plan, written out from the manual, in units near 1. Prices are few whole numbers, so they tie.
 */
final class RandomLinearProgram {
    /** Stands for no limit in the simplex method, which then always has an optimum. */
    private static final double FAR = 1e5;

    final int horizon;
    final double money;

    private final Vector stateUnits;
    private final Random random;
    private final int n;
    private final int m;
    private final Matrix a;
    private final Matrix b;
    private final Vector inputUnits;
    private final Vector lower;
    private final Vector upper;
    private final double rate;
    private final Vector x0;
    private final Vector drift;
    private final List<Vector> prices = new ArrayList<>();

    /** @param open whether inputs may lack a limit */
    RandomLinearProgram(long seed, int horizon, boolean open) {
        this.horizon = horizon;
        random = new Random(seed * 7919);
        random.nextDouble();
        n = 1 + random.nextInt(3);
        m = 1 + random.nextInt(3);
        Matrix raw = Matrix.of(n, n, (i, j) -> i == j ? 1 : 0.3 * random.nextGaussian());
        a = raw.times(pick(0.9, 0.99, 1, 1.02) / Decompositions.spectralRadius(raw));
        b = Matrix.of(n, m, (i, j) -> pick(-1, 1) * (0.1 + 0.5 * random.nextDouble()));
        lower = Vector.of(m, j -> open && random.nextInt(3) > 0 ? Double.NEGATIVE_INFINITY : pick(0, -1, -2));
        upper = Vector.of(m, j -> open && random.nextInt(3) > 0 ? Double.POSITIVE_INFINITY : pick(1, 2));
        rate = open || random.nextInt(4) > 0 ? Double.POSITIVE_INFINITY : 0.5;
        x0 = Vector.of(n, i -> random.nextDouble() - 0.5);
        drift = Vector.of(n, i -> pick(0, 0.02, -0.02));
        Vector isPriced = Vector.of(n + m, i -> i == n || random.nextInt(3) < (i < n ? 1 : 2) ? 1 : 0);
        for (int k = 0; k <= horizon; k++) {
            boolean changes = k == 0 || random.nextInt(4) == 0;
            prices.add(changes ? Vector.of(n + m, i -> isPriced.get(i) * pick(-1, 0, 1, 1, 2, 3)) : prices.getLast());
        }
        stateUnits = Vector.of(n, i -> pick(1e-3, 1, 1e3));
        inputUnits = Vector.of(m, i -> pick(1e-3, 1, 1e3));
        money = pick(1e-4, 1, 1e5);
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }

    Experiment experiment(String controllers, int steps, int runs) {
        Matrix x = Matrix.diagonal(stateUnits);
        Matrix u = Matrix.diagonal(inputUnits);
        Vector threes = Vector.of(n, i -> 3);
        Vector rates = Vector.of(m, j -> rate);
        return Variations.read("""
                {'plant': {'A': %s, 'B': %s, 'noise': {'covariance': %s}, 'stateLimits': %s, 'inputLimits': %s, 'rateLimits': %s},
                 'design': {'horizon': %d, 'epsilon': 0.1},
                 'schedule': {'disturbance': [{'from': 0, 'value': %s}], 'statePrice': %s, 'inputPrice': %s},
                 'controllers': %s,
                 'simulation': {'x0': %s, 'steps': %d, 'runs': %d}}""".formatted(
                        Json.of(x.times(a).times(Decompositions.inverse(x))),
                        Json.of(x.times(b).times(Decompositions.inverse(u))),
                        Json.of(x.times(x).times(1e-3)),
                        box(threes.times(-1), threes, stateUnits),
                        box(lower, upper, inputUnits),
                        box(rates.times(-1), rates, inputUnits),
                        horizon,
                        Json.of(x.times(drift)),
                        schedule(0, stateUnits),
                        schedule(n, inputUnits),
                        controllers,
                        Json.of(x.times(x0)),
                        steps,
                        runs));
    }

    private static String box(Vector lower, Vector upper, Vector units) {
        return "{'lower': %s, 'upper': %s}".formatted(bounds(lower, units), bounds(upper, units));
    }

    private static List<Double> bounds(Vector values, Vector units) {
        return IntStream.range(0, units.size())
                .mapToObj(i -> Double.isFinite(values.get(i)) ? (Double) (values.get(i) * units.get(i)) : null)
                .toList();
    }

    private List<String> schedule(int first, Vector units) {
        return IntStream.rangeClosed(0, horizon)
                .mapToObj(k -> "{'from': %d, 'value': %s}"
                        .formatted(
                                k,
                                Json.of(Vector.of(
                                        units.size(), i -> money * prices.get(k).get(first + i) / units.get(i)))))
                .toList();
    }

    /** The least cost under the lab's gain, in its money: NaN where there is no plan, and −∞ where there is no least. */
    double optimum(Matrix labGain) {
        Matrix k = Matrix.of(m, n, (j, i) -> labGain.get(j, i) * stateUnits.get(i) / inputUnits.get(j));
        Vector last = prices.getLast();
        Vector end = Decompositions.inverse(
                        Matrix.identity(n).minus(a.plus(b.times(k)).transpose()))
                .times(Vector.of(n, last::get).plus(k.transpose().times(Vector.of(m, j -> last.get(n + j)))));
        double near = optimum(end, FAR);
        boolean isBoxed = Double.isFinite(upper.minus(lower).max(0));
        return !isBoxed && optimum(end, 2 * FAR) < near - 1 ? Double.NEGATIVE_INFINITY : money * near;
    }

    private double optimum(Vector end, double far) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable[][] z = new Variable[horizon + 1][n];
        Variable[][] v = new Variable[horizon][m];
        for (int l = 0; l <= horizon; l++) {
            for (int i = 0; i < n; i++) {
                z[l][i] = model.addVariable()
                        .lower(l == 0 ? x0.get(i) : -3)
                        .upper(l == 0 ? x0.get(i) : 3)
                        .weight((l == horizon ? end : prices.get(l)).get(i));
            }
        }
        for (int l = 0; l < horizon; l++) {
            for (int j = 0; j < m; j++) {
                v[l][j] = model.addVariable()
                        .lower(Math.max(lower.get(j), -far))
                        .upper(Math.min(upper.get(j), far))
                        .weight(prices.get(l).get(n + j));
                if (Double.isFinite(rate)) {
                    Expression change =
                            model.addExpression().lower(-rate).upper(rate).set(v[l][j], 1);
                    if (l > 0) {
                        change.set(v[l - 1][j], -1);
                    }
                }
            }
            for (int i = 0; i < n; i++) {
                Expression step = model.addExpression().level(drift.get(i)).set(z[l + 1][i], 1);
                for (int j = 0; j < n + m; j++) {
                    step.set(j < n ? z[l][j] : v[l][j - n], -a.beside(b).get(i, j));
                }
            }
        }
        Optimisation.Result result = model.minimise();
        return result.getState().isOptimal() ? result.getValue() : Double.NaN;
    }
}
