package smpclab.imports.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.imports.contents.Contents;
import smpclab.imports.printed.Printout;

/** Reads a script of MATLAB, Python or Julia, or a session with what was typed and what was printed. */
public final class Script {
    /** With the limit on all work, this allows about 100,000 statements. */
    private static final int STATEMENT_WORK = 100;

    private static final Pattern PROMPT = Pattern.compile(
            "(?m)^(?:K?>>>?|octave(?::\\d{1,6})?>|julia>|(?:In |Out)\\[[\\d ]{1,6}]:| {1,8}\\.\\.\\.:)(?: |$)");
    private static final Pattern PYTHON_CONTINUATION = Pattern.compile("(?m)^\\.\\.\\.(?: |$)");
    private static final Pattern CODE = Pattern.compile(
            "(?m)^[ \\t]{0,40}+(?:(?:const )?[\\p{L}_][\\p{L}\\d_.]{0,60}+ {0,40}+(?:=(?! *+[,;])|:\\s{0,40}+\\[)"
                    + "|\\[\\s{0,40}+[-+.\\d\\[]|(?:np\\.\\w{1,20}|array|matrix|tensor|eye|zeros|ones|diag)\\()");

    private static final Pattern DEFINITION = Pattern.compile("\\b(?:function|def|class|struct)\\b|\\) *+=");
    private static final Pattern PREDICTIVE = Pattern.compile("(?i)mpc|predictive|horizon");

    private Script() {}

    public static boolean isScriptFile(String extension) {
        return Dialect.ofFile(extension).isPresent();
    }

    /** Whether text is code or a program's output, and not a plain table. */
    public static boolean matches(String text) {
        return CODE.matcher(text).find() || PROMPT.matcher(text).find() || Printout.occursIn(text);
    }

    public static void read(String text, String extension, Contents contents) {
        Optional<Dialect> known = Dialect.ofFile(extension);
        boolean session = PROMPT.matcher(text).find();
        String typed = text.contains(">>> ") ? PYTHON_CONTINUATION.matcher(text).replaceAll("") : text;
        Dialect dialect = known.orElseGet(() -> Dialect.guess(text));
        read(PROMPT.matcher(typed).replaceAll(""), new Workspace(dialect, contents), known.isEmpty() || session);
        contents.adviseSaving(new SaveLine(dialect, text, contents)::advice);
    }

    private static void read(String text, Workspace workspace, boolean pasted) {
        // A function may be called above its definition, so the definitions are looked for first.
        List<Statement> statements = new ArrayList<>();
        Lexer ahead = new Lexer(DEFINITION.matcher(text).find() ? text : "", workspace.dialect, pasted);
        while (!ahead.atEnd()) {
            next(ahead, workspace).ifPresent(statements::add);
        }
        Interpreter interpreter = new Interpreter(workspace, statements, true);
        Lexer lexer = new Lexer(text, workspace.dialect, pasted);
        ConsoleOutput output = new ConsoleOutput(lexer, workspace);
        while (!lexer.atEnd()) {
            workspace.budget.count(STATEMENT_WORK);
            if (lexer.atLineStart() && output.readOutput(pasted)) {
                continue;
            }
            next(lexer, workspace).map(read -> pasted ? withEquals(read) : read).ifPresent(statement -> {
                Optional<Value> value = interpreter.run(statement, output.scope(statement.indent()));
                value.ifPresent(shown -> output.follow(statement.tokens(), shown));
            });
        }
        interpreter.finish();
        Stream.concat(workspace.variables().stream().map(output::labelled), workspace.locals().stream())
                .filter(variable -> !variable.field().equals(Workspace.CLASS_FIELD))
                .forEach(workspace.contents::add);
        if (PREDICTIVE.matcher(text).find()) {
            workspace.contents.markPredictive();
        }
    }

    private static Optional<Statement> next(Lexer lexer, Workspace workspace) {
        Statement statement = lexer.statement();
        workspace.budget.count(STATEMENT_WORK + 5L * statement.tokens().size());
        return Optional.of(statement).filter(any -> !any.tokens().isEmpty());
    }

    /** “A: [1 2]” is how MATLAB shows a field, and how people write. */
    private static Statement withEquals(Statement statement) {
        Span tokens = statement.tokens();
        if (tokens.size() < 3 || !tokens.startsWithLabel() || tokens.assigns()) {
            return statement;
        }
        List<Token> rewritten = new ArrayList<>(tokens);
        rewritten.set(1, tokens.get(1).with("="));
        return new Statement(new Span(rewritten, 0), statement.indent(), statement.comment());
    }
}
