package smpclab.engine.model;

import static smpclab.engine.text.Numbers.significant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Derivatives;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Equilibria;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;

/** Gives a plant with equations its operating point, and the exact Jacobian there as its model. */
public final class Linearisation {
    /** A given entry that is off by this share of itself was rounded. */
    private static final double ROUNDED = 1e-3;

    /** How much more readily an entry moves where it is left open than where it is given. */
    private static final double OPEN = 1e3;

    private static final String PATH = "plant.operatingPoint";

    private final Plant plant;
    private final EquationSystem system;
    private final Equilibria equilibria;
    private final int n;

    /** x and then u, as are all points here. */
    private final Vector given;

    private final List<Vector> starts;

    private Linearisation(Plant plant, PlantEquations equations, @Nullable Vector x0) {
        this.plant = plant;
        system = equations.system();
        equilibria = new Equilibria(system, plant.continuous());
        n = plant.stateCount();
        given = equations.givenPoint().x().followedBy(equations.givenPoint().u());
        Vector guess = (x0 != null && x0.size() == n ? x0 : within(plant.stateLimits(), n))
                .followedBy(within(plant.inputLimits(), plant.inputCount()));
        // At 0, a square has no slope and a quotient no value.
        starts = Stream.of(0, 1)
                .map(forZero -> Vector.of(
                        given.size(), j -> !isOpen(j) ? given.get(j) : guess.get(j) == 0 ? forZero : guess.get(j)))
                .distinct()
                .toList();
    }

    /**
     * The plant with these equations.
     *
     * @param plant valid, with any matrices and operating point of the right sizes
     * @param x0 where the search for open states starts; without it, within their limits
     * @throws InvalidInputException where there is no such equilibrium, or no derivative at it
     */
    public static Plant of(Plant plant, PlantEquations equations, @Nullable Vector x0) {
        return new Linearisation(plant, equations, x0).linearised(equations);
    }

    /** The middle of a box, or else its point nearest to 0. */
    private static Vector within(Limits limits, int size) {
        return limits instanceof Limits.Box(Vector lower, Vector upper)
                ? Vector.of(size, i -> {
                    double middle = (lower.get(i) + upper.get(i)) / 2;
                    return Double.isFinite(middle) ? middle : Math.clamp(0, lower.get(i), upper.get(i));
                })
                : Vector.zeros(size);
    }

    private boolean isOpen(int entry) {
        return Double.isNaN(given.get(entry));
    }

    private Plant linearised(PlantEquations equations) {
        // A rounded point keeps its states where its inputs can make up for the rounding.
        Vector point = Stream.<IntPredicate>of(j -> false, j -> j >= n, j -> true)
                .flatMap(corrected -> search(j -> corrected.test(j) && given.get(j) != 0))
                .filter(this::isAsGiven)
                .findFirst()
                .orElseThrow(this::noEquilibrium);
        Derivatives derivatives = new Derivatives(system, point);
        derivatives.kink().ifPresent(kink -> {
            String path = ParsedEquations.path(kink.equation());
            throw new InvalidInputException(
                    path,
                    path + " has no derivative at the operating point, where " + kink.function()
                            + " has a kink, a jump or an infinite slope. Move the point, or use a smooth function, such"
                            + " as tanh(100*v) for sign(v) and sqrt(v^2 + 1e-4) for abs(v).");
        });
        Matrix jacobian = derivatives.jacobian();
        int m = plant.inputCount();
        return plant.with()
                .a(columns(jacobian, 0, n))
                .b(columns(jacobian, n, m))
                .e(plant.e() == null ? null : columns(jacobian, n + m, system.disturbanceCount()))
                .operatingPoint(new OperatingPoint(part(point, 0, n), part(point, n, m)))
                .equations(equations)
                .build();
    }

    private static Matrix columns(Matrix matrix, int first, int count) {
        return Matrix.of(matrix.rows(), count, (i, j) -> matrix.get(i, first + j));
    }

    private static Vector part(Vector point, int first, int count) {
        return Vector.of(count, j -> point.get(first + j) + 0.0);
    }

    /** The equilibria that the starts lead to, where the open entries and these given ones may move. */
    private Stream<Vector> search(IntPredicate moves) {
        return starts.stream().flatMap(start -> {
            Vector units = Equilibria.units(start);
            Vector freedom = Vector.of(start.size(), j -> units.get(j) * (isOpen(j) ? OPEN : moves.test(j) ? 1 : 0));
            return equilibria.near(start, freedom).stream();
        });
    }

    private boolean isAsGiven(Vector point) {
        return IntStream.range(0, point.size())
                .allMatch(j -> isOpen(j) || Math.abs(point.get(j) - given.get(j)) <= ROUNDED * Math.abs(given.get(j)));
    }

    private InvalidInputException noEquilibrium() {
        boolean isWhole = IntStream.range(0, given.size()).noneMatch(this::isOpen);
        Vector start = starts.getLast();
        Vector drift = equilibria.drift(start);
        Optional<Vector> nearest = search(j -> true).findFirst();
        for (int i = 0; i < n && nearest.isEmpty(); i++) {
            if (!Double.isFinite(drift.get(i))) {
                String path = ParsedEquations.path(i);
                return new InvalidInputException(
                        path,
                        path + " gives no finite number at " + describe(start)
                                + ", so no equilibrium was found. Check the" + " equation, or move " + PATH
                                + (isWhole ? "." : " or simulation.x0, where its search starts."));
            }
        }
        String fault = isWhole
                ? " is no equilibrium: at " + describe(start) + ", " + motion(drift, start) + "."
                : " leads to no equilibrium with the values that it gives, in a search from simulation.x0.";
        return new InvalidInputException(
                PATH,
                PATH
                        + fault
                        + nearest.map(point -> " The nearest equilibrium is " + describe(point)
                                        + ". Use that, or write null for each value that the lab should find.")
                                .orElse(
                                        " None was found nearby. Check the equations, or write null for each value that the lab should find."));
    }

    /** Of the state that moves most for its size. */
    private String motion(Vector drift, Vector point) {
        Vector units = Equilibria.units(point);
        int state = 0;
        for (int i = 1; i < n; i++) {
            state = Math.abs(drift.get(i)) / units.get(i) > Math.abs(drift.get(state)) / units.get(state) ? i : state;
        }
        return Words.excerpt(plant.states().get(state).name()) + " changes by " + significant(drift.get(state))
                + (plant.continuous() ? " in a unit of time" : " in a step");
    }

    private String describe(Vector point) {
        return "x = " + list(part(point, 0, n)) + " and u = " + list(part(point, n, plant.inputCount()));
    }

    /** As JSON, to be pasted. */
    private static String list(Vector values) {
        return Arrays.stream(values.toArray())
                .mapToObj(value -> Numbers.typed(new BigDecimal(value, new MathContext(6)).doubleValue()))
                .collect(Collectors.joining(", ", "[", "]"));
    }
}
