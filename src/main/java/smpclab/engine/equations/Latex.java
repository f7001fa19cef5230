package smpclab.engine.equations;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import smpclab.engine.equations.Expression.Call;
import smpclab.engine.equations.Expression.Literal;
import smpclab.engine.equations.Expression.Name;
import smpclab.engine.text.Words;

/** Typesets an expression. A name has only letters, digits and underscores, so no text of a user's becomes a command. */
final class Latex {
    private static final Set<String> GREEK = Set.of(
            ("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
                            + " Gamma Delta Theta Lambda Sigma Phi Psi Omega")
                    .split(" ", -1));
    private static final Pattern WITH_SUBSCRIPT = Pattern.compile("(\\p{L}+)(?:_(.+)|(\\d+))");

    /** How tightly an expression holds together. */
    private enum Level {
        SUM,
        PRODUCT,
        POWER,
        ATOM
    }

    private final UnaryOperator<String> shownName;

    /** @param shownName takes x1 to that state's own name, say */
    Latex(UnaryOperator<String> shownName) {
        this.shownName = shownName;
    }

    static String symbol(String name) {
        return symbol(name, "");
    }

    /** The accent, such as \dot, stands over the letters, and not over their subscript. */
    static String symbol(String name, String accent) {
        Matcher parts = WITH_SUBSCRIPT.matcher(name);
        String base = word(parts.matches() ? parts.group(1) : name);
        return (accent.isEmpty() ? base : accent + "{" + base + "}")
                + (parts.matches() ? "_{" + word(parts.group(parts.group(2) != null ? 2 : 3)) + "}" : "");
    }

    private static String word(String word) {
        if (GREEK.contains(word)) {
            return "{\\" + word + "}";
        }
        String escaped = word.replace("_", "\\_");
        return word.matches("[A-Za-zα-ω]|\\d+")
                ? word
                : (word.matches("\\w+") ? "\\mathit{" : "\\text{") + escaped + "}";
    }

    String of(Expression expression) {
        return switch (expression) {
            case Literal(double value) -> number(value);
            case Name name -> symbol(shownName.apply(name.name()));
            case Call(Operation operation, List<Expression> arguments) ->
                call(operation, arguments.getFirst(), arguments.getLast());
        };
    }

    private String call(Operation operation, Expression a, Expression b) {
        return switch (operation) {
            case ADD -> of(a) + " + " + after(b, Level.PRODUCT);
            case SUBTRACT -> of(a) + " - " + after(b, Level.PRODUCT);
            case MULTIPLY -> {
                String second = after(b, Level.PRODUCT);
                boolean needsDot = Character.isDigit(second.charAt(0)) || second.startsWith("\\frac");
                yield within(a, Level.PRODUCT) + (needsDot ? " \\cdot " : " \\, ") + second;
            }
            case DIVIDE -> "\\frac{" + of(a) + "}{" + of(b) + "}";
            case POWER -> "{" + within(a, Level.ATOM) + "}^{" + of(b) + "}";
            case NEGATE -> "-" + after(a, Level.PRODUCT);
            case SQRT -> "\\sqrt{" + of(a) + "}";
            case ABS -> "\\left|" + of(a) + "\\right|";
            default ->
                "\\operatorname{" + Words.keyword(operation) + "}"
                        + bracketed(of(a) + (operation.arity == 2 ? ", " + of(b) : ""));
        };
    }

    /** After an operator, a minus sign needs brackets too. */
    private String after(Expression expression, Level least) {
        String latex = within(expression, least);
        return latex.startsWith("-") ? bracketed(latex) : latex;
    }

    private String within(Expression expression, Level least) {
        return level(expression).compareTo(least) < 0 ? bracketed(of(expression)) : of(expression);
    }

    private static Level level(Expression expression) {
        return switch (expression) {
            case Literal(double value) -> number(value).contains("^") ? Level.PRODUCT : Level.ATOM;
            case Name name -> Level.ATOM;
            case Call call ->
                switch (call.operation()) {
                    case ADD, SUBTRACT -> Level.SUM;
                    case MULTIPLY, DIVIDE, NEGATE -> Level.PRODUCT;
                    case POWER -> Level.POWER;
                    default -> Level.ATOM;
                };
        };
    }

    private static String bracketed(String latex) {
        return "\\left(" + latex + "\\right)";
    }

    private static String number(double value) {
        BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? number.toPlainString()
                : number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + " \\cdot 10^{" + exponent + "}";
    }
}
