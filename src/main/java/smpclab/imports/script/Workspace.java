package smpclab.imports.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.Variable;
import smpclab.imports.script.Array.Kind;

/**
 * The variables of a script so far, with the fields of structs under dotted names. A variable that changes in a way
 * that the reader cannot follow becomes unknown, so that its earlier value is never taken by mistake.
 */
final class Workspace {
    /** The field in which an object has the name of its class. */
    static final String CLASS_FIELD = "__class__";

    final Dialect dialect;
    final Contents contents;
    final Budget budget;
    private final NavigableMap<String, Value> values = new TreeMap<>();

    /** The variables of functions, and values that a call or a comment names. They rank below the script's own. */
    private final List<Variable> locals;

    /** The methods of all classes, as “class.method”. */
    private final Map<String, UserFunction> methods;

    /** The functions and classes that the script defines. */
    final Map<String, UserFunction> functions = new HashMap<>();

    /** Python's imports: the full name behind each name. That of * is the library's which the lab does not know. */
    final Map<String, String> imports = new HashMap<>();

    /** The first statement that may have set any variable, such as load. */
    private @Nullable Token loader;

    /** The names of the functions that have led to this workspace, each with a dot after it. */
    final String prefix;

    Workspace(Dialect dialect, Contents contents) {
        this.dialect = dialect;
        this.contents = contents;
        this.budget = new Budget();
        this.locals = new ArrayList<>();
        this.methods = new HashMap<>();
        this.prefix = "";
    }

    /** For the body of a function. It sees the variables around it, except in MATLAB. */
    Workspace(Workspace outer, String prefix) {
        dialect = outer.dialect;
        contents = outer.contents;
        budget = outer.budget;
        locals = outer.locals;
        methods = outer.methods;
        this.prefix = prefix;
        contents.addFunctionScope(prefix);
        functions.putAll(outer.functions);
        imports.putAll(outer.imports);
        values.putAll(dialect == Dialect.MATLAB ? Map.of() : outer.values);
        budget.count(10L * (values.size() + functions.size() + imports.size()));
    }

    boolean mayCall() {
        return budget.mayCall(contents.depth(prefix));
    }

    List<Variable> locals() {
        Contents.checkCount(locals.size());
        return locals;
    }

    /** Keeps a value that the script gives no name, under the place where it stands. */
    void keep(String name, Value value) {
        locals().add(variable(name, value));
    }

    void declareMethod(String type, UserFunction method) {
        methods.put(type + "." + method.name(), method);
    }

    @Nullable
    UserFunction method(String object, String name) {
        return values.get(object + "." + CLASS_FIELD) instanceof Value.Chars type
                ? methods.get(type.text() + "." + name)
                : null;
    }

    Map<String, Value> snapshot() {
        return new TreeMap<>(values);
    }

    Map<String, Value> changedSince(Map<String, Value> snapshot) {
        Map<String, Value> changed = snapshot();
        changed.entrySet().removeIf(named -> named.getValue().equals(snapshot.get(named.getKey())));
        return changed;
    }

    /** The name under which a property of a model is kept: sys.A for sys.a. */
    String canonical(String name) {
        String scope = name.substring(0, name.lastIndexOf('.') + 1);
        boolean model = !scope.isEmpty() && values.containsKey(scope + ModelFunctions.DELAY);
        return model ? scope + ModelFunctions.property(name.substring(scope.length())) : name;
    }

    /** The name with the library that it comes from: sympy.eye for sp.eye. */
    String qualified(String name) {
        String head = name.replaceFirst("\\..*", "");
        if (functions.containsKey(name) || name.matches("True|False|None|pi|inf|float|int|len|dict|abs|round")) {
            return name;
        }
        return imports.containsKey(head)
                ? imports.get(head) + name.substring(head.length())
                : imports.getOrDefault(head.equals(name) ? "*" : "", "*").replace("*", name);
    }

    boolean knows(String name) {
        return values.containsKey(name) || !fields(name).isEmpty();
    }

    Optional<Array> find(String name) {
        return values.get(name) instanceof Array array ? Optional.of(array) : Optional.empty();
    }

    Value get(String name, Token at) {
        if (!knows(name) && loader != null) {
            throw loader.error("uses " + loader.text() + ", which may set " + name + ", and " + Unreadable.NEVER_RUN);
        } else if (!knows(name)) {
            throw at.error("uses " + name + ", which has no value above it. Define it first, as in " + name
                    + " = 0.1, or write the number in its place.");
        }
        Map<String, Value> fields = new TreeMap<>();
        fields(name).forEach((path, value) -> fields.put(path.substring(name.length() + 1), value));
        budget.count(fields.size());
        return values.getOrDefault(name, new Value.Struct(fields, at));
    }

    void set(String name, Value value) {
        remove(name);
        if (value instanceof Value.Struct struct && name.length() < 256) {
            struct.fields().forEach((field, inner) -> set(name + "." + field, inner));
        } else {
            budget.count(10);
            values.put(name, value);
            Contents.checkCount(values.size());
        }
    }

    /** For a variable whose memory is changed in place. Its fields and its aliases become unknown with it. */
    void invalidate(String name, Unreadable reason) {
        invalidateAliases(name, reason);
        fields(name).replaceAll((field, value) -> new Value.Unknown(reason));
        values.put(name, new Value.Unknown(reason));
        Contents.checkCount(values.size());
    }

    void invalidateAliases(String name, Unreadable reason) {
        if (dialect == Dialect.MATLAB) {
            return;
        }
        Object storage = storage(name);
        budget.count(values.size());
        values.replaceAll((other, value) -> {
            boolean shares = value instanceof Array array
                    && array.kind() != Kind.NUMBER
                    && array.storage().equals(storage);
            return shares && !other.equals(name) ? new Value.Unknown(reason) : value;
        });
    }

    void invalidateAll(Token at) {
        budget.count(values.size());
        loader = loader == null ? at : loader;
        Value lost = new Value.Unknown(at.unsupported(at.text() + " after it is set"));
        values.replaceAll((name, value) -> value instanceof Value.Unknown ? value : lost);
    }

    Object storage(String name) {
        return values.get(name) instanceof Value.Unknown unknown
                ? unknown.storage()
                : find(name).map(Array::storage).orElseGet(Object::new);
    }

    void remove(String name) {
        values.remove(name);
        fields(name).clear();
    }

    void clear() {
        values.clear();
    }

    private Map<String, Value> fields(String struct) {
        return values.subMap(struct + ".", struct + "/");
    }

    List<Variable> variables() {
        return values.entrySet().stream()
                .map(named -> variable(named.getKey(), named.getValue()))
                .toList();
    }

    static Variable variable(String name, Value value) {
        List<Value> items = value instanceof Value.Tuple tuple ? tuple.items() : List.of(value);
        if (!items.isEmpty() && items.stream().allMatch(Value.Chars.class::isInstance)) {
            return Variable.texts(
                    name,
                    items.stream().map(item -> ((Value.Chars) item).text()).toList());
        }
        return Variable.attempt(name, () -> {
            Array array = value.array();
            // A weight that is one number is that multiple of the identity.
            if (array.kind() == Array.Kind.IDENTITY
                    && UsualNames.part(name).filter(Part::isWeight).isEmpty()) {
                throw new Unreadable("It is I, which has no size. Write I(n).");
            }
            return array.isFlat() ? Variable.list(name, array.matrix()) : Variable.of(name, array.matrix());
        });
    }
}
