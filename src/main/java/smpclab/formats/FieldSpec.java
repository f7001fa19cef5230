package smpclab.formats;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The declaration of one field. {@link PlantFields} and {@link ExperimentFields} build them, and they never change afterwards. */
public final class FieldSpec {
    /** What sets a field apart from a plain one. */
    public enum Trait {
        /** Measured data, which may be large: no sweep varies it, and a sweep's points share it. */
        DATA,
        /** The lab chooses it for the plant, unless the user pins it. */
        PIN,
        /** Grading takes the assignment's value, since an easier one would pass any criterion. */
        RESET_BY_GRADING,
        /** The form shows it in a fold. */
        RARE
    }

    private final String name;
    private final Shape shape;
    private final String label;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private String symbol = "";
    private String entryLabel = "";
    private String help = "";
    private String range = "";
    private @Nullable Object defaultValue;
    private @Nullable String omission;
    private UnaryOperator<JsonNode> implied = tree -> MissingNode.getInstance();
    private Predicate<JsonNode> condition = holder -> true;

    FieldSpec(String name, Shape shape, String label) {
        this.name = name;
        this.shape = shape;
        this.label = label;
    }

    public String name() {
        return name;
    }

    public Shape shape() {
        return shape;
    }

    public String label() {
        return label;
    }

    /** May be empty, as may the help. */
    public String symbol() {
        return symbol;
    }

    FieldSpec symbol(String text) {
        symbol = text;
        return this;
    }

    /** The label and the symbol, such as "Horizon N". */
    public String title() {
        return (label + " " + symbol).strip();
    }

    /** What one signal's entry is called, such as "Upper limit". */
    public String entryLabel() {
        return entryLabel.isEmpty() ? label : entryLabel;
    }

    FieldSpec entryLabel(String text) {
        entryLabel = text;
        return this;
    }

    public String help() {
        return help;
    }

    FieldSpec help(String text) {
        help = text;
        return this;
    }

    /** The interval of a number for the schema, such as "[0, 1)" or "(2, )". A test holds the rules to it. */
    String range() {
        return range;
    }

    FieldSpec range(String interval) {
        range = interval;
        return this;
    }

    /** The value of a field that is left out; for a vector, that of each entry. */
    public @Nullable Object defaultValue() {
        return defaultValue;
    }

    FieldSpec byDefault(Object value) {
        defaultValue = value;
        return optional(
                switch (value) {
                    case Double number -> Numbers.typed(number);
                    case Enum<?> constant -> Words.keyword(constant);
                    case List<?> items -> "";
                    default -> value.toString();
                });
    }

    /** Lets the field be left out, and says what that means, such as "automatic". */
    FieldSpec optional(String meaning) {
        omission = meaning;
        return this;
    }

    /** As {@link #optional(String)}, for a field that then stands for a value that follows from an experiment's tree. */
    FieldSpec optional(String meaning, UnaryOperator<JsonNode> value) {
        implied = value;
        return optional(meaning);
    }

    /** A copy of what the field stands for where it is left out; missing where nothing is declared. */
    public JsonNode implied(JsonNode tree) {
        return implied.apply(tree).deepCopy();
    }

    public String omission() {
        return Objects.requireNonNullElse(omission, "");
    }

    public boolean isRequired() {
        return omission == null;
    }

    /** Whether the field means something beside the others of its object, as an option does for some schemes. */
    public boolean appliesIn(JsonNode holder) {
        return condition.test(holder);
    }

    FieldSpec onlyWhere(Predicate<JsonNode> holder) {
        condition = holder;
        return this;
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    FieldSpec with(Trait... more) {
        traits.addAll(List.of(more));
        return this;
    }

    public boolean isNumber() {
        return shape instanceof Shape.Scalar scalar && scalar.isNumber();
    }

    /** The fields of an object; none for anything else. */
    public List<FieldSpec> fields() {
        return shape instanceof Shape.RecordOf object ? object.fields() : List.of();
    }

    Optional<FieldSpec> field(String fieldName) {
        return fields().stream().filter(field -> field.name.equals(fieldName)).findFirst();
    }
}
