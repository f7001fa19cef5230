package smpclab.imports.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Unreadable;

/** Evaluates the tokens of one expression by recursive descent. */
final class Expression {
    private static final Set<String> SUMS = Set.of("+", "-", ".+", ".-");
    private static final Set<String> PRODUCTS = Set.of("*", "/", "\\", "@", ".*", "./", "//");
    private static final Set<String> POWERS = Set.of("^", "**", ".^", ".**");
    private static final String METHODS = "T|transpose|dot|reshape|flatten|ravel|shape|size|copy|astype"
            + "|to(list|array|dense|csc|csr|_ss|_discrete)|sample|nx|nu|nstates|ninputs";

    final Workspace workspace;
    final Dialect dialect;
    private final Span tokens;
    private int position;
    private int depth;

    /** Whether space separates elements, as it does within [1 -2]. */
    private boolean inRow;

    /** What the word {@code end} stands for within an index, or −1. */
    private int lastIndex = -1;

    Expression(Span tokens, Workspace workspace) {
        this.tokens = tokens;
        this.workspace = workspace;
        this.dialect = workspace.dialect;
        workspace.budget.count(tokens.size());
    }

    /** The value of all the tokens, which is unknown where they cannot be evaluated. */
    static Value evaluate(Span tokens, Workspace workspace) {
        Expression all = new Expression(tokens, workspace);
        return tokens.split(",").size() > 1 ? new Brackets(all, tokens.get(0)).list(tokens) : all.whole();
    }

    /** The value of one expression that stands in a line of some other text. */
    static Array evaluate(String text, int line, Workspace workspace) {
        Lexer lexer = new Lexer(text, workspace.dialect, true).atLine(line);
        Span tokens = lexer.statement().tokens();
        if (!lexer.atEnd()) {
            throw new Unreadable("Line " + line + " has " + Words.quote(text) + ", which is not one value.");
        }
        return evaluate(tokens, workspace).array();
    }

    /** The value of tokens within this expression's brackets. */
    Value evaluate(Span inner) {
        return nested(inner, false, lastIndex).whole();
    }

    Array index(Span inner, int length) {
        return nested(inner, false, length).whole().array();
    }

    Expression elements(Span inner) {
        return nested(inner, true, lastIndex);
    }

    private Expression nested(Span inner, boolean row, int end) {
        Expression nested = new Expression(inner, workspace);
        nested.depth = depth;
        nested.descend();
        nested.inRow = row;
        nested.lastIndex = end;
        return nested;
    }

    private void descend() {
        if (++depth > 4 * Contents.MAX_NESTING) {
            throw peek(0).error("is nested too deeply. Write it more simply.");
        }
    }

    private Value whole() {
        Value result = Value.attempt(() -> {
            Value value = value();
            if (!atEnd()) {
                throw unexpected(peek(0));
            }
            return value;
        });
        boolean complex = (result instanceof Value.Tuple list ? list.joined() : result) instanceof Value.Unknown
                && tokens.stream().anyMatch(token -> token.kind() == Token.Kind.IMAGINARY);
        return complex ? Value.attempt(() -> complex().orElse(result)) : result;
    }

    /** An expression that is linear in the imaginary unit shows its two parts when 0, 1 and 2 stand for that unit. */
    private Optional<Value> complex() {
        List<Array> values = new ArrayList<>();
        for (int unit = 0; unit <= 2; unit++) {
            if (!(evaluate(withUnit(unit)) instanceof Array value)) {
                return Optional.empty();
            }
            values.add(value);
        }
        if (values.stream().map(value -> value.matrix().shape()).distinct().count() > 1) {
            return Optional.empty();
        }
        Array real = values.getFirst();
        Matrix imaginary = values.get(1).matrix().minus(real.matrix());
        double error =
                values.get(2).matrix().minus(real.matrix().plus(2, imaginary)).largestMagnitude();
        return error < 1e-9 * imaginary.largestMagnitude()
                ? Optional.of(new Value.Complex(real, real.view(imaginary, real.kind()), tokens.get(0)))
                : Optional.empty();
    }

    private Span withUnit(int unit) {
        return new Span(tokens.stream().map(token -> token.withUnit(unit)).toList(), 0);
    }

    Value value() {
        Value first = sum();
        while (dialect == Dialect.JULIA && peek(0).is("|") && peek(1).is(">") && peek(2).isName()) {
            position += 2;
            first = call(next(), List.of(first)).result();
        }
        if (dialect == Dialect.PYTHON || !peek(0).is(":")) {
            return first;
        }
        Arithmetic colon = arithmetic(next());
        Array second = sum().array();
        return accept(":")
                ? colon.range(first.array(), second, sum().array())
                : colon.range(first.array(), Array.number(1), second);
    }

    private Value sum() {
        Value value = product();
        while (isAmong(SUMS) && !(inRow && peek(0).spaced() && !peek(1).spaced())) {
            value = apply(value, next(), product());
        }
        return value;
    }

    private Value product() {
        Value value = signed(false);
        while (isAmong(PRODUCTS)) {
            value = apply(value, next(), signed(false));
        }
        return value;
    }

    private Value apply(Value left, Token operator, Value right) {
        if (left instanceof Value.Struct || right instanceof Value.Struct) {
            workspace.budget.count(POWERS.contains(operator.text()) ? 100_000 : 20_000);
            return TransferFunctions.apply(left, operator, right);
        }
        return arithmetic(operator).apply(operator.text(), left.array(), right.array());
    }

    private Value signed(boolean exponent) {
        descend();
        Value value;
        if (peek(0).is("-")) {
            Token minus = next();
            Value operand = signed(exponent);
            value = operand instanceof Value.Struct
                    ? apply(Array.number(-1), minus.with("*"), operand)
                    : arithmetic(minus).map(operand.array(), x -> -x);
        } else if (accept("+")) {
            value = signed(exponent);
        } else {
            // MATLAB takes 2^3^2 from the left, and the others from the right.
            value = exponent && dialect == Dialect.MATLAB ? primary() : power();
        }
        depth--;
        return value;
    }

    private Value power() {
        Value value = primary();
        while (true) {
            Token token = peek(0);
            if (token.is("'") || token.is(".'")) {
                value = arithmetic(next()).transpose(value.array());
            } else if (isAmong(POWERS)) {
                value = apply(value, next(), signed(true));
            } else if (dialect != Dialect.MATLAB && token.is("[") && !token.spaced()) {
                value = new Indexing(this, token).read(value, group());
            } else if (token.is(".") && peek(1).isName() && (dialect == Dialect.PYTHON || !(value instanceof Array))) {
                next();
                value = member(value.known(), next());
            } else {
                return value;
            }
        }
    }

    /** A.reshape(2, 2) is reshape(A, 2, 2), and A.T is T(A). */
    private Value member(Value of, Token name) {
        if (of instanceof Value.Struct struct && !atCall() && !name.matches("nx|nu|nstates|ninputs")) {
            return struct.field(name.text());
        } else if (!name.matches(METHODS)) {
            throw name.unsupported("the method " + name.text());
        }
        return call(name, List.of(of)).result();
    }

    Value primary() {
        if (dialect == Dialect.JULIA && peek(0).is("@") && peek(1).matches("[SM](Matrix|Vector)")) {
            position += 2;
        }
        if (peek(0).opens()) {
            return new Brackets(this, peek(0)).read(group());
        }
        Token token = next();
        return switch (token.kind()) {
            case NUMBER -> number(token);
            case NAME -> named(token);
            case STRING -> new Value.Chars(token);
            default -> throw unexpected(token);
        };
    }

    private Value number(Token token) {
        String digits = token.text().replace("_", "").replace('f', 'e');
        Array value = Array.number(NumberSyntax.POINT.parse(digits, token.where()));
        value = digits.chars().allMatch(Character::isDigit) ? value : value.asReal();
        boolean coefficient = dialect == Dialect.JULIA && !peek(0).spaced() && (peek(0).isName() || peek(0).is("("));
        return coefficient ? apply(value, token.with("*"), signed(false)) : value;
    }

    private Value named(Token first) {
        Span rest = tokens.from(position - 1);
        for (int length = rest.pathLength(); length > 0; length -= 2) {
            String variable = workspace.canonical(rest.part(0, length).path());
            if (workspace.knows(variable)) {
                position += length - 1;
                return variable(variable, first);
            }
        }
        position += rest.pathLength() - 1;
        String name = rest.path();
        boolean julia = dialect == Dialect.JULIA;
        if (name.equals("end") && lastIndex >= 0) {
            return Array.number(lastIndex);
        } else if (julia && name.matches("Float64|Int(64)?|Bool|SA(_F64)?") && peek(0).is("[")) {
            return primary();
        } else if (julia && peek(0).is("{")) {
            group(); // The type in Matrix{Float64}(…).
        } else if (julia && peek(0).is(".") && peek(1).is("(")) {
            name += next().text();
        }
        Token function = first.with(workspace.qualified(name));
        if (atCall() || (dialect == Dialect.MATLAB && workspace.functions.containsKey(name))) {
            return call(function, List.of()).result();
        }
        Optional<Value> constant = Functions.constant(function, dialect);
        boolean imported =
                workspace.imports.containsKey(first.text()) || !Call.bare(name).equals(name);
        if (constant.isEmpty() && imported) {
            throw first.unsupported(function.text());
        }
        return constant.isPresent() ? constant.get() : workspace.get(name, first);
    }

    private Value variable(String name, Token at) {
        Value value = workspace.get(name, at);
        UserFunction method = peek(0).is(".") && peek(2).is("(") ? workspace.method(name, peek(1).text()) : null;
        if (method != null) {
            next();
            return method.callOn(name, call(next(), List.of(value)));
        }
        return atCall() && dialect == Dialect.MATLAB ? new Indexing(this, at).read(value, group()) : value;
    }

    /** Takes the arguments in brackets, if any come next. */
    private Call call(Token function, List<Value> leading) {
        return Call.of(this, function, leading, atCall() ? group() : tokens.part(0, 0));
    }

    private boolean atCall() {
        return peek(0).is("(") && !(inRow && peek(0).spaced());
    }

    Arithmetic arithmetic(Token at) {
        return new Arithmetic(workspace, at);
    }

    private boolean isAmong(Set<String> operators) {
        return peek(0).kind() == Token.Kind.SYMBOL && operators.contains(peek(0).text());
    }

    Token peek(int ahead) {
        return tokens.get(position + ahead);
    }

    Token next() {
        return tokens.get(position++);
    }

    boolean atEnd() {
        return position >= tokens.size();
    }

    boolean accept(String symbol) {
        boolean found = peek(0).is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    /** Takes the bracket that comes next, and gives what is within it. */
    Span group() {
        String opening = peek(0).text();
        Span inner = tokens.group(position);
        position += inner.size() + 1;
        if (!accept(opening.equals("(") ? ")" : opening.equals("[") ? "]" : "}")) {
            throw unexpected(peek(0));
        }
        return inner;
    }

    static Unreadable unexpected(Token token) {
        if (token.kind() == Token.Kind.IMAGINARY) {
            return Unreadable.complex(token.where());
        } else if (token.matches("\\.{3}|[…⋮⋱⋯]")) {
            return Unreadable.truncated(token.where());
        } else if (token.matches("×|x\\d++")) {
            return token.error("shows a size or a × in place of numbers. Print the matrix itself, or use *.");
        }
        String found = token.kind() == Token.Kind.END ? "ends" : "has " + Words.quote(token.text());
        return token.error(found + " where the lab cannot continue. Check the line, or write the values as numbers.");
    }
}
