package smpclab.imports.script;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Contents.TimeDomain;
import smpclab.imports.contents.LinearModel;
import smpclab.imports.contents.TransferFunction;
import smpclab.imports.script.Array.Kind;

/**
 * The functions of the control toolboxes that make, sample and take apart a model. A model is a struct: with A, B, C
 * and D, or with num and den. Its Ts is 0 where it is continuous, and −1 where it is discrete with no stated time.
 */
record ModelFunctions(Call call) {
    static final String DELAY = "InputDelay";
    static final String DELAYS = "(?i).*delay";
    private static final List<String> MATRICES = List.of("A", "B", "C", "D");

    /** The field that holds a property, which each toolbox spells in its own way. */
    static String property(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "a", "b", "c", "d", "e" -> name.toUpperCase(Locale.ROOT);
            case "ts", "dt", "t_s" -> "Ts";
            case "numerator" -> "num";
            case "denominator" -> "den";
            case "inputdelay", "inputd" -> DELAY;
            default -> name;
        };
    }

    /** Null for any other function. */
    @Nullable
    Value result() {
        TransferFunctions transfer = new TransferFunctions(call);
        return switch (call.name()) {
            case "struct", "dict", "SimpleNamespace" -> new Value.Struct(call.properties(0), call.function());
            case "field" ->
                call.options().getOrDefault("default_factory", call.options().get("default"));
            case "ss2io", "setmpcsignals", "LinearIOSystem", "QuadFunction" -> call.value(0);
            case "ss", "StateSpace", "to_ss" -> call.size() < 4 ? realised(call.value(0)) : stateSpace();
            case "LTISystem" -> mptSystem();
            case "tf", "TransferFunction", "filt" -> transfer.ofCoefficients();
            case "zpk", "ZerosPolesGain" -> transfer.ofRoots();
            case "lti", "dlti" ->
                call.size() == 4 ? stateSpace() : call.size() == 3 ? transfer.ofRoots() : transfer.ofCoefficients();
            case "delay" ->
                TransferFunctions.delay(TransferFunctions.number(call.only(), call.function()), call.function());
            case "tf2ss" -> tf2ss();
            case "ssdata" -> data(kept(realised(call.value(0))), call.dialect() == Dialect.MATLAB);
            case "c2d", "c2dm", "sample_system", "sample", "to_discrete", "cont2discrete", "zoh" -> c2d();
            case "expm" -> expm();
            case "exp" -> exp();
            case "nx", "nstates" ->
                Array.number(matrices(realised(call.value(0))).a().rows());
            case "nu", "ninputs" ->
                Array.number(matrices(realised(call.value(0))).b().columns());
            default -> null;
        };
    }

    /** A model of the given fields, with the sample time and the properties that the call has from an index on. */
    static Value.Struct model(Call call, Map<String, Value> data, int next) {
        boolean timed = next < call.size() && call.text(next).isEmpty();
        Map<String, Value> fields = new TreeMap<>(data);
        fields.put("Ts", timed ? call.value(next) : Array.number(call.name().matches("dlti|filt|LTISystem") ? -1 : 0));
        fields.put(DELAY, Array.number(0));
        call.properties(timed ? next + 1 : next).forEach((name, value) -> fields.put(property(name), value));
        boolean unstated =
                call.source().items().stream().anyMatch(item -> item.text().matches("(dt=)?True"));
        if (unstated || (fields.get("Ts") instanceof Array time && time.size() == 0)) {
            fields.put("Ts", Array.number(-1));
        }
        return new Value.Struct(fields, call.function());
    }

    /** NaN where it is python-control's None, which leaves the time domain open. */
    static double time(Value.Struct model) {
        return model.field("Ts") instanceof Array time && time.size() == 1 ? time.at(0) : -1;
    }

    private Value stateSpace() {
        Array a = call.array(0);
        Value c = call.value(2) instanceof Array unsized && unsized.kind() == Kind.IDENTITY
                ? call.arithmetic().diagonal(a.rows(), unsized.at(0))
                : call.value(2);
        return withEvidence(model(call, Map.of("A", a, "B", call.array(1), "C", c, "D", call.value(3)), 4));
    }

    private Value mptSystem() {
        Value.Struct model = call.size() == 1 ? realised(call.value(0)) : withEvidence(model(call, Map.of(), 0));
        if (model.fields().get("f") instanceof Array offset && !isZero(offset)) {
            throw call.function()
                    .error("gives the model a constant term f. Write it about an operating point, where f is 0.");
        }
        return model;
    }

    /** The model as matrices. A transfer function keeps its num and den, which show that the states are the lab's. */
    private Value.Struct realised(Value value) {
        if (!(value.known() instanceof Value.Struct model)) {
            throw call.unusual();
        } else if (model.has("A")) {
            return model;
        }
        call.workspace().budget.count(500_000);
        return withEvidence(model.with(fields(TransferFunctions.of(model).cascadeForm(time(model) == 0))));
    }

    /** MATLAB and SciPy give four matrices, and python-control gives a model. */
    private Value tf2ss() {
        if (call.size() != 2 || call.function().matches("(ct|ctrl|control)\\..*")) {
            return realised(call.size() == 1 ? call.value(0) : new TransferFunctions(call).ofCoefficients());
        }
        TransferFunction function =
                TransferFunction.of(call.array(0).matrix(), call.array(1).matrix());
        return data(new Value.Struct(fields(function.canonicalForm()), call.function()), false);
    }

    private Value data(Value.Struct model, boolean withTime) {
        List<Value> items = Stream.of("A", "B", "C", "D", "Ts")
                .limit(withTime ? 5 : 4)
                .map(name -> Value.attempt(() -> model.field(name)))
                .toList();
        return Value.Tuple.results(items, call.dialect(), call.function());
    }

    /** c2d(sys, Ts), c2d(A, B, Ts), c2dm(A, B, C, D, Ts), or SciPy's cont2discrete((A, B, C, D), dt). */
    private Value c2d() {
        if (call.value(0) instanceof Array) {
            int count = call.name().equals("c2dm") ? 4 : 2;
            return data(sampled(continuous(call.values().stream().limit(count).toList()), count), true);
        } else if (call.value(0) instanceof Value.Tuple tuple && tuple.items().size() == 4) {
            return data(sampled(continuous(tuple.items()), 1), true);
        }
        return sampled(kept(realised(call.value(0))), 1);
    }

    private Value.Struct continuous(List<Value> matrices) {
        Map<String, Value> fields = new TreeMap<>(Map.of("Ts", Array.number(0)));
        IntStream.range(0, matrices.size()).forEach(k -> fields.put(MATRICES.get(k), matrices.get(k)));
        return new Value.Struct(fields, call.function());
    }

    /** The sample time is the argument at an index, and the method may follow it. */
    private Value.Struct sampled(Value.Struct model, int index) {
        Value keyword = call.options().getOrDefault("dt", call.options().get("Ts"));
        Array time = keyword == null ? call.array(index) : keyword.array();
        if (time(model) != 0 || time.size() != 1 || !(time.at(0) > 0)) {
            throw call.unusual();
        }
        LinearModel before = matrices(model);
        contents().add(new TimeDomain(before.a(), true, time.at(0)));
        requireZeroOrderHold(
                call.size() > index + 1 ? call.value(index + 1) : call.options().get("method"));
        countExponential(before.a().rows() + before.b().columns());
        LinearModel after = before.sampled(time.at(0));
        contents().add(new Contents.Sampling(before.a(), before.b(), after.a(), after.b(), time.at(0)));

        Map<String, Value> fields = new TreeMap<>(model.fields());
        fields.keySet().removeAll(List.of("num", "den"));
        fields.replaceAll((name, value) ->
                name.matches(DELAYS) ? Value.attempt(() -> call.arithmetic().apply("./", value.array(), time)) : value);
        fields.putAll(Map.of("A", Array.of(after.a()), "B", Array.of(after.b()), "Ts", time));
        return withEvidence(new Value.Struct(fields, call.function()));
    }

    private void requireZeroOrderHold(@Nullable Value method) {
        boolean named = method instanceof Value.Chars name && name.text().matches("(?i)z(oh)?");
        if (method != null && !named && !call.source().getLast().is("zoh")) {
            String where = call.function().where();
            contents().note(where + " samples a model by another method than the lab's zero-order hold.");
            throw call.function().unsupported(call.name() + " with another method than the zero-order hold");
        }
    }

    /** Of a delay, or Julia's matrix exponential. Null where it is entrywise. */
    private @Nullable Value exp() {
        if (call.value(0) instanceof Value.Struct power) {
            return TransferFunctions.exponential(power);
        }
        boolean ofMatrix = call.dialect() == Dialect.JULIA && call.function().is("exp");
        return ofMatrix && call.only().size() > 1 ? expm() : null;
    }

    /** expm(A*Ts) also shows that A is continuous, and its result discrete. */
    private Value expm() {
        Array power = call.only();
        if (!power.isSquare() || power.size() == 0) {
            throw call.unusual();
        }
        countExponential(power.rows());
        Matrix result = LinearModel.exponential(power.matrix());
        List<Array> factors = call.source().split("*").stream()
                .map(call.in()::evaluate)
                .filter(Array.class::isInstance)
                .map(Value::array)
                .sorted(Comparator.comparing(Array::size).reversed())
                .toList();
        if (factors.size() == 2
                && factors.getLast().size() == 1
                && factors.getLast().at(0) > 0) {
            double time = factors.getLast().at(0);
            contents().add(new TimeDomain(factors.getFirst().matrix(), true, time));
            contents().add(new TimeDomain(result, false, time));
        }
        return Array.of(result);
    }

    private void countExponential(long size) {
        call.workspace().budget.countArithmetic(20 * size * size * size + 10_000, call.function());
    }

    /** A and B only. */
    private static LinearModel matrices(Value.Struct model) {
        Matrix a = model.field("A").array().matrix();
        Array b = model.field("B").array();
        Matrix none = Matrix.zeros(0, 0);
        return new LinearModel(
                a, b.isFlat() && b.rows() != a.rows() ? b.matrix().transpose() : b.matrix(), none, none);
    }

    private static Map<String, Value> fields(LinearModel model) {
        return Map.of(
                "A", Array.of(model.a()), "B", Array.of(model.b()), "C", Array.of(model.c()), "D", Array.of(model.d()));
    }

    /** Keeps a model that has more to it than its matrices, since the script may never give it a name. */
    private Value.Struct kept(Value.Struct model) {
        boolean delayed =
                model.fields().keySet().stream().anyMatch(name -> name.matches(DELAYS) && !isZero(model.field(name)));
        if (delayed || model.has("num")) {
            String scope = "line " + call.function().line() + " (" + call.name() + ").";
            model.fields().forEach((name, value) -> call.workspace().keep(scope + name, value));
        }
        return model;
    }

    private Value.Struct withEvidence(Value.Struct model) {
        if (model.fields().get("A") instanceof Array a && !Double.isNaN(time(model))) {
            contents().add(new TimeDomain(a.matrix(), time(model) == 0, time(model)));
        }
        return model;
    }

    static boolean isZero(Value value) {
        return value instanceof Array array && array.matrix().largestMagnitude() == 0;
    }

    private Contents contents() {
        return call.workspace().contents;
    }
}
