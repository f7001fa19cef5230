package smpclab.engine.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import smpclab.engine.text.Words;

/** All that an equation can do, on one argument a or on two, a and b. */
enum Operation {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    NEGATE(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    SIGN(1),
    MIN(2),
    MAX(2);

    /** The names of the functions. */
    static final List<String> FUNCTIONS = Arrays.stream(values())
            .filter(operation -> operation.compareTo(SIN) >= 0)
            .map(Words::keyword)
            .toList();

    /** As NumPy, CasADi and textbooks call them. */
    private static final Map<String, Operation> OTHER_NAMES = Map.ofEntries(
            Map.entry("arcsin", ASIN),
            Map.entry("arccos", ACOS),
            Map.entry("arctan", ATAN),
            Map.entry("arctan2", ATAN2),
            Map.entry("ln", LOG),
            Map.entry("fabs", ABS),
            Map.entry("minimum", MIN),
            Map.entry("maximum", MAX),
            Map.entry("fmin", MIN),
            Map.entry("fmax", MAX),
            Map.entry("pow", POWER),
            Map.entry("power", POWER));

    final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    static Optional<Operation> function(String name) {
        return Arrays.stream(values())
                .filter(operation ->
                        FUNCTIONS.contains(name) && Words.keyword(operation).equals(name))
                .findFirst()
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(name)));
    }

    double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
            case NEGATE -> -a;
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }

    /** ∂y/∂a, where y is the value. */
    double slopeInFirst(double a, double b, double y) {
        return switch (this) {
            case ADD, SUBTRACT -> 1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POWER -> b == 0 ? 0 : b * StrictMath.pow(a, b - 1);
            case NEGATE -> -1;
            case SIN -> StrictMath.cos(a);
            case COS -> -StrictMath.sin(a);
            case TAN -> 1 + y * y;
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> b / (a * a + b * b);
            case SINH -> StrictMath.cosh(a);
            case COSH -> StrictMath.sinh(a);
            case TANH -> 1 / StrictMath.pow(StrictMath.cosh(a), 2);
            case EXP -> y;
            case LOG -> 1 / a;
            case SQRT -> 0.5 / y;
            case ABS -> Math.signum(a);
            case SIGN -> 0;
            case MIN, MAX -> y == a ? 1 : 0;
        };
    }

    /** ∂y/∂b. */
    double slopeInSecond(double a, double b, double y) {
        return switch (this) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -y / b;
            case POWER -> y == 0 ? 0 : y * StrictMath.log(a);
            case ATAN2 -> -a / (a * a + b * b);
            case MIN, MAX -> y == a ? 0 : 1;
            default -> 0;
        };
    }
}
