package smpclab.formats;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Signal;
import smpclab.engine.validation.SizeLimits;
import tools.jackson.databind.JsonNode;

/** A kind of signal, whose number gives vectors and matrices their size. It finds them in any tree, valid or not. */
public enum Dimension {
    STATES("state", "x", "plant.A", SizeLimits.STATES, null),
    INPUTS("input", "u", "plant.B", SizeLimits.INPUTS, null),
    OUTPUTS("output", "y", "plant.C", SizeLimits.SIGNALS, STATES),
    DISTURBANCES("disturbance", "d", "plant.E", SizeLimits.SIGNALS, STATES),
    READINGS("reading", "s", "plant.sensor.C", SizeLimits.SIGNALS, OUTPUTS);

    private final String noun;
    private final String letter;
    private final String source;
    private final int most;
    private final @Nullable Dimension withoutSource;

    Dimension(String noun, String letter, String source, int most, @Nullable Dimension withoutSource) {
        this.noun = noun;
        this.letter = letter;
        this.source = source;
        this.most = most;
        this.withoutSource = withoutSource;
    }

    public String noun() {
        return noun;
    }

    public String letter() {
        return letter;
    }

    /** The path of the matrix that decides the number, unless the plant has equations. */
    public String source() {
        return source;
    }

    public int most() {
        return most;
    }

    /** The path of the names and units. */
    public String list() {
        return "plant." + noun + "s";
    }

    public String limits() {
        return "plant." + noun + "Limits";
    }

    public String operatingPoint() {
        return "plant.operatingPoint." + letter;
    }

    public int count(JsonNode tree) {
        JsonNode matrix = Trees.get(tree, source);
        JsonNode equations = Trees.get(tree, "plant.equations");
        int named = equations.isEmpty() || !actsOnStates() ? 0 : Trees.rows(Trees.get(tree, list()));
        if (named > 0 || (this == STATES && !equations.isEmpty())) {
            return Math.min(this == STATES ? equations.size() : named, most);
        }
        if (withoutSource != null && matrix.isEmpty()) {
            return withoutSource.count(tree);
        }
        return Math.clamp(actsOnStates() ? Trees.columns(matrix) : Trees.rows(matrix), 1, most);
    }

    private boolean actsOnStates() {
        return this == INPUTS || this == DISTURBANCES;
    }

    /** The name of a signal that has none, such as x1. */
    public String symbol(int index) {
        return letter + (index + 1);
    }

    public List<String> symbols(JsonNode tree) {
        return IntStream.range(0, count(tree)).mapToObj(this::symbol).toList();
    }

    public Signal signal(JsonNode tree, int index) {
        JsonNode signal = Trees.get(tree, list()).path(index);
        if (withoutSource != null
                && !actsOnStates()
                && signal.isMissingNode()
                && Trees.get(tree, source).isEmpty()) {
            return withoutSource.signal(tree, index);
        }
        String name = signal.path("name").stringValue("").strip();
        return new Signal(
                name.isEmpty() ? symbol(index) : name,
                signal.path("unit").stringValue("").strip());
    }

    public List<String> names(JsonNode tree) {
        return IntStream.range(0, count(tree))
                .mapToObj(i -> signal(tree, i).name())
                .toList();
    }

    public List<String> namesWithUnits(JsonNode tree) {
        return IntStream.range(0, count(tree))
                .mapToObj(i -> signal(tree, i))
                .map(signal -> signal.name() + (signal.unit().isEmpty() ? "" : " (" + signal.unit() + ")"))
                .toList();
    }
}
