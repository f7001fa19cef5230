package smpclab.imports.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import smpclab.engine.text.Words;
import smpclab.imports.script.Array.Kind;

/** Reads what is within brackets: a group, a matrix of MATLAB or Julia, or a Python list. */
record Brackets(Expression outer, Token opening) {
    Value read(Span inner) {
        List<Value> strings = inner.stream()
                .filter(token -> token.kind() == Token.Kind.STRING)
                .<Value>map(Value.Chars::new)
                .toList();
        if (!opening.is("(")
                && !strings.isEmpty()
                && inner.stream().allMatch(token -> token.kind() == Token.Kind.STRING || token.matches("[,;\\n]"))) {
            return new Value.Tuple(strings, strings.getFirst());
        } else if (opening.is("{")) {
            return dictionary(inner);
        } else if (opening.is("(")) {
            return inner.split(",").size() == 1 && !inner.isEmpty() ? outer.evaluate(inner) : list(inner);
        }
        return outer.dialect == Dialect.PYTHON ? list(inner) : matrix(outer.elements(inner));
    }

    private Value dictionary(Span inner) {
        Map<String, Value> fields = new TreeMap<>();
        for (Span entry : inner.items()) {
            if (entry.get(0).kind() != Token.Kind.STRING || !entry.get(1).is(":")) {
                throw opening.unsupported(outer.dialect == Dialect.MATLAB ? "a cell array" : "this kind of { }");
            }
            fields.put(entry.get(0).unquoted(), outer.evaluate(entry.from(2)));
        }
        return new Value.Struct(fields, opening);
    }

    Value list(Span inner) {
        // NumPy prints an array with only numbers and no commas.
        boolean printed = inner.stream().noneMatch(token -> token.matches(",|\\(|(?!nan$|inf$)[\\p{L}_].*"));
        List<Value> items = new ArrayList<>();
        if (printed) {
            for (Expression in = outer.elements(inner); !in.atEnd(); ) {
                items.add(in.peek(0).is("[") ? in.primary() : in.value());
            }
        } else {
            inner.items().forEach(item -> items.add(outer.evaluate(item)));
        }
        Value joined =
                Value.attempt(() -> join().list(items.stream().map(Value::array).toList()));
        return joined instanceof Array array && array.isFlat() ? array : new Value.Tuple(items, joined);
    }

    private Array matrix(Expression in) {
        boolean julia = in.dialect == Dialect.JULIA;
        List<Array> rows = new ArrayList<>();
        boolean flat = julia;
        while (!in.atEnd()) {
            if (julia && in.peek(0).is(";") && in.peek(1).is(";")) {
                if (in.peek(2).kind() != Token.Kind.END) {
                    throw in.peek(0).unsupported(";;");
                }
                flat = false;
            }
            if (in.accept(";") || in.accept("\n")) {
                continue;
            }
            List<Array> row = row(in);
            if (in.accept(",") && (row.size() > 1 || row.getFirst().size() > 1)) {
                throw opening.error("has a list of arrays, which is not a matrix in Julia. Write it like [1 2; 3 4].");
            }
            flat &= row.size() == 1
                    && (row.getFirst().kind() == Kind.NUMBER || row.getFirst().isFlat());
            rows.add(join().row(row));
        }
        return flat ? join().down(rows).copy(Kind.VECTOR) : join().down(rows);
    }

    /** Reads up to the end of a row, which in Julia may be a comma. */
    private static List<Array> row(Expression in) {
        List<Array> row = new ArrayList<>();
        Token tightComma = null;
        boolean spaces = false;
        boolean integers = true;
        do {
            Token start = in.peek(0);
            row.add(in.value().array());
            Token last = in.peek(-1);
            Token after = in.peek(0);
            integers &= row.getLast().kind() == Kind.NUMBER && isDigits(last) && !start.isName();
            if (in.dialect == Dialect.MATLAB && in.accept(",")) {
                if (isDigits(last)
                        && isDigits(in.peek(0))
                        && !after.spaced()
                        && !in.peek(0).spaced()) {
                    tightComma = after.with(last.text() + "," + in.peek(0).text());
                    spaces |= in.peek(0).matches("0\\d++");
                }
            } else if (!endsRow(in)) {
                if (!after.spaced()) {
                    throw Expression.unexpected(after);
                }
                spaces = true;
            }
        } while (!endsRow(in));
        if (tightComma != null && spaces && integers) {
            throw tightComma.error("has " + Words.quote(tightComma.text()) + ", which may be one number with a decimal"
                    + " comma, or two. Write " + tightComma.text().replace(',', '.')
                    + " for one, or put a space after the comma for two.");
        }
        return row;
    }

    private Concatenation join() {
        return new Concatenation(outer.arithmetic(opening));
    }

    private static boolean isDigits(Token token) {
        return token.kind() == Token.Kind.NUMBER && !token.text().contains(".");
    }

    private static boolean endsRow(Expression in) {
        return in.atEnd() || in.peek(0).matches(in.dialect == Dialect.JULIA ? "[;\\n,]" : "[;\\n]");
    }
}
