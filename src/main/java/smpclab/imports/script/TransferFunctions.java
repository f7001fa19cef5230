package smpclab.imports.script;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Pole;
import smpclab.imports.contents.Polynomial;
import smpclab.imports.contents.TransferFunction;
import smpclab.imports.contents.Unreadable;

/** Makes transfer functions, and does their arithmetic. Each is a struct with num, den, Ts and its delay. */
record TransferFunctions(Call call) {

    private static final int MAX_POWER = 100;

    static TransferFunction of(Value.Struct model) {
        Matrix numerator = model.field("num").array().matrix();
        return TransferFunction.of(numerator, model.field("den").array().matrix())
                .reduced();
    }

    /** tf(num, den), or the variable itself: tf('s'), tf('z', Ts). */
    Value ofCoefficients() {
        if (call.text(0).matches("[szpq]")) {
            return variable(call.text(0).matches("[zq]"));
        } else if (call.value(0) instanceof Value.Struct model && model.has("num")) {
            return model;
        } else if (call.source().get(0).is("{")
                || (call.value(0) instanceof Value.Tuple list && list.items().size() > 1)) {
            throw call.function().error(Unreadable.SEVERAL);
        }
        Array numerator = call.array(0);
        Array denominator = call.array(1);
        Value.Struct model = ModelFunctions.model(call, Map.of("num", numerator, "den", denominator), 2);
        boolean inverse = model.fields().get("Variable") instanceof Value.Chars name
                && name.text().endsWith("^-1");
        if (!inverse && !call.name().equals("filt")) {
            return model;
        }
        // Coefficients of z⁻¹ start at the lowest power, so the shorter list is padded at its end.
        int length = Math.max(numerator.size(), denominator.size());
        return model.with(Map.of("num", padded(numerator, length), "den", padded(denominator, length)));
    }

    Value ofRoots() {
        if (call.text(0).matches("[szpq]") || call.value(0) instanceof Value.Struct) {
            return ofCoefficients();
        }
        Polynomial gain = Polynomial.of(number(call.array(2), call.function()));
        TransferFunction function =
                new TransferFunction(withRoots(call.value(0)).times(gain), withRoots(call.value(1)));
        return ModelFunctions.model(call, fields(function), 3);
    }

    private Value variable(boolean discrete) {
        double time = ModelFunctions.time(ModelFunctions.model(call, Map.of(), 1));
        TransferFunction variable = new TransferFunction(Polynomial.of(1, 0), Polynomial.ONE);
        return struct(variable, discrete && time == 0 ? -1 : time, 0, call.function());
    }

    private Polynomial withRoots(Value roots) {
        Array parts = roots instanceof Value.Complex complex ? complex.real() : roots.array();
        double[] real = parts.matrix().toFlatArray();
        double[] imaginary = roots instanceof Value.Complex complex
                ? complex.imaginary().matrix().toFlatArray()
                : new double[real.length];
        Polynomial product = Polynomial.ONE;
        for (int k = 0; k < real.length; k++) {
            Pole root = new Pole(real[k], imaginary[k]);
            if (IntStream.range(0, real.length)
                    .noneMatch(j -> StrictMath.hypot(real[j] - root.real(), imaginary[j] + root.imaginary())
                            <= 1e-9 * root.modulus())) {
                throw call.function().error("has a complex pole or zero without its conjugate. Add that.");
            }
            product = root.imaginary() < 0 ? product : product.times(Polynomial.ofRoot(root.real(), root.imaginary()));
        }
        return product;
    }

    static Value apply(Value left, Token operator, Value right) {
        Value.Struct first = promoted(left, operator);
        Value.Struct second = promoted(right, operator);
        double time = ModelFunctions.time(left instanceof Value.Struct ? first : second);
        if (left instanceof Value.Struct && right instanceof Value.Struct && time != ModelFunctions.time(second)) {
            throw operator.error("combines transfer functions with different sample times.");
        }
        TransferFunction f = of(first);
        TransferFunction g = of(second);
        double delay = delay(first);
        return switch (operator.text().replaceFirst("^\\.", "")) {
            case "*" -> struct(f.times(g), time, delay + delay(second), operator);
            case "/" -> struct(f.times(g.inverse()), time, delay - delay(second), operator);
            case "+", "-" -> {
                if (delay != delay(second)) {
                    throw operator.unsupported("a sum of different delays");
                }
                yield struct(f.plus(g.times(gain(operator.text().endsWith("-") ? -1 : 1))), time, delay, operator);
            }
            case "^", "**" -> {
                double power = number(right.array(), operator);
                if (power != Math.rint(power) || Math.abs(power) > MAX_POWER) {
                    throw operator.unsupported("this power of a transfer function");
                }
                List<TransferFunction> factors =
                        Collections.nCopies((int) Math.abs(power), power < 0 ? f.inverse() : f);
                yield struct(factors.stream().reduce(gain(1), TransferFunction::times), time, delay * power, operator);
            }
            default -> throw operator.unsupported(operator.text() + " on a transfer function");
        };
    }

    /** exp(-τ*s) is a delay of τ. */
    static Value exponential(Value.Struct power) {
        TransferFunction f = of(power);
        if (ModelFunctions.time(power) != 0
                || f.denominator().degree() > 0
                || f.numerator().degree() > 1
                || f.numerator().coefficient(0) != 0) {
            throw power.at().unsupported("exp of a transfer function that is not a delay");
        }
        return delay(-f.numerator().coefficient(1) / f.denominator().coefficient(0), power.at());
    }

    static Value delay(double time, Token at) {
        return struct(gain(1), 0, time, at);
    }

    /** With one input and one output, it does not matter where the delay is. */
    private static double delay(Value.Struct model) {
        return model.fields().keySet().stream()
                .filter(name -> name.matches(ModelFunctions.DELAYS))
                .mapToDouble(name -> number(model.field(name).array(), model.at()))
                .sum();
    }

    private static Value.Struct promoted(Value value, Token at) {
        if (value instanceof Value.Struct model && !model.has("num")) {
            throw at.unsupported("arithmetic on a struct or a state-space model");
        }
        return value instanceof Value.Struct model ? model : struct(gain(number(value.array(), at)), 0, 0, at);
    }

    static double number(Array value, Token at) {
        if (value.size() != 1) {
            throw at.error(Unreadable.SEVERAL);
        }
        return value.at(0);
    }

    private static TransferFunction gain(double value) {
        return new TransferFunction(Polynomial.of(value), Polynomial.ONE);
    }

    private static Value.Struct struct(TransferFunction function, double time, double delay, Token at) {
        return new Value.Struct(fields(function), at)
                .with(Map.of("Ts", Array.number(time), ModelFunctions.DELAY, Array.number(delay)));
    }

    private static Map<String, Value> fields(TransferFunction function) {
        Array numerator = Array.of(function.numerator().row());
        return Map.of("num", numerator, "den", Array.of(function.denominator().row()));
    }

    private static Array padded(Array row, int length) {
        return Array.of(Matrix.of(new double[][] {Arrays.copyOf(row.matrix().toFlatArray(), length)}));
    }
}
