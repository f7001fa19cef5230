package smpclab.library.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Schedule;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Dimension;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** One list of a schedule in a form's tree, seen as a table with a row for each entry and a column for each signal. */
record ScheduleTable(String path, JsonNode tree) {

    /**
     * One number of each entry.
     *
     * @param field the entry's vector that holds it
     * @param initial its value before the first entry
     */
    record Series(String title, String field, int index, JsonNode initial) {}

    /** The values that hold from a step on. NaN is an empty cell. */
    record Change(int step, Vector values) {}

    JsonNode entries() {
        return Trees.get(tree, path);
    }

    boolean holdsPrices() {
        return path.endsWith("Price");
    }

    boolean movesLimits() {
        return ((Shape.RecordOf) Fields.get(path + "[0]").shape()).type() == Schedule.Bounds.class;
    }

    private Shape.VectorOf shape() {
        return (Shape.VectorOf)
                Fields.get(path + (movesLimits() ? "[0].lower" : "[0].value")).shape();
    }

    private Dimension signals() {
        return Objects.requireNonNull(shape().size());
    }

    /** What an empty cell means; nothing where none may be empty. */
    String blank() {
        return shape().blank() == null ? "" : movesLimits() ? "none" : "free";
    }

    List<Series> series() {
        List<String> names = holdsPrices()
                ? signals().names(tree).stream().map(name -> "Price of " + name).toList()
                : signals().namesWithUnits(tree);
        if (!movesLimits()) {
            JsonNode initial = blank().isEmpty() ? Json.number(0) : NullNode.instance;
            return IntStream.range(0, names.size())
                    .mapToObj(i -> new Series(names.get(i), "value", i, initial))
                    .toList();
        }
        JsonNode limits = Trees.get(tree, signals().limits());
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < Trees.rows(limits.path("h")); i++) {
            series.add(new Series("Bound " + (i + 1), "h", i, limits.path("h").path(i)));
        }
        for (int i = 0; i < names.size(); i++) {
            series.add(new Series(
                    "Lower " + names.get(i), "lower", i, limits.path("lower").path(i)));
            series.add(new Series(
                    "Upper " + names.get(i), "upper", i, limits.path("upper").path(i)));
        }
        // Only a bound that the plant has can move. Another is shown where it is given, so that it can be cleared.
        return series.stream()
                .filter(bound -> Trees.isGiven(bound.initial())
                        || entries().valueStream().anyMatch(entry -> Trees.isGiven(value(entry, bound))))
                .toList();
    }

    static JsonNode value(JsonNode entry, Series series) {
        return entry.hasNonNull(series.field()) ? entry.path(series.field()).path(series.index()) : series.initial();
    }

    /** Sets one number of an entry, and writes out the others of its vector. */
    void put(JsonNode entry, Series series, JsonNode value) {
        JsonNode own = Trees.get(tree, signals().limits()).path(series.field());
        JsonNode vector = entry.hasNonNull(series.field()) ? entry.path(series.field()) : own;
        int size = series.field().equals("h") ? own.size() : signals().count(tree);
        ArrayNode filled = Trees.resized(vector, size, i -> movesLimits() ? NullNode.instance : series.initial());
        Trees.put(entry, series.field(), filled.set(series.index(), Trees.isGiven(value) ? value : NullNode.instance));
    }

    /** The entries with new values for the series from {@code first} on. The other series keep theirs. */
    ArrayNode with(List<Change> changes, int first) {
        List<Series> series = series();
        NavigableMap<Integer, Vector> pasted = new TreeMap<>();
        changes.forEach(change -> pasted.put(change.step(), change.values()));
        int count = changes.getFirst().values().size();
        NavigableMap<Integer, JsonNode> kept = new TreeMap<>();
        if (count < series.size()) {
            entries().forEach(entry -> kept.put(entry.path("from").intValue(0), entry));
        }
        ArrayNode entries = Json.array();
        List<JsonNode> before = List.of();
        for (int step : Stream.concat(pasted.keySet().stream(), kept.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            Map.Entry<Integer, JsonNode> old = kept.floorEntry(step);
            Map.Entry<Integer, Vector> now = pasted.floorEntry(step);
            List<JsonNode> values = IntStream.range(0, series.size())
                    .mapToObj(i -> i < first || i >= first + count
                            ? value(old == null ? NullNode.instance : old.getValue(), series.get(i))
                            : now == null
                                    ? series.get(i).initial()
                                    : Json.of(now.getValue()).get(i - first))
                    .toList();
            if (!values.equals(before)) {
                ObjectNode entry = entries.addObject().put("from", step);
                IntStream.range(0, series.size()).forEach(i -> put(entry, series.get(i), values.get(i)));
            }
            before = values;
        }
        if (entries.size() > SizeLimits.SCHEDULE_ENTRIES) {
            throw new InvalidInputException(
                    "",
                    "That makes " + Words.count(entries.size(), "row") + ", but the limit is "
                            + Numbers.count(SizeLimits.SCHEDULE_ENTRIES) + ". Leave out the later ones.");
        }
        return entries;
    }
}
