package smpclab.imports.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;

/** Reads the statements of a script or of a function in order. What a loop or a condition sets becomes unknown. */
final class Interpreter {
    final Workspace workspace;
    private final List<UserFunction> functions;
    private final ControlFlow flow;
    private final AssignmentStatement assignment;

    /** A simulation loop often overwrites x0, but the initial state is the value before it. */
    private final Map<String, Array> initialStates = new HashMap<>();

    private Value result;
    private boolean mayHaveReturned;
    private boolean returned;

    /** The statements are only searched for functions here. */
    Interpreter(Workspace workspace, List<Statement> statements, boolean wholeFile) {
        this.workspace = workspace;
        statements.forEach(
                statement -> workspace.budget.count(200L * statement.tokens().size()));
        this.flow = new ControlFlow(workspace.dialect, wholeFile);
        this.assignment = new AssignmentStatement(workspace);
        this.functions = UserFunction.in(statements, workspace, wholeFile);
        this.result = new Value.Unknown(new Unreadable("It comes from a function whose result the lab cannot follow."));
        UserFunction.declare(functions, workspace);
    }

    /** Gives the value of a statement that runs once, whose names get {@code scope} before them. Empty for any other. */
    Optional<Value> run(Statement statement, String scope) {
        Span tokens = statement.tokens();
        ControlFlow.Position position = flow.enter(statement);
        ControlFlow.Place place = position.place();
        if (returned || place == ControlFlow.Place.FUNCTION) {
            return Optional.empty();
        }
        new UsageEvidence(workspace).collect(tokens);
        new SideEffects(workspace).apply(tokens, place == ControlFlow.Place.BRANCH);
        boolean returns = tokens.has("return");
        if (place == ControlFlow.Place.BRANCH) {
            skip(tokens, position.keyword());
            mayHaveReturned |= returns;
        } else if (returns) {
            returned = true;
            result = mayHaveReturned || !tokens.get(0).is("return")
                    ? new Value.Unknown(tokens.get(0).unsupported("“return” in a condition"))
                    : Expression.evaluate(tokens.from(1), workspace);
        } else if (!position.boundary()) {
            Value value = runOnce(tokens, scope);
            new UsageEvidence(workspace).collectFromComment(statement);
            // A function of Julia gives the value of its last statement.
            result = workspace.dialect == Dialect.JULIA && !mayHaveReturned ? value : result;
            return Optional.of(value);
        }
        return Optional.empty();
    }

    private Value runOnce(Span statement, String scope) {
        Span rest = statement.from(1);
        if (statement.assigns() && mayHaveReturned && workspace.knows(statement.path())) {
            assignment.invalidateTargets(statement, statement.get(0).unsupported("a value after “return”"));
        } else if (statement.assigns()) {
            initialStates.remove(statement.path());
            return assignment.run(statement, scope);
        } else if (!statement.get(0).matches("clear|clearvars|del")) {
            return Expression.evaluate(statement, workspace);
        } else if (rest.isEmpty() || rest.get(0).is("all")) {
            workspace.clear();
        } else if (rest.stream().allMatch(token -> token.isName() || token.is(","))) {
            rest.forEach(token -> workspace.remove(token.text()));
        }
        return result;
    }

    private void skip(Span statement, Token keyword) {
        Token first = statement.getFirst();
        Unreadable reason =
                first.error("sets a value within " + Words.quote(keyword.text()) + ", and " + Unreadable.NEVER_RUN);
        String target = statement.from(first.is("global") ? 1 : 0).path();
        boolean isStart = UsualNames.means(target, Part.X0) || UsualNames.means(target, Part.U0);
        if (isStart && keyword.matches("for|while")) {
            workspace.find(target).ifPresent(start -> initialStates.put(target, start));
        }
        assignment.invalidateTargets(statement, reason);
        result = new Value.Unknown(reason);
        if (first.is("for")) {
            List<Span> sides = statement.from(1).split(token -> token.matches("in|=|∈"));
            // A row that a loop takes from an array is a view of it.
            Optional<String> array = sides.getLast().stream()
                    .map(Token::text)
                    .filter(workspace::knows)
                    .findFirst();
            Value item = new Value.Unknown(reason, workspace.storage(array.orElse("")));
            sides.getFirst().stream().filter(Token::isName).forEach(name -> workspace.set(name.text(), item));
        }
    }

    void finish() {
        functions.forEach(new SideEffects(workspace)::invalidateOuterWrites);
        functions.forEach(function -> function.readIfNotCalled(workspace, List.of()));
        initialStates.forEach(workspace::set);
    }

    Value result() {
        return result;
    }
}
