package smpclab.imports.script;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;
import smpclab.imports.printed.Printout;

/** The output between the statements of a session, and the name that each printed matrix belongs to. */
final class ConsoleOutput {
    private static final Pattern HEADER = Pattern.compile(
            "([ \\t]*+)(?!(?:try|else|except|finally) *+:)([\\p{L}_][\\p{L}\\d_.]{0,100}+) *+(=|:(?= *+$)|\\(\\d++[×x]\\d++\\) *+=)(.*+)");
    private static final Pattern STRUCT =
            Pattern.compile("\\s*+((\\d++[×x]\\d++ )?struct with fields|scalar structure containing the fields):\\s*+");
    private static final Pattern TIME = Pattern.compile(
            "\\s*+(?i:sampl(?:e|ing) time *+:|(?:Ts|T_s|dt) *+[=:](?=.*\\d *+[a-zµ]*s\\.? *+$)) *+(.{1,60}?)[,;]?\\s*+");
    private static final Pattern DOMAIN =
            Pattern.compile("\\s*+(Continuous|Discrete)-time (identified )?(state-space )?model\\.?\\s*+");
    private static final int LOOK_AHEAD = 6;

    private record OpenStruct(String name, int indent) {}

    private final Lexer lexer;
    private final Workspace workspace;
    private final Contents contents;
    private final Deque<OpenStruct> structs = new ArrayDeque<>();
    private final Map<String, Variable> printed = new HashMap<>();
    private String expected = "";
    private @Nullable Matrix stateMatrix;
    private double sampleTime;
    private int unnamedRowsEnd = -1;

    ConsoleOutput(Lexer lexer, Workspace workspace) {
        this.lexer = lexer;
        this.workspace = workspace;
        this.contents = workspace.contents;
    }

    /** Notes which variable the output after a statement would show. A bare matrix is itself output. */
    void follow(Span statement, Value value) {
        Span shown = statement.get(0).matches("disp|display|print|println|show")
                ? statement.from(1).unwrapped()
                : statement;
        if (statement.assigns() || shown.isPath()) {
            expected = shown.path();
        } else if (shown.size() < statement.size()
                || workspace.knows(statement.get(0).text())) {
            expected = "";
        } else if (statement.get(0).is("[")
                || statement.path().matches("(np\\.)?(array|matrix|tensor)")
                || (value instanceof Array && !workspace.functions.containsKey(statement.path()))) {
            show(Workspace.variable("", value));
        }
    }

    /** The struct whose fields are being shown at this depth, with its dot. */
    String scope(int indent) {
        while (!structs.isEmpty() && indent <= structs.peek().indent) {
            structs.pop();
        }
        return structs.isEmpty() ? "" : structs.peek().name + ".";
    }

    /** Reads output if it comes next. In a script file only “A =” with rows below it can be output. */
    boolean readOutput(boolean pasted) {
        Iterator<String> lines = lexer.linesAhead();
        String line = lines.next();
        Matcher header = HEADER.matcher(line);
        if (pasted
                && line.length() < 200
                && (readTimeDomain(line) || STRUCT.matcher(line).matches())) {
            lexer.skipLines(1);
            return true;
        } else if (header.matches()) {
            return (pasted || header.group(4).isBlank()) && readNamed(header, lines);
        } else if (pasted && Printout.startsAt(line)) {
            show(printout(""));
            unnamedRowsEnd = lexer.line();
            return true;
        }
        return false;
    }

    private boolean readNamed(Matcher header, Iterator<String> lines) {
        String rest = header.group(4);
        String next = "";
        int blanks = -1;
        while (next.isBlank() && lines.hasNext() && blanks++ < LOOK_AHEAD) {
            next = lines.next();
        }
        int indent = header.group(1).length();
        String name = header.group(2);
        boolean rowsFollow = Printout.startsAt(next) || (rest.isBlank() && Printout.isColumnLabels(next));
        if (rest.isBlank() && !rowsFollow) {
            if (!STRUCT.matcher(next).matches() && !HEADER.matcher(next).matches()) {
                expected = name;
                return header.group(3).equals(":") && skipLine();
            }
            structs.push(new OpenStruct(scope(indent) + name, indent));
            if (structs.size() > Contents.MAX_NESTING) {
                throw Contents.tooMuchWork();
            }
            return skipLine();
        }
        if (!rest.isBlank() && !Printout.startsBeside(rest, rowsFollow && blanks == 0)) {
            return false;
        }
        boolean centred = !rest.isBlank() && unnamedRowsEnd == lexer.line();
        int line = lexer.line();
        lexer.skipLines(1);
        Variable shown = printout(rest);
        if (centred) {
            shown = Variable.unreadable(
                    "",
                    new Unreadable("Line " + line + " has the name in the middle of the rows." + " Move “" + name
                            + " =” above the first row."));
        }
        if (name.equals("ans")) {
            show(shown);
        } else {
            store(scope(indent) + name, shown);
        }
        return true;
    }

    private Variable printout(String beside) {
        Printout.Result shown = Printout.read(beside, lexer.linesAhead(), lexer.line(), contents);
        lexer.skipLines(shown.lines());
        workspace.budget.count(500L * (shown.lines() + 1));
        return shown.variable();
    }

    private boolean skipLine() {
        lexer.skipLines(1);
        return true;
    }

    /** The lines under a printed ss object. */
    private boolean readTimeDomain(String line) {
        Matcher time = TIME.matcher(line);
        Matcher domain = DOMAIN.matcher(line);
        if (time.matches()) {
            String where = "Line " + lexer.line();
            String name = (structs.isEmpty() ? "" : structs.peek().name + ".") + "Ts";
            String text = time.group(1).replace("unspecified", "-1");
            Variable value = Variable.attempt(name, () -> Variable.number(name, NumberSyntax.POINT.time(text, where)));
            sampleTime = value.readable() ? value.matrix().get(0, 0) : 0;
            store(name, value);
            return true;
        } else if (domain.matches() && stateMatrix != null) {
            boolean continuous = domain.group(1).equals("Continuous");
            contents.add(new Contents.TimeDomain(stateMatrix, continuous, continuous ? 0 : sampleTime));
            return true;
        }
        return false;
    }

    /** Takes a matrix that is shown with no name. */
    private void show(Variable shown) {
        if (expected.isEmpty() || !(workspace.knows(expected) || expected.matches("([\\w.]*\\.)?\\p{Lu}\\w{0,3}"))) {
            contents.add(shown.named(""));
        } else {
            store(expected, shown);
        }
        expected = "";
    }

    private void store(String name, Variable shown) {
        boolean echo = name.equals(expected) && workspace.find(name).isPresent();
        expected = "";
        if (!shown.readable()) {
            if (!echo) {
                workspace.set(name, new Value.Unknown(new Unreadable(shown.error())));
            }
            return;
        }
        Matrix matrix = shown.list() && workspace.dialect == Dialect.PYTHON
                ? shown.matrix().transpose()
                : shown.matrix();
        // What was typed has more digits than its echo.
        if (!echo || !rounds(workspace.find(name).orElseThrow().matrix(), matrix)) {
            Array.Kind kind =
                    shown.list() ? Array.Kind.VECTOR : shown.isNumber() ? Array.Kind.NUMBER : Array.Kind.MATRIX;
            workspace.set(name, Array.of(matrix, kind, true));
            printed.put(name, shown);
        }
        Variable named = shown.named(name);
        if (named.field().equalsIgnoreCase("E")
                && !shown.rowLabels().isEmpty()
                && !matrix.equals(Matrix.identity(matrix.rows()))) {
            workspace.invalidate(named.scope() + (named.field().equals("E") ? "A" : "a"), Unreadable.descriptor());
        } else if (named.field().equalsIgnoreCase("A")) {
            stateMatrix = workspace.find(name).orElseThrow().matrix();
            sampleTime = 0;
        }
    }

    /** The variable with the labels that it was printed with, unless it has changed since. */
    Variable labelled(Variable variable) {
        Variable shown = printed.get(variable.name());
        return shown != null && shown.matrix().equals(variable.values()) ? shown.named(variable.name()) : variable;
    }

    private static boolean rounds(Matrix exact, Matrix printed) {
        double scale = Arrays.stream(exact.toFlatArray())
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return exact.shape().equals(printed.shape())
                && Arrays.stream(exact.minus(printed).toFlatArray())
                        .noneMatch(error -> Math.abs(error) > 1e-3 * scale + 5e-5);
    }
}
