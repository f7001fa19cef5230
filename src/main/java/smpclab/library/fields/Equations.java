package smpclab.library.fields;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSet;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.Plant;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.formats.Trees;
import smpclab.library.form.Syntax;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The changes to a tree whose plant has equations, or gets them. */
public final class Equations {

    static final String LINES = "plant.equations";
    static final String PARAMETERS = "plant.parameters";
    static final String TERMS = "plant.terms";

    private Equations() {}

    public static boolean areIn(JsonNode tree) {
        return !Trees.get(tree, LINES).isEmpty();
    }

    static Optional<ParsedEquations> parsed(JsonNode tree) {
        return areIn(tree) ? PlantFile.equations(tree.path("plant")) : Optional.empty();
    }

    /** With equations, only their list tells how many signals there are, so it must be whole. */
    static void listSignals(ObjectNode tree, Dimension signals) {
        Trees.put(
                tree,
                signals.list(),
                Trees.resized(
                        Trees.get(tree, signals.list()),
                        signals.count(tree),
                        i -> Json.object().put("name", signals.symbol(i))));
    }

    /** Writes the matrices as equations of the same plant. */
    static String fromMatrices(ObjectNode tree) {
        boolean hasDisturbance = TaskPart.DISTURBANCE.isIn(tree);
        listSignals(tree, Dimension.INPUTS);
        if (hasDisturbance) {
            Fields.fillIn(FieldPath.parse("plant.E"), tree);
            listSignals(tree, Dimension.DISTURBANCES);
        }
        Trees.put(tree, LINES, Trees.list(Dimension.STATES.count(tree), i -> StringNode.valueOf(line(tree, i))));
        Stream.of("A", "B", "E").forEach(matrix -> Trees.remove(tree, "plant." + matrix));
        return "These equations are the same plant as the matrices." + PlantChanges.releasePins(tree);
    }

    private static String line(JsonNode tree, int state) {
        StringBuilder sum = new StringBuilder();
        if (!Trees.get(tree, "plant.continuous").booleanValue(false)) {
            sum.append(summand(
                    Trees.get(tree, Dimension.STATES.operatingPoint())
                            .path(state)
                            .doubleValue(0),
                    ""));
        }
        for (Dimension signals : List.of(Dimension.STATES, Dimension.INPUTS, Dimension.DISTURBANCES)) {
            JsonNode row = Trees.get(tree, signals.source()).path(state);
            for (int j = 0; j < Trees.rows(row); j++) {
                double point = Trees.get(tree, signals.operatingPoint()).path(j).doubleValue(0);
                String signal = signals.symbol(j);
                sum.append(summand(
                        row.path(j).doubleValue(0), point == 0 ? signal : "(" + signal + summand(-point, "") + ")"));
            }
        }
        return sum.isEmpty() ? "0" : sum.toString().replaceFirst("^ \\+ ", "").replaceFirst("^ - ", "-");
    }

    private static String summand(double factor, String signal) {
        String size = Syntax.NUMBER.print(Json.number(Math.abs(factor)));
        String product = signal.isEmpty() ? size : size.equals("1") ? signal : size + "*" + signal;
        return factor == 0 ? "" : (factor < 0 ? " - " : " + ") + product;
    }

    /** Puts their linear model in place of the equations; without one, zeros. */
    static String toMatrices(ObjectNode tree, @Nullable Plant linearised) {
        int states = Dimension.STATES.count(tree);
        int inputs = Dimension.INPUTS.count(tree);
        Stream.of(LINES, PARAMETERS, TERMS, "simulation.linearised", "simulation.recorded.parameters")
                .forEach(field -> TaskPart.removeAll(tree, field));
        if (linearised != null) {
            tree.set("plant", PlantFile.tree(linearised.withEquations(null)));
            return "These matrices are the linear model at the operating point. Undo brings the equations back.";
        }
        TaskPart.DISTURBANCE.removeFrom(tree);
        Trees.remove(tree, "plant.operatingPoint");
        Trees.put(tree, "plant.A", Json.of(Matrix.zeros(states, states)));
        Trees.put(tree, "plant.B", Json.of(Matrix.zeros(states, inputs)));
        return " The equations were removed. Undo brings them back.";
    }

    /** Makes pasted equations the plant. It keeps the names and the parameters that they use and do not give. */
    static String paste(ObjectNode tree, EquationSet pasted, boolean continuous) {
        ParsedEquations parsed = new ParsedEquations(pasted);
        List<String> unknown = parsed.unknownNames();
        int states = parsed.stateCount();
        boolean isRevision = areIn(tree) && states == Dimension.STATES.count(tree);
        int inputs = Math.max(parsed.inputCount(), used(tree, Dimension.INPUTS, unknown));
        int disturbances = Math.max(parsed.disturbanceCount(), used(tree, Dimension.DISTURBANCES, unknown));
        String note =
                disturbances == 0 && TaskPart.DISTURBANCE.isIn(tree) ? " The old model’s disturbance was removed." : "";
        if (disturbances == 0) {
            TaskPart.DISTURBANCE.removeFrom(tree);
        }
        note += PlantChanges.releasePins(tree);
        if (!areIn(tree)) {
            fromMatrices(tree);
        }
        if (states != Dimension.STATES.count(tree)) {
            Trees.remove(tree, Dimension.STATES.list());
        }
        if (!isRevision) {
            Trees.remove(tree, "plant.sampleTime");
            Trees.remove(tree, "plant.operatingPoint");
        }
        PlantChanges.refuseBeyondLimit(Dimension.INPUTS, inputs);
        Resizing.to(tree, states, inputs);
        if (disturbances > 0) {
            listSignals(tree, Dimension.DISTURBANCES);
            Resizing.to(tree, Dimension.DISTURBANCES, disturbances);
        }
        rename(tree, Dimension.STATES, pasted.states());
        rename(tree, Dimension.INPUTS, pasted.inputs());
        rename(tree, Dimension.DISTURBANCES, pasted.disturbances());
        if (!isRevision) {
            Trees.put(tree, Dimension.STATES.operatingPoint(), Json.of(Vector.zeros(states)));
            Trees.put(tree, Dimension.INPUTS.operatingPoint(), Json.of(Vector.zeros(inputs)));
        }
        Trees.put(tree, "plant.continuous", BooleanNode.valueOf(continuous));
        Trees.put(
                tree,
                LINES,
                Trees.list(states, i -> StringNode.valueOf(pasted.lines().get(i))));
        Trees.put(
                tree,
                TERMS,
                Trees.list(
                        pasted.terms().size(),
                        i -> Json.object()
                                .put("name", pasted.terms().get(i).name())
                                .put("value", pasted.terms().get(i).value())));
        mergeParameters(tree, pasted.parameters(), unknown);
        return PlantChanges.sizeNote(tree) + note;
    }

    /** How many signals there must be for the names that are in use. */
    private static int used(JsonNode tree, Dimension signals, List<String> names) {
        List<String> own = signals.names(tree);
        return IntStream.rangeClosed(1, own.size())
                .filter(count -> names.contains(own.get(count - 1).replace(' ', '_')))
                .max()
                .orElse(0);
    }

    /** A signal that keeps its name keeps its unit. */
    private static void rename(ObjectNode tree, Dimension signals, List<String> names) {
        for (int i = 0; i < Math.min(names.size(), signals.most()); i++) {
            if (!names.get(i).equals(signals.signal(tree, i).name())) {
                listSignals(tree, signals);
                Trees.put(tree, signals.list() + "[" + i + "]", Json.object().put("name", names.get(i)));
            }
        }
    }

    /** An old parameter keeps its range and its place, unless it is no longer used. */
    private static void mergeParameters(ObjectNode tree, List<Parameter> pasted, List<String> unknown) {
        Map<String, Double> values = new LinkedHashMap<>();
        pasted.forEach(parameter -> values.put(parameter.name(), parameter.value()));
        for (int i = Trees.rows(Trees.get(tree, PARAMETERS)) - 1; i >= 0; i--) {
            JsonNode old = Trees.get(tree, PARAMETERS).path(i);
            String name = old.path("name").stringValue("");
            Double value = values.remove(name);
            if (value != null) {
                Trees.put(old, "value", Json.number(value));
            } else if (!unknown.contains(name)) {
                SweepCard.removeItem(tree, PARAMETERS, i);
            }
        }
        values.forEach((name, value) ->
                append(tree, PARAMETERS, Json.object().put("name", name).set("value", Json.number(value))));
    }

    static void append(ObjectNode tree, String list, JsonNode item) {
        Trees.put(tree, list + "[" + Trees.rows(Trees.get(tree, list)) + "]", item);
    }

    /** Gives a name to the first input or disturbance that the equations do not use yet, or else to a new one. */
    static void declare(ObjectNode tree, Dimension signals, String name) {
        if (signals == Dimension.DISTURBANCES && !TaskPart.DISTURBANCE.isIn(tree)) {
            TaskPart.DISTURBANCE.addTo(tree);
        }
        listSignals(tree, signals);
        String text = Trees.get(tree, LINES) + " " + Trees.get(tree, TERMS);
        int count = signals.count(tree);
        int free = IntStream.range(0, count)
                .filter(i -> !mentions(text, signals, i, signals.signal(tree, i).name()))
                .findFirst()
                .orElse(count);
        PlantChanges.refuseBeyondLimit(signals, free + 1);
        Resizing.to(tree, signals, Math.max(count, free + 1));
        Trees.put(tree, signals.list() + "[" + free + "].name", StringNode.valueOf(name));
    }

    /** By its name, its number or its letter. */
    public static boolean mentions(String text, Dimension signals, int index, String name) {
        String names = Pattern.quote(name.replace(' ', '_')) + "|" + signals.symbol(index) + "|" + signals.letter();
        return Pattern.compile("(?U)\\b(?:" + names + ")\\b").matcher(text).find();
    }
}
