package smpclab.imports.latex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;
import smpclab.imports.script.Calculator;

/** Reads the matrices in LaTeX, each named by “A =” before it or by its place in a state equation. */
public final class LatexReader {
    private static final String ENVIRONMENT = "\\{(?:[bpvBV]?(?:small|Nice)?[mM]atrix\\*?|array|tabular)}";
    private static final Pattern BEGIN = Pattern.compile(
            "\\\\begin *+(?:\\{(?:array|tabular)}(?:\\[\\w])?\\s*+\\{(?:[^{}]|\\{[^{}]{0,40}+}){0,200}+}|" + ENVIRONMENT
                    + "(?:\\[[lcr]])?)");
    private static final Pattern END = Pattern.compile("\\\\end *+" + ENVIRONMENT);
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)%.*+");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\(?:\\[[^\\]]{1,12}+])?|\\\\cr\\b");
    private static final Pattern CLAUSE_END = Pattern.compile(
            "\\$|(?<!\\\\)[;]|(?<![\\\\{]),(?!\\d|[^(),=\\n]{1,20}+\\))|(?<!\\\\right|\\\\left)\\.(?!\\d)|\\\\\\\\|\\\\[\\[\\]()]"
                    + "|\\\\q?quad|\\\\(?:begin|end|label|tag|hspace)\\*?\\{[^}]{0,60}+}|\\\\(?:text|mbox)\\{[^}]{0,60}(?:and|with|where)[^}]{0,60}+}"
                    + "|\\b(?:and|with|where)\\b|\\\\no(?:number|tag)|\\n\\s*\\n");
    // A line break or a space before an operator, or a space just before a matrix, does not end the formula.
    private static final Pattern BREAK_WITHIN = Pattern.compile(
            "(?:\\\\\\\\|\\\\q?quad|\\\\nonumber|[&\\s]){1,40}+(?=[-+]|\\\\times|\\\\cdot)|\\\\q?quad\\s*+$");
    private static final Pattern EQUATION = Pattern.compile("(?s)(?:.*[\\s,])?([\\p{L}][\\p{L}\\d_]*+) *+=([^=]*+)");
    private static final Pattern TERM = Pattern.compile("([xuwd])(?:_?\\(?[kt]\\)?|\\[[kt]])? *+(?:[-+].*+)?");
    private static final Pattern TRANSPOSE = Pattern.compile("\\^\\(?(?:T|top|intercal|prime)\\)?|'");
    private static final Pattern DERIVATIVE = Pattern.compile("\\bdot ?x|ẋ|/\\(d ?t\\)");
    private static final Pattern STEP = Pattern.compile("x[ _(\\[]*+(?:k|[tn] *+[-+] *+1)|x[\\^_]\\(?(?:\\+|next)");
    private static final int CLAUSE_LENGTH = 400;
    private static final int MAX_CELLS = 100_000;

    private final String text;
    private final Contents contents;
    private final Calculator calculator = new Calculator();
    private int cellCount;
    private int lineStart;
    private int line = 1;

    private boolean lastWasOutput;

    private LatexReader(String text, Contents contents) {
        this.text = text;
        this.contents = contents;
    }

    public static boolean matches(String text) {
        return BEGIN.matcher(text).find() || isRowsAlone(text);
    }

    private static boolean isRowsAlone(String text) {
        return text.contains("&") && text.contains("\\\\") && !text.contains("=") && !text.contains("\\begin");
    }

    public static void read(String text, Contents contents) {
        String bare = COMMENT.matcher(text).replaceAll("");
        new LatexReader(isRowsAlone(bare) ? "\\begin{matrix}" + bare + "\\end{matrix}" : bare, contents).read();
    }

    private void read() {
        List<MatchResult> begins =
                BEGIN.matcher(text).results().limit(Contents.MAX_VARIABLES + 1L).toList();
        Contents.checkCount(begins.size());
        readNumbers();
        int previousEnd = 0;
        for (int k = 0; k < begins.size(); k++) {
            MatchResult begin = begins.get(k);
            int next = k + 1 < begins.size() ? begins.get(k + 1).start() : text.length();
            Matcher end = END.matcher(text).region(begin.end(), next);
            line += lineBreaks(text.substring(lineStart, begin.start()));
            lineStart = begin.start();
            if (!end.find()) {
                String cause = " begins a matrix that has no \\end, or has another inside it. Write it as one.";
                throw new InvalidInputException("", "Line " + line + cause);
            }
            List<String> before =
                    clauses(text.substring(Math.max(previousEnd, begin.start() - CLAUSE_LENGTH), begin.start()));
            List<String> after = clauses(text.substring(end.end(), Math.min(next, end.end() + CLAUSE_LENGTH)));
            boolean touchesNext = after.size() == 1 && next < text.length() && next <= end.end() + CLAUSE_LENGTH;
            matrix(before, text.substring(begin.end(), end.start()), after.getFirst(), touchesNext);
            previousEnd = end.end();
        }
    }

    /** Equations such as T_s = 0.1 s may stand anywhere, also after the matrices that use them. */
    private void readNumbers() {
        Map<String, Variable> numbers = new TreeMap<>();
        for (String clause : CLAUSE_END
                .splitAsStream(text)
                .filter(c -> c.length() < 120 && c.contains("="))
                .limit(1000)
                .toList()) {
            Matcher equation = EQUATION.matcher(LatexMath.plain(clause));
            if (!equation.matches() || !equation.group(2).matches("\\s*+[-(]*+\\d.*+")) {
                continue;
            }
            String name = equation.group(1);
            String value = equation.group(2).strip();
            Variable number = Variable.attempt(
                    name,
                    () -> Variable.number(
                            name, NumberSyntax.POINT.seconds(value, "").orElseGet(() -> number(value))));
            Unreadable twice = new Unreadable("The text gives " + name + " more than one value. Keep one.");
            numbers.merge(name, number, (old, same) -> old.equals(same) ? old : Variable.unreadable(name, twice));
            calculator.define(Objects.requireNonNull(numbers.get(name)));
        }
        numbers.values().stream()
                .filter(v -> v.name().matches("T_?s|dt|Deltat"))
                .forEach(contents::add);
    }

    private static List<String> clauses(String latex) {
        return Arrays.stream(CLAUSE_END.split(BREAK_WITHIN.matcher(latex).replaceAll(" "), -1))
                .map(LatexMath::plain)
                .toList();
    }

    private void matrix(List<String> before, String body, String after, boolean touchesNext) {
        String lead = before.getLast();
        Matcher equation = EQUATION.matcher(lead);
        String factor = lead.contains("=")
                ? lead.substring(lead.lastIndexOf('=') + 1)
                : lead.replaceFirst("^[xuwd]\\S{0,4} *+(?:\\+|(?=-))|^.*:", "");
        // With nothing between two equations, the name of the next one ends this one.
        String tail = after.replaceFirst("(?s)(?:^|\\s)[\\p{L}][\\p{L}\\d_]*+ *+=.*+", "")
                .strip();
        Matcher term = TERM.matcher(tail);
        boolean inEquation = term.matches();
        String name = inEquation
                ? term.group(1).equals("x") ? "A" : term.group(1).equals("u") ? "B" : "matrix of " + term.group(1)
                : equation.matches() ? equation.group(1) : "";
        boolean output =
                inEquation && (lead.contains("=") ? lead.matches("(?s)(.*\\s)?[yz]\\S* *+=.*+") : lastWasOutput);
        lastWasOutput = output;
        int firstLine = line;
        Variable variable = Variable.attempt(name, () -> {
            if (touchesNext && !inEquation && tail.equals(after.strip()) && equation.matches()) {
                throw expression(tail + " another matrix");
            }
            Matrix matrix = times(cells(body), factor.strip());
            return Variable.of(name, inEquation ? matrix : withTail(matrix, tail));
        });
        line = firstLine;
        contents.add(
                output ? variable.named(name.equals("A") ? "C" : name.equals("B") ? "D" : "output " + name) : variable);
        if (inEquation && !output && name.equals("A") && variable.readable()) {
            // The x' of some authors is the derivative, and that of others the next state.
            boolean continuous = DERIVATIVE.matcher(lead).find();
            if (continuous || STEP.matcher(lead + tail).find()) {
                contents.add(new Contents.TimeDomain(variable.matrix(), continuous, 0));
            }
        }
    }

    private Matrix withTail(Matrix matrix, String tail) {
        Matcher transpose = TRANSPOSE.matcher(tail);
        boolean transposed = transpose.lookingAt();
        String rest = tail.substring(transposed ? transpose.end() : 0).strip();
        if (!rest.isEmpty() && !rest.matches("\\*.++|in\\b.*+")) {
            throw expression(rest);
        }
        String factor = rest.startsWith("*") ? rest.substring(1).strip() : "";
        return times(transposed ? matrix.transpose() : matrix, factor);
    }

    private Unreadable expression(String rest) {
        return new Unreadable("The matrix at line " + line + " is followed by " + Words.quote(rest.strip())
                + ", which may change it. Write the result as one matrix, or put a comma after it.");
    }

    private Matrix times(Matrix matrix, String factor) {
        String bare = factor.replaceFirst("\\*$", "").strip();
        if (bare.matches("(?s)[^(]*\\S *+[-+].*+") && !bare.matches(".*(e|\\^\\(?)[-+]\\d++\\)?")) {
            throw new Unreadable("The matrix at line " + line + " is a part of a sum. Write the result as one matrix.");
        }
        double scale = bare.isEmpty() ? 1 : bare.equals("-") ? -1 : number(bare);
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> NumberSyntax.scaled(matrix.get(i, j), scale));
    }

    private Matrix cells(String body) {
        if (body.length() > Contents.MAX_ENTRIES) {
            throw Contents.tooMuchWork();
        }
        String start = "In the matrix at line " + line;
        List<double[]> rows = new ArrayList<>();
        for (String row : ROW_END.split(body, -1)) {
            line += lineBreaks(row) - lineBreaks(row.stripLeading());
            List<String> cells =
                    Arrays.stream(row.split("&", -1)).map(LatexMath::plain).toList();
            if (cells.size() > 1 || !cells.getFirst().isEmpty()) {
                rows.add(cells.stream().mapToDouble(this::number).toArray());
                if (cells.size() != rows.getFirst().length) {
                    throw Unreadable.ragged(start, rows.size(), cells.size(), rows.getFirst().length);
                }
            }
            line += lineBreaks(row.stripLeading());
        }
        contents.reserve(rows.size(), rows.isEmpty() ? 0 : rows.getFirst().length);
        return Matrix.of(rows.toArray(double[][]::new));
    }

    private double number(String plain) {
        if (++cellCount > MAX_CELLS) {
            throw Contents.tooMuchWork();
        }
        if (plain.isEmpty() || plain.matches("[-+]?[\\d.,]++(e[-+]?\\d++)?|\\.{3}")) {
            return NumberSyntax.of(Stream.of(plain)).parse(plain, "A cell in line " + line);
        }
        return calculator.number(
                plain.replaceAll("(?<=\\))\\s*+(?=[(\\p{L}\\d])|(?<=[\\d\\p{L}]) ++(?=[\\p{L}(])", "*"), line);
    }

    private static int lineBreaks(String text) {
        return (int) text.chars().filter(c -> c == '\n').count();
    }
}
