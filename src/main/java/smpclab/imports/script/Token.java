package smpclab.imports.script;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Unreadable;

/**
 * A name, number, string or symbol of a script.
 *
 * @param spaced whether space comes before it, which separates the elements of [1 -2] but not of [1 - 2]
 */
record Token(Kind kind, String text, int line, boolean spaced) {
    private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

    enum Kind {
        NUMBER,
        IMAGINARY,
        NAME,
        STRING,
        SYMBOL,
        END
    }

    /** Whether it is this symbol or name. A line end within brackets is the symbol {@code \n}. */
    boolean is(String symbolOrName) {
        return kind != Kind.STRING && text.equals(symbolOrName);
    }

    /** Whether it is a symbol or a name that matches a regular expression. */
    boolean matches(String pattern) {
        Pattern compiled = PATTERNS.computeIfAbsent(pattern, Pattern::compile);
        return kind != Kind.STRING && compiled.matcher(text).matches();
    }

    boolean isName() {
        return kind == Kind.NAME;
    }

    /** Another symbol or name in the same place. */
    Token with(String other) {
        boolean name = Character.isLetter(other.charAt(0)) || other.startsWith("_");
        return new Token(name ? Kind.NAME : Kind.SYMBOL, other, line, spaced);
    }

    /** The token with a real number in place of the imaginary unit. */
    Token withUnit(int unit) {
        if (kind != Kind.IMAGINARY) {
            return this;
        }
        double size = NumberSyntax.POINT.parse(text.replaceAll("[_ijJm]", "").replace('f', 'e'), where());
        return new Token(Kind.NUMBER, Double.toString(unit * size), line, spaced);
    }

    boolean opens() {
        return is("(") || is("[") || is("{");
    }

    boolean closes() {
        return is(")") || is("]") || is("}");
    }

    boolean assigns() {
        return kind == Kind.SYMBOL
                && text.endsWith("=")
                && !List.of("==", "<=", ">=", "~=", "!=", ".==").contains(text);
    }

    String where() {
        return "Line " + line;
    }

    /** The text of a string. */
    String unquoted() {
        return text.replaceAll("^['\"]|['\"]$", "");
    }

    /** {@code rest} continues a sentence that starts with the line. */
    Unreadable error(String rest) {
        return new Unreadable(where() + " " + rest);
    }

    Unreadable unsupported(String what) {
        return error("uses " + what + ", which the lab does not evaluate: " + Unreadable.NEVER_RUN);
    }
}
