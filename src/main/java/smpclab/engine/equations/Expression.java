package smpclab.engine.equations;

import java.util.List;
import java.util.stream.Stream;

/** A parsed expression. It is data, which only a {@link Tape} evaluates. */
sealed interface Expression {
    /** A number. */
    record Literal(double value) implements Expression {}

    /** A name, and where it stands in its line. Both x(1) and x[0] are the name x1. */
    record Name(String name, int start, int end) implements Expression {}

    /** An operator or a function. */
    record Call(Operation operation, List<Expression> arguments) implements Expression {
        Call(Operation operation, Expression... arguments) {
            this(operation, List.of(arguments));
        }
    }

    /** From left to right. */
    default List<Name> names() {
        Stream.Builder<Name> names = Stream.builder();
        addNames(this, names);
        return names.build().toList();
    }

    private static void addNames(Expression expression, Stream.Builder<Name> names) {
        if (expression instanceof Name name) {
            names.add(name);
        } else if (expression instanceof Call call) {
            for (Expression argument : call.arguments()) {
                addNames(argument, names);
            }
        }
    }
}
