package smpclab.imports.script;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.Variable;

/**
 * A function or a class that the script defines. A call is followed by reading the body with its arguments. One that
 * is never called is read too, since the plant may be written in it.
 */
final class UserFunction {
    private final Workspace outer;
    private final Span header;
    private final Span signature;
    private final List<Statement> body = new ArrayList<>();
    private int calls;

    private UserFunction(Workspace outer, Statement first) {
        this.outer = outer;
        header = first.tokens();
        List<Integer> keyword = header.outermost(token -> token.matches("def|class|function|struct"));
        List<Span> sides =
                header.from(keyword.isEmpty() ? 0 : keyword.getFirst() + 1).split("=");
        signature = outer.dialect == Dialect.MATLAB ? sides.getLast() : sides.getFirst();
        if (keyword.isEmpty() && sides.size() == 2 && !sides.getLast().isEmpty()) {
            body.add(new Statement(sides.getLast(), 0, ""));
        }
    }

    /** The functions among some statements. MATLAB calls a function that is defined further down. */
    static List<UserFunction> in(List<Statement> statements, Workspace outer, boolean wholeFile) {
        List<UserFunction> functions = new ArrayList<>();
        ControlFlow flow = new ControlFlow(outer.dialect, wholeFile);
        for (Statement statement : statements) {
            ControlFlow.Position position = flow.enter(statement);
            if (position.header()) {
                functions.add(new UserFunction(outer, statement));
            } else if (position.place() == ControlFlow.Place.FUNCTION) {
                functions.getLast().body.add(statement);
            }
        }
        return functions;
    }

    /** Makes the functions known by name. One with several definitions is not followed. */
    static void declare(List<UserFunction> functions, Workspace workspace) {
        functions.stream().collect(Collectors.groupingBy(UserFunction::name)).forEach((name, all) -> {
            if (all.size() == 1 && !name.isEmpty()) {
                workspace.functions.put(name, all.getFirst());
            }
        });
    }

    String name() {
        return signature.path();
    }

    private boolean isClass() {
        return header.get(0).is("class");
    }

    private List<Span> parameters() {
        return signature.group(signature.pathLength()).split(token -> token.is(",") || token.is(";")).stream()
                .filter(parameter -> !parameter.isEmpty())
                .toList();
    }

    /** The variables and fields that the body writes into, and that are not its own. None in MATLAB, which copies. */
    Set<String> writes() {
        Set<String> own = new HashSet<>();
        Set<String> written = new HashSet<>();
        outer.budget.count(20L * body.size());
        for (Statement statement : outer.dialect == Dialect.MATLAB ? List.<Statement>of() : body) {
            Span tokens = statement.tokens();
            if (tokens.get(0).matches("global|nonlocal")) {
                tokens.stream().filter(Token::isName).forEach(name -> written.add(name.text()));
            } else if (tokens.get(0).is("def")) {
                tokens.forEach(name -> own.add(name.text()));
            } else if (tokens.get(1).matches("[=:,]")) {
                own.add(tokens.get(0).text());
            } else if (tokens.assigns() && !own.contains(tokens.get(0).text())) {
                written.add(tokens.path());
            }
        }
        return written;
    }

    boolean isParameter(String path) {
        return parameters().stream()
                .anyMatch(parameter -> (path + ".").startsWith(parameter.get(0).text() + "."));
    }

    Value call(Call call) {
        boolean unpacks =
                call.source().items().stream().anyMatch(item -> item.get(0).matches("\\*\\*?"));
        if (!call.workspace().mayCall() || unpacks) {
            throw call.function().unsupported(call.function().text());
        }
        return isClass()
                ? construct(call.workspace(), call)
                : result(read(call.workspace(), call.values(), call.options(), true));
    }

    /** Calls a method, which may change the fields of the object of this name. */
    Value callOn(String object, Call call) {
        if (!call.workspace().mayCall() || !isParameter("self")) {
            call.workspace().invalidate(object, call.unusual());
            throw call.unusual();
        }
        Interpreter method = read(call.workspace(), call.values(), call.options(), true);
        call.workspace().set(object, method.workspace.get("self", call.function()));
        return result(method);
    }

    /** Reads the body with only these arguments, unless a call has been followed. */
    void readIfNotCalled(Workspace caller, List<Value> arguments) {
        if (calls > 0 || header.get(0).is("arguments") || !mayHoldPlant() || !caller.mayCall()) {
            return;
        } else if (isClass()) {
            construct(caller, null);
        } else {
            read(caller, arguments, Map.of(), false);
        }
    }

    private boolean mayHoldPlant() {
        return body.stream()
                .map(Statement::tokens)
                .filter(Span::assigns)
                .flatMap(Span::stream)
                .anyMatch(token -> token.kind() == Token.Kind.NUMBER || token.matches("[*@]"));
    }

    private Interpreter read(Workspace caller, List<Value> arguments, Map<String, Value> keywords, boolean called) {
        Workspace inner = nextWorkspace(caller);
        List<String> received = new ArrayList<>();
        List<String> defaults = new ArrayList<>();
        List<Span> parameters = parameters();
        for (int k = 0; k < parameters.size(); k++) {
            Token name = parameters.get(k).get(0);
            List<Span> sides = parameters.get(k).split("=");
            Value value = k < arguments.size() ? arguments.get(k) : keywords.get(name.text());
            if (value == null && sides.size() == 2) {
                value = Expression.evaluate(sides.getLast(), outer);
                if (value instanceof Array number && number.matrix().isFinite()) {
                    defaults.add(name.text());
                }
            }
            inner.set(
                    name.text(),
                    value == null ? new Value.Unknown(Unreadable.parameter(name.where(), name.text())) : value);
            if (value instanceof Array) {
                received.add(name.text());
            }
        }
        // What the body only receives is not its own, apart from numbers and matrices.
        Map<String, Value> before = inner.snapshot();
        received.forEach(before::remove);
        Interpreter interpreter = new Interpreter(inner, body, false);
        body.forEach(statement -> interpreter.run(statement, ""));
        interpreter.finish();
        Map<String, Value> own = inner.changedSince(before);
        boolean setsModel = own.keySet().stream().anyMatch(name -> UsualNames.means(name, Part.A));
        // What a constructor or a called method does to its object shows in that object.
        own.keySet().removeIf(name -> name.startsWith("self.") && (called || name().endsWith("init__")));
        export(inner, own);
        if (setsModel && !defaults.isEmpty() && !called) {
            inner.contents.warn(Words.excerpt(inner.prefix.replaceFirst("(\\.__init__)?\\.$", ""))
                    + " was read with the default values of " + Words.excerpt(String.join(", ", defaults)) + ".");
        }
        return interpreter;
    }

    private Workspace nextWorkspace(Workspace caller) {
        return new Workspace(outer, caller.prefix + name() + (calls++ == 0 ? "" : "_" + calls) + ".");
    }

    private Value result(Interpreter finished) {
        if (outer.dialect != Dialect.MATLAB) {
            return finished.result();
        }
        List<Span> sides = header.from(1).split("=");
        List<Value> outputs = sides.getFirst().stream()
                .filter(token -> token.isName() && sides.size() == 2)
                .map(name -> Value.attempt(() -> finished.workspace.get(name.text(), name)))
                .toList();
        return outputs.size() > 1
                ? Value.Tuple.results(outputs, Dialect.MATLAB, header.get(0))
                : outputs.isEmpty() ? finished.result() : outputs.getFirst();
    }

    /** The object that a class makes: the fields of its body, and then those that its constructor sets. */
    private Value construct(Workspace caller, @Nullable Call call) {
        Workspace inner = nextWorkspace(caller);
        Map<String, Value> before = inner.snapshot();
        Interpreter interpreter = new Interpreter(inner, body, false);
        body.forEach(statement -> interpreter.run(statement, ""));
        Value.Struct object = new Value.Struct(inner.changedSince(before), header.get(0))
                .with(Map.of(Workspace.CLASS_FIELD, new Value.Chars(signature.get(0))));
        // A method sees the variables around the class, and not those of its body.
        List<UserFunction> members = in(body, outer, false);
        members.forEach(member -> outer.declareMethod(name(), member));
        boolean dataclass = members.stream().noneMatch(member -> member.name().equals("__init__"));
        if (call != null && dataclass) {
            String[] fields = object.fields().keySet().toArray(String[]::new);
            object = object.with(call.expect(0, 0, fields).options());
        }
        for (UserFunction member : members) {
            if (member.name().equals(dataclass ? "__post_init__" : "__init__")) {
                object = member.initialise(object, inner, call);
            }
        }
        for (UserFunction member : members) {
            if (member.isProperty() && inner.mayCall()) {
                Value value =
                        member.read(inner, List.of(object), Map.of(), true).result();
                object = object.with(Map.of(member.name(), value));
            }
        }
        for (UserFunction member : members) {
            member.readIfNotCalled(inner, member.isParameter("self") ? List.of(object) : List.of());
        }
        export(inner, object.fields());
        return object;
    }

    private Value.Struct initialise(Value.Struct object, Workspace caller, @Nullable Call call) {
        List<Value> arguments = new ArrayList<>(call == null ? List.of() : call.values());
        arguments.addFirst(object);
        Workspace after = read(caller, arguments, call == null ? Map.of() : call.options(), call != null).workspace;
        if (after.knows("self") && after.get("self", header.get(0)) instanceof Value.Struct changed) {
            return changed;
        }
        // The constructor has lost its object, and so the fields that it may have set.
        Value lost = new Value.Unknown(header.get(0).unsupported("this constructor"));
        Map<String, Value> fields = new TreeMap<>(object.fields());
        fields.replaceAll((name, value) -> lost);
        return object.with(fields);
    }

    /** Such as “def A(self): return …”, which is a field too. */
    private boolean isProperty() {
        return parameters().size() == 1
                && isParameter("self")
                && UsualNames.part(name()).isPresent();
    }

    /** Keeps the variables that may be parts of a plant, before those of the functions that this one has called. */
    private static void export(Workspace inner, Map<String, Value> values) {
        List<Variable> own = new ArrayList<>();
        values.forEach((name, value) -> own.add(Workspace.variable(inner.prefix + name, value)));
        if (own.stream().noneMatch(Variable::showsModel)) {
            own.removeIf(variable -> !mayBePart(variable));
        }
        inner.locals().addAll(0, own);
    }

    private static boolean mayBePart(Variable variable) {
        boolean named =
                variable.field().equals("N") || UsualNames.part(variable.name()).isPresent();
        boolean texts = !variable.rowLabels().isEmpty();
        return named || (variable.readable() ? !variable.isNumber() : texts);
    }
}
