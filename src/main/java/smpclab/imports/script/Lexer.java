package smpclab.imports.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.script.Token.Kind;

/** Splits a script into statements of tokens, with no comments and with continued lines joined. */
final class Lexer {
    private static final int MAX_TOKENS = 400_000;
    private static final int MAX_NAME = 200;
    private static final Pattern NUMBER = Pattern.compile(
            "(?:\\d[\\d_]*+(?:\\.(?![*/\\\\^']|\\.\\.)\\d*+)?|\\.\\d++)(?:[eEdDf][-+]?\\d++)?((?:im|[ijJ])\\b)?");
    private static final Pattern SYMBOL = Pattern.compile(
            "(?s)\\.\\.\\.|\\.'|\\+\\+(?=\\s*+(?:;|$))|--(?=\\s*+(?:;|$))|\\.?(?:\\*\\*|//|[-+*/\\\\^=<>~!@%&|])=?|.");
    private static final Pattern MORE_NUMBERS = Pattern.compile("[ ,]*+(?=[-+.]?\\d)[-+\\d.,eE \\]);]++(?:\\n|$)");
    private static final Pattern BLOCK_COMMENT = Pattern.compile("(?m)^[ \\t]*+[%#]([{}])[ \\t]*+$");
    private static final Pattern JULIA_COMMENT = Pattern.compile("#(=)|=(#)");

    private static final Pattern TRAILING_COMMENT = Pattern.compile("[;, \\t]*+[%#].{0,200}");

    private final String text;
    private final Dialect dialect;
    private final boolean pasted;
    private final Matcher number;
    private final Matcher symbol;
    private final Deque<Token> open = new ArrayDeque<>();
    private List<Token> tokens = new ArrayList<>();
    private int position;
    private int line = 1;
    private int lineStart;
    private boolean spaced;
    private int lastTokenEnd;
    private String commentAbove = "";

    /** Pasted text may hold output, where “...” marks omitted values. */
    Lexer(String text, Dialect dialect, boolean pasted) {
        this.text = text;
        this.dialect = dialect;
        this.pasted = pasted;
        this.number = NUMBER.matcher(text);
        this.symbol = SYMBOL.matcher(text);
    }

    Lexer atLine(int number) {
        line = number;
        return this;
    }

    boolean atEnd() {
        return position >= text.length();
    }

    boolean atLineStart() {
        return position == lineStart;
    }

    int line() {
        return line;
    }

    /** The depth of the current line's indentation. */
    int indent() {
        int end = lineStart;
        while (end < text.length() && end - lineStart < MAX_NAME && isSpace(text.charAt(end))) {
            end++;
        }
        return end - lineStart;
    }

    /** The lines from here on. The lexer stays where it is. */
    Iterator<String> linesAhead() {
        return Stream.iterate(position, start -> start < text.length(), start -> lineEnd(start) + 1)
                .map(start -> text.substring(start, lineEnd(start)))
                .iterator();
    }

    void skipLines(int count) {
        for (int i = 0; i < count; i++) {
            moveTo(lineEnd(position) + 1);
        }
        lastTokenEnd = position;
    }

    /** The next statement, which may be empty. */
    Statement statement() {
        int indent = indent();
        String above = commentAbove;
        boolean startsLine = atLineStart();
        tokens = new ArrayList<>();
        while (!atEnd()) {
            char c = text.charAt(position);
            if (open.isEmpty()
                    && (c == ';' || (c == ',' && dialect == Dialect.MATLAB) || (c == '\n' && !endsWithOperator()))) {
                moveTo(position + 1);
                break;
            }
            if (!skipSpace(c)) {
                token(c);
            }
        }
        if (!open.isEmpty()) {
            throw new InvalidInputException(
                    "",
                    open.getLast().where() + " opens a bracket, "
                            + open.getLast().text() + ", that is never closed. Is the text truncated?");
        }
        int end = atLineStart() ? position : Math.min(text.length(), position + 200);
        Matcher beside = TRAILING_COMMENT.matcher(text).region(Math.min(end, lastTokenEnd), end);
        String comment = beside.lookingAt() ? beside.group() : "";
        commentAbove = tokens.isEmpty() && startsLine ? comment : "";
        lastTokenEnd = position;
        return new Statement(new Span(keysAsFields(tokens), line), indent, comment.isEmpty() ? above : comment);
    }

    /** params['A'] is read as params.A, and bounds['lower', '_x'] as bounds.lower._x. */
    private List<Token> keysAsFields(List<Token> all) {
        Span given = new Span(all, line);
        List<Token> result = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            int end = i;
            while (given.get(end).is(end == i ? "[" : ",") && isKey(given.get(end + 1))) {
                end += 2;
            }
            boolean afterName = !given.get(i).spaced()
                    && !result.isEmpty()
                    && result.getLast().isName();
            if (end > i && given.get(end).is("]") && afterName) {
                for (; i < end; i += 2) {
                    result.add(given.get(i).with("."));
                    result.add(given.get(i).with(given.get(i + 1).unquoted()));
                }
            } else {
                result.add(given.get(i));
            }
        }
        return result;
    }

    private static boolean isKey(Token token) {
        return token.kind() == Kind.STRING && token.unquoted().matches("[\\p{L}_]\\w{0,60}");
    }

    /** Whether the statement goes on in the next line, because this one ends with an operator. */
    private boolean endsWithOperator() {
        return !tokens.isEmpty()
                && (dialect == Dialect.JULIA || (pasted && tokens.getLast().is("=")))
                && tokens.getLast().matches("\\.?[-+*/^=,>]");
    }

    private boolean skipSpace(char c) {
        boolean separatesRows =
                dialect != Dialect.PYTHON && !open.isEmpty() && open.peek().is("[");
        if (isSpace(c) || (c == '\n' && !separatesRows)) {
            moveTo(position + 1);
        } else if (c == '#' || (c == '%' && (dialect == Dialect.MATLAB || (tokens.isEmpty() && open.isEmpty())))) {
            skipComment();
        } else if ((dialect == Dialect.PYTHON && text.startsWith("\\\n", position)) || continuesLine()) {
            moveTo(lineEnd(position) + 1);
        } else {
            return false;
        }
        spaced = true;
        return true;
    }

    private boolean continuesLine() {
        if (dialect != Dialect.MATLAB || !text.startsWith("...", position)) {
            return false;
        }
        Matcher rest = MORE_NUMBERS.matcher(text).region(position + 3, text.length());
        boolean marksTruncation = position - lineStart == indent() || rest.lookingAt();
        return !(pasted && marksTruncation);
    }

    private void skipComment() {
        Matcher marks = (dialect == Dialect.JULIA ? JULIA_COMMENT : BLOCK_COMMENT).matcher(text);
        marks.region(dialect == Dialect.JULIA ? position : lineStart, text.length());
        if (dialect == Dialect.PYTHON || !marks.lookingAt() || !opensComment(marks)) {
            moveTo(lineEnd(position));
            return;
        }
        int depth = 1;
        while (depth > 0 && marks.find()) {
            depth += opensComment(marks) ? 1 : -1;
        }
        moveTo(depth == 0 ? marks.end() : text.length());
    }

    private static boolean opensComment(Matcher mark) {
        return "{".equals(mark.group(1)) || "=".equals(mark.group(1));
    }

    private void token(char c) {
        if (number.region(position, text.length()).lookingAt()) {
            add(number.group(1) == null ? Kind.NUMBER : Kind.IMAGINARY, number.end());
        } else if (Character.isLetter(c) || c == '_') {
            int end = position;
            while (end < text.length() && end - position < MAX_NAME && isNamePart(end)) {
                end++;
            }
            add(Kind.NAME, end);
        } else if (c == '"' || (c == '\'' && !transposes())) {
            add(Kind.STRING, stringEnd(c));
        } else if (symbol.region(position, text.length()).lookingAt()) {
            add(Kind.SYMBOL, symbol.end());
            if (tokens.getLast().opens()) {
                open.push(tokens.getLast());
            } else if (tokens.getLast().closes()) {
                open.poll();
            }
        }
    }

    private boolean isNamePart(int at) {
        char c = text.charAt(at);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || (c >= '₀' && c <= '₉')
                || (c == '!' && dialect == Dialect.JULIA && !text.startsWith("!=", at));
    }

    private boolean transposes() {
        if (dialect == Dialect.PYTHON || tokens.isEmpty()) {
            return false;
        }
        Token before = tokens.getLast();
        boolean value =
                before.kind() != Kind.SYMBOL || before.closes() || before.text().endsWith("'");
        return value && (!spaced || (open.isEmpty() && tokens.size() > 2));
    }

    /** A string that is not closed ends with its line, so that an apostrophe in prose does no harm. */
    private int stringEnd(char quote) {
        String triple = String.valueOf(quote).repeat(3);
        if (dialect != Dialect.MATLAB && text.startsWith(triple, position)) {
            int end = text.indexOf(triple, position + 3);
            return end < 0 ? text.length() : end + 3;
        }
        int end = position + 1;
        while (end < text.length() && text.charAt(end) != '\n') {
            char c = text.charAt(end++);
            boolean doubled = c == quote && end < text.length() && text.charAt(end) == quote;
            if (dialect == Dialect.MATLAB ? doubled : c == '\\') {
                end++;
            } else if (c == quote) {
                break;
            }
        }
        return Math.min(end, text.length());
    }

    private void add(Kind kind, int end) {
        if (tokens.size() >= MAX_TOKENS) {
            throw new InvalidInputException(
                    "", "The statement at line " + line + " is too long. Give so many numbers as CSV, .mat or .npy.");
        }
        tokens.add(new Token(kind, text.substring(position, end), line, spaced));
        spaced = false;
        lastTokenEnd = end;
        moveTo(end);
    }

    private void moveTo(int end) {
        for (; position < Math.min(end, text.length()); position++) {
            if (text.charAt(position) == '\n') {
                line++;
                lineStart = position + 1;
            }
        }
    }

    private int lineEnd(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t';
    }
}
