package smpclab.formats.imports.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import smpclab.engine.model.Matrix;
import smpclab.formats.imports.contents.Contents;
import smpclab.formats.imports.contents.Unreadable;
import smpclab.formats.imports.contents.Variable;

/** Reads a script of MATLAB, Python or Julia, or a session with what was typed and what was printed. */
public final class Script {
    private static final int MAX_STATEMENTS = 100_000;
    private static final Pattern PROMPT = Pattern.compile(
            "(?m)^(?:K?>>>?|octave(?::\\d{1,6})?>|julia>|(?:In |Out)\\[[\\d ]{1,6}]:| {1,8}\\.\\.\\.:)(?: |$)");
    private static final Pattern PYTHON_CONTINUATION = Pattern.compile("(?m)^\\.\\.\\.(?: |$)");
    private static final Pattern CODE = Pattern.compile(
            "(?m)^[ \\t]{0,40}+(?:(?:const )?[\\p{L}_][\\w.]{0,60}+ {0,40}+"
                    + "(?:=(?!.{0,30}[ \\t,;]$)|= *+$|= *+[\\[\\w(.-].*[\\])];? *+$|: *+\\[)|\\[\\s*+[-+.\\d\\[]|(?:np\\.)?(?:array|matrix|tensor)\\()");
    private static final Set<String> LOADERS = Set.of(
            "load", "eval", "evalc", "evalin", "assignin", "run", "source", "exec", "include", "uiimport", "globals");

    private final Lexer lexer;
    private final Workspace workspace;
    private final Contents contents;
    private final Flow flow;
    private final Assignment assignment;
    private final Session session;
    private final boolean pasted;
    private final Set<String> setInFunctions = new HashSet<>();
    private boolean mayHaveReturned;

    private Script(String text, Dialect dialect, boolean pasted, Contents contents) {
        this.lexer = new Lexer(text, dialect, pasted);
        this.workspace = new Workspace(dialect);
        this.contents = contents;
        this.flow = new Flow(dialect);
        this.assignment = new Assignment(workspace, contents);
        this.session = new Session(lexer, workspace, contents);
        this.pasted = pasted;
    }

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
        new Script(PROMPT.matcher(typed).replaceAll(""), dialect, known.isEmpty() || session, contents).read();
    }

    /** The value of one expression with no names in it, such as 2*pi or eye(2). */
    public static Matrix evaluate(String expression) {
        return evaluate(expression, new Workspace(Dialect.MATLAB), 1).matrix();
    }

    static Value evaluate(String expression, Workspace workspace, int line) {
        Lexer lexer = new Lexer(expression, workspace.dialect, true);
        List<Token> tokens = lexer.statement().stream()
                .map(token -> new Token(token.kind(), token.text(), line, token.spaced()))
                .toList();
        if (!lexer.atEnd()) {
            throw new Unreadable("Line " + line + " has " + Unreadable.quote(expression) + ", which is not one value.");
        }
        return Expression.evaluate(tokens, workspace, new Token(Token.Kind.END, "", line, false));
    }

    private void read() {
        for (int count = 0; !lexer.atEnd(); count++) {
            if (count > MAX_STATEMENTS) {
                throw Workspace.tooMuch();
            }
            if (lexer.atLineStart() && session.readOutput(pasted)) {
                continue;
            }
            int indent = lexer.indent();
            List<Token> statement = lexer.statement();
            workspace.spend(5L * statement.size());
            if (!statement.isEmpty() && !run(statement, indent)) {
                break;
            }
        }
        for (String name : flow.changedByFunctions()) {
            if (workspace.knows(name) && !setInFunctions.contains(name + "=")) {
                workspace.spoilInPlace(
                        name,
                        new Unreadable("A function of the script changes it, and a script is"
                                + " read, never run. Run it yourself, then save or print the matrix and import that."));
            }
        }
        workspace.variables().forEach(contents::add);
    }

    /** Returns false where the script ends. */
    private boolean run(List<Token> statement, int indent) {
        Token first = statement.getFirst();
        Flow.Place place = flow.enter(statement, indent);
        if (place == Flow.Place.FUNCTION) {
            noteLocal(statement);
            return true;
        }
        spoilSideEffects(statement);
        boolean returns = statement.stream().anyMatch(token -> token.is("return"));
        if (place == Flow.Place.BRANCH) {
            assignment.spoilTargets(statement, flow.fault(first));
            spoilLoopVariables(statement);
            mayHaveReturned |= returns;
        } else if (returns) {
            return false;
        } else if (!flow.hadKeyword()) {
            runOnce(withEquals(statement), indent);
        }
        return true;
    }

    private void runOnce(List<Token> statement, int indent) {
        Token first = statement.getFirst();
        String name = Tokens.path(statement);
        if (Tokens.outermost(statement, Token::assigns).isEmpty()) {
            command(statement);
        } else if (mayHaveReturned && workspace.knows(name)) {
            assignment.spoilTargets(statement, new Arithmetic(workspace, first).unsupported("a value after “return”"));
        } else {
            assignment.run(statement, session.scope(indent));
            session.expect(name);
        }
    }

    /** “A: [1 2]” is how MATLAB shows a field, and how people write. */
    private List<Token> withEquals(List<Token> statement) {
        if (!pasted
                || statement.size() < 3
                || !statement.getFirst().isName()
                || !statement.get(1).is(":")
                || statement.stream().anyMatch(Token::assigns)) {
            return statement;
        }
        List<Token> rewritten = new ArrayList<>(statement);
        rewritten.set(1, new Token(Token.Kind.SYMBOL, "=", statement.getFirst().line(), true));
        return rewritten;
    }

    /** Remembers a function's own names, to say why the lab did not take them. */
    private void noteLocal(List<Token> statement) {
        if (statement.size() > 2
                && statement.getFirst().isName()
                && statement.get(1).is("=")) {
            Token name = statement.getFirst();
            if (name.text().matches("[AB]_?[cd]?") && !workspace.knows(name.text())) {
                workspace.spoil(name.text(), flow.fault(name));
            }
            setInFunctions.add(name.text() + "=");
        } else if (statement.getFirst().is("global")) {
            statement.forEach(token -> setInFunctions.add(token.text()));
        }
    }

    private void command(List<Token> statement) {
        Token first = statement.getFirst();
        List<Token> rest = statement.subList(1, statement.size());
        if (first.text().matches("clear|clearvars|del")) {
            if (rest.isEmpty() || rest.getFirst().is("all")) {
                workspace.clear();
            } else if (rest.stream().allMatch(token -> token.isName() || token.is(","))) {
                rest.forEach(token -> workspace.remove(token.text()));
            }
        } else if (Tokens.pathLength(statement) == statement.size()) {
            session.expect(Tokens.path(statement));
        } else if (first.text().matches("disp|display|print|println|show") && Tokens.enclosed(rest)) {
            List<Token> shown = Tokens.inside(rest);
            session.expect(Tokens.pathLength(shown) == shown.size() ? Tokens.path(shown) : "");
        } else if (workspace.knows(Tokens.path(statement)) || workspace.knows(first.text())) {
            session.expect("");
        } else {
            Variable value = Variable.attempt(
                    "", () -> Workspace.variable("", Expression.evaluate(statement, workspace, first)));
            if (value.readable() || first.is("[") || Tokens.path(statement).matches("(np\\.)?(array|matrix|tensor)")) {
                session.show(value);
            }
        }
    }

    private void spoilLoopVariables(List<Token> statement) {
        if (statement.getFirst().is("for")) {
            statement.stream()
                    .skip(1)
                    .takeWhile(token -> !token.is("in") && !token.is("=") && !token.is("∈"))
                    .filter(Token::isName)
                    .forEach(name -> workspace.spoil(name.text(), flow.fault(name)));
        }
        // A loop over the rows of an array may write into them.
        if (statement.getFirst().is("for")
                && statement.size() == 5
                && workspace.find(statement.get(3).text()).isPresent()) {
            workspace.spoilInPlace(statement.get(3).text(), flow.fault(statement.getFirst()));
        }
    }

    private void spoilSideEffects(List<Token> statement) {
        new SideEffects(workspace, flow).spoil(statement);
        Token first = statement.getFirst();
        if (first.isName()
                && LOADERS.contains(first.text())
                && !workspace.knows(first.text())
                && Tokens.outermost(statement, Token::assigns).stream().noneMatch(place -> place == 1)) {
            workspace.spoilAll(new Arithmetic(workspace, first).unsupported(first.text() + " after setting it"));
        }
    }
}
