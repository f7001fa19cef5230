package smpclab.imports.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import smpclab.imports.contents.Unreadable;

/**
 * A call of a function, with its arguments evaluated. One that is unknown matters only if the function needs it.
 *
 * @param source the arguments as they are written
 * @param options the keyword arguments, such as k=1
 * @param type the number type that was asked for, such as float64; empty for none
 */
record Call(Expression in, Token function, Span source, List<Value> values, Map<String, Value> options, String type) {
    /** The libraries whose functions the lab knows. Of CasADi it knows only those that agree with NumPy's. */
    private static final Pattern MODULES =
            Pattern.compile("^(?:(?:np|numpy|jax|jnp|torch|math|pylab|matplotlib|pyplot|copy|dataclasses|types"
                    + "|scipy|sp|sparse|sps|spa|linalg|la|LA|sla|spla|signal|sig|control|ct|ctrl|matlab"
                    + "|LinearAlgebra|SparseArrays|Base|ControlSystems|ControlSystemsBase|LinearMPC)\\.){1,3}"
                    + "|^(?:ca|cs|casadi)\\.(?=(?:vertcat|horzcat|diag|inv|sqrt|exp|sin|cos|tan|pi|inf)$)|\\.$");

    /** {@code leading} comes before the arguments in brackets: it is the object of a method. */
    static Call of(Expression in, Token function, List<Value> leading, Span source) {
        in.workspace.budget.count(10L * source.size());
        List<Value> values = new ArrayList<>(leading);
        Map<String, Value> options = new LinkedHashMap<>();
        String type = "";
        // In Julia only keywords follow a semicolon, and one may be a bare name.
        int positional = source.split(";").getFirst().split(",").size();
        int index = 0;
        for (Span argument : source.split(token -> token.is(",") || token.is(";"))) {
            boolean keywords = index++ >= positional;
            if (argument.get(0).is("dtype")
                    || (argument.size() == 1 && argument.get(0).matches("float|Float64"))) {
                type = argument.getLast().text().replaceAll("['\"]", "").toLowerCase(Locale.ROOT);
            } else if (argument.get(0).isName() && argument.get(1).is("=")) {
                // A dataclass gives the default of an array as field(default_factory=lambda: …).
                int start =
                        argument.get(0).is("default_factory") && argument.get(3).is(":") ? 4 : 2;
                options.put(argument.get(0).text(), in.evaluate(argument.from(start)));
            } else if (keywords && argument.size() == 1) {
                options.put(argument.get(0).text(), in.evaluate(argument));
            } else if (!argument.isEmpty()) {
                boolean mainDiagonal = argument.part(0, 3).text().equals("0=>");
                values.add(in.evaluate(argument.from(mainDiagonal ? 3 : 0))); // As in Julia's diagm(0 => d).
            }
        }
        options.remove("format"); // How SciPy stores a sparse matrix.
        return new Call(in, function, source, values, options, type);
    }

    /** A name without the usual modules before it, and without Julia's dot after it. */
    static String bare(String name) {
        return MODULES.matcher(name).replaceAll("");
    }

    String name() {
        return bare(function.text());
    }

    Value result() {
        UserFunction own = in.workspace.functions.get(function.text());
        Value result = own != null ? own.call(this) : new ModelFunctions(this).result();
        return result != null ? result : new Functions(this).result();
    }

    Workspace workspace() {
        return in.workspace;
    }

    Dialect dialect() {
        return in.dialect;
    }

    Arithmetic arithmetic() {
        return in.arithmetic(function);
    }

    /** The keyword arguments, with MATLAB's pairs of a name and a value from an index on. */
    Map<String, Value> properties(int from) {
        Map<String, Value> properties = new LinkedHashMap<>(options);
        for (int k = from; k < size(); k += 2) {
            if (text(k).isEmpty() || k + 1 == size()) {
                throw unusual();
            }
            properties.put(text(k), values.get(k + 1));
        }
        return properties;
    }

    int size() {
        return values.size();
    }

    /** Refuses another number of arguments, and any keyword but these. */
    Call expect(int least, int most, String... keywords) {
        if (size() < least || size() > most || !List.of(keywords).containsAll(options.keySet())) {
            arraysFrom(0); // An argument that cannot be read is the more useful thing to report.
            throw unusual();
        }
        return this;
    }

    Value value(int index) {
        if (index >= size()) {
            throw unusual();
        }
        return values.get(index);
    }

    Array array(int index) {
        return value(index).array();
    }

    /** The only argument. */
    Array only() {
        return expect(1, 1).array(0);
    }

    List<Array> arraysFrom(int index) {
        return values.stream().skip(index).map(Value::array).toList();
    }

    /** The argument where it is a string; otherwise empty. */
    String text(int index) {
        return index < size() && values.get(index) instanceof Value.Chars chars ? chars.text() : "";
    }

    Unreadable unusual() {
        return function.unsupported(function.text() + " in this way");
    }
}
