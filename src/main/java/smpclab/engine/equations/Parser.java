package smpclab.engine.equations;

import static smpclab.engine.text.Words.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.Expression.Call;
import smpclab.engine.equations.Expression.Literal;
import smpclab.engine.equations.Expression.Name;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;

/**
 * Reads one line, as MATLAB, Python or a textbook writes it.
 *
 * <pre>
 * line    = [left side "="] sum [";"] [comment]
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" signed]
 * atom    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    /** The first fault of a line. */
    static final class SyntaxException extends RuntimeException {
        final transient EquationFault fault;

        SyntaxException(EquationFault fault) {
            super(fault.message());
            this.fault = fault;
        }
    }

    /** @param leftSide what stands before "=", if anything */
    record Line(String leftSide, Expression expression) {}

    static final String NAME = "[\\p{L}_][\\p{L}0-9_]*+";

    /** A module, or a structure of parameters. */
    static final String PREFIX =
            "(?:(?:np|numpy|jnp|math|casadi|ca|cs|sympy|sp|self|p|par|param|params)\\.(?=\\p{L}))*+";

    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]*");
    private static final Pattern LEFT_SIDE = Pattern.compile("([^=#%<>~!]*)=(?!=)");
    private static final Pattern END = Pattern.compile("(?:;\\s*(?:[%#].*)?|,?\\s*(?:#.*)?)\\s*\\z");
    private static final Pattern PLUS_OR_MINUS = Pattern.compile("[-+−–]");
    private static final Pattern TIMES_OR_OVER = Pattern.compile("\\.?(?:\\*(?!\\*)|/)|[·×⋅]");
    private static final Pattern TO_THE = Pattern.compile("\\.?\\^|\\*\\*");
    private static final Pattern SUPERSCRIPT = Pattern.compile("[²³]");
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern WORD = Pattern.compile(PREFIX + "(" + NAME + ")");
    private static final Pattern ENTRY = Pattern.compile(
            "([xud])\\s*(?:\\(\\s*(\\d{1,4})\\s*(?:,\\s*[1:]\\s*)?\\)|\\[\\s*(\\d{1,4})\\s*(?:,\\s*[0:]\\s*)?])");
    private static final Pattern OF_TIME = Pattern.compile("\\([tk]\\)|\\[k]");
    private static final Pattern OPEN = Pattern.compile("\\(");
    private static final Pattern CLOSE = Pattern.compile("\\)");
    private static final Pattern COMMA = Pattern.compile(",");

    private final String path;
    private final String text;
    private final Matcher matcher;
    private int at;
    private int depth;

    private Parser(String path, String text) {
        this.path = path;
        this.text = text;
        matcher = SPACE.matcher(text);
    }

    /** @throws SyntaxException at the first fault */
    static Line parse(String path, String text) {
        if (text.length() > SizeLimits.EQUATION_LENGTH) {
            throw new SyntaxException(EquationFault.of(
                    path,
                    "This has " + Words.count(text.length(), "character") + ", but the limit is "
                            + Words.count(SizeLimits.EQUATION_LENGTH, "character") + ". Move parts of it into terms."));
        }
        return new Parser(path, text).line();
    }

    private Line line() {
        MatchResult left = take(LEFT_SIDE);
        if (left != null && !LeftSide.isPlain(left.group(1))) {
            throw fault(
                    left.start(),
                    left.end(),
                    "Only the name of the result may stand before =. Move the rest to the right.");
        }
        Expression expression = sum();
        if (take(END) == null) {
            throw unexpected();
        }
        return new Line(left == null ? "" : left.group(1).strip(), expression);
    }

    private Expression sum() {
        Expression sum = product();
        for (MatchResult sign = take(PLUS_OR_MINUS); sign != null; sign = take(PLUS_OR_MINUS)) {
            sum = new Call(sign.group().equals("+") ? Operation.ADD : Operation.SUBTRACT, sum, product());
        }
        return sum;
    }

    private Expression product() {
        Expression product = signed();
        for (MatchResult sign = take(TIMES_OR_OVER); sign != null; sign = take(TIMES_OR_OVER)) {
            product = new Call(sign.group().endsWith("/") ? Operation.DIVIDE : Operation.MULTIPLY, product, signed());
        }
        return product;
    }

    private Expression signed() {
        MatchResult sign = take(PLUS_OR_MINUS);
        if (sign != null) {
            Expression operand = nested(this::signed);
            return sign.group().equals("+") ? operand : new Call(Operation.NEGATE, operand);
        }
        Expression base = atom();
        MatchResult superscript = take(SUPERSCRIPT);
        if (superscript != null) {
            return new Call(
                    Operation.POWER, base, new Literal(superscript.group().equals("²") ? 2 : 3));
        }
        return take(TO_THE) == null ? base : new Call(Operation.POWER, base, nested(this::signed));
    }

    private Expression atom() {
        MatchResult number = take(NUMBER);
        if (number != null) {
            double value = Double.parseDouble(number.group());
            if (value > SizeLimits.MAGNITUDE) {
                throw fault(number.start(), at, "The limit of a number's size is 1e100. Choose larger units.");
            }
            return new Literal(value);
        }
        MatchResult entry = take(ENTRY);
        if (entry != null) {
            return entry(entry);
        }
        MatchResult word = take(WORD);
        if (word != null) {
            return named(word);
        }
        MatchResult open = take(OPEN);
        if (open != null) {
            Expression inner = nested(this::sum);
            close(open);
            return inner;
        }
        throw at == text.length()
                ? fault(
                        at,
                        at,
                        text.isBlank()
                                ? "This is empty. Write an expression, such as -2*x1 + u1."
                                : "The line ends too soon. Add a number, a name or a bracket.")
                : fault(
                        at,
                        next(),
                        "A number, a name or a bracket must stand here, and not " + quote(text.substring(at, next()))
                                + ".");
    }

    private Name entry(MatchResult entry) {
        String letter = entry.group(1);
        int index = entry.group(2) != null ? Integer.parseInt(entry.group(2)) : Integer.parseInt(entry.group(3)) + 1;
        if (index == 0) {
            throw fault(
                    entry.start(),
                    at,
                    "Round brackets count from 1, and square ones from 0. Write " + letter + "(1) or " + letter
                            + "[0].");
        }
        return new Name(letter + index, entry.start(), at);
    }

    private Expression named(MatchResult word) {
        String name = word.group(1);
        Operation function = Operation.function(name).orElse(null);
        if (function == null && take(OF_TIME) != null) {
            return new Name(name, word.start(), at);
        }
        MatchResult open = take(OPEN);
        if (open == null) {
            return new Name(name, word.start(), word.end());
        }
        if (function == null) {
            String meant = Spelling.nearest(name, Operation.FUNCTIONS).orElse(null);
            String advice = meant != null
                    ? "Did you mean " + meant + "?"
                    : "For a product, write * before the bracket. The functions are "
                            + Words.series(Operation.FUNCTIONS, "and") + ".";
            throw new SyntaxException(new EquationFault(
                    path, word.start(), word.end(), quote(name) + " is no function. " + advice, meant));
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::sum));
        } while (take(COMMA) != null);
        close(open);
        if (arguments.size() != function.arity) {
            throw fault(
                    word.start(),
                    at,
                    name + " takes " + Words.count(function.arity, "argument") + ", but has " + arguments.size() + ".");
        }
        return new Call(function, List.copyOf(arguments));
    }

    private void close(MatchResult open) {
        if (take(CLOSE) == null) {
            throw take(END) != null
                    ? fault(open.start(), open.end(), "This bracket is never closed. Add its ).")
                    : unexpected();
        }
    }

    private Expression nested(Supplier<Expression> part) {
        if (++depth > SizeLimits.EQUATION_NESTING) {
            throw fault(
                    at - 1,
                    at,
                    "Brackets, signs and powers are nested beyond the limit of " + SizeLimits.EQUATION_NESTING
                            + ". Move parts into terms.");
        }
        Expression expression = part.get();
        depth--;
        return expression;
    }

    /** What stands where an operator should. */
    private SyntaxException unexpected() {
        String found = text.substring(at, next());
        String advice = switch (found) {
            case ")" -> "This bracket was never opened. Remove it.";
            case "," -> "A comma only parts the arguments of a function. Write a decimal point, as in 0.5.";
            case "%" -> "There is no operator %. Put ; before a comment.";
            case ";" -> "Only a comment may follow ;. Give each equation a line of its own.";
            case "[" -> "Only x, u and d have entries. Give each other number a name of its own.";
            case "<", ">", "=" -> "An equation has no comparisons. Use min, max or sign.";
            default ->
                found.matches("[\\p{L}\\d(_]")
                        ? "An operator is missing. For a product, write *."
                        : quote(found) + " is no operator. The operators are + - * / and ^.";
        };
        return fault(at, next(), advice);
    }

    private int next() {
        return text.offsetByCodePoints(at, 1);
    }

    /** Skips white space, and then the pattern if it stands there. */
    private @Nullable MatchResult take(Pattern pattern) {
        matcher.usePattern(SPACE).region(at, text.length()).lookingAt();
        at = matcher.end();
        if (!matcher.usePattern(pattern).region(at, text.length()).lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.toMatchResult();
    }

    private SyntaxException fault(int start, int end, String message) {
        return new SyntaxException(new EquationFault(path, start, end, message, null));
    }
}
