package smpclab.formats;

import static smpclab.engine.text.Words.quote;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problems;
import tools.jackson.databind.JsonNode;

/**
 * A place in a user's file, read as what it should be. A value that cannot be read is noted in the {@link Problems}
 * and a placeholder is returned, so that reading goes on and finds the other errors; no rule then reports the placeholder.
 */
public record Field(JsonNode node, String path, Problems problems) {

    public static Field root(JsonNode tree, Problems problems) {
        return new Field(tree, "", problems);
    }

    public Field get(String name) {
        return new Field(node.path(name), FieldPath.child(path, name), problems);
    }

    Field item(int index) {
        return new Field(node.path(index), path + "[" + index + "]", problems);
    }

    /** Null and [], which is how MATLAB writes nothing, count as left out. */
    public boolean isAbsent() {
        return node.isMissingNode() || node.isNull() || (node.isArray() && node.isEmpty());
    }

    public <T> @Nullable T optional(Function<Field, T> read) {
        return isAbsent() ? null : read.apply(this);
    }

    public <T> T or(T fallback, Function<Field, T> read) {
        return isAbsent() ? fallback : read.apply(this);
    }

    /** Notes an error, such as "must be positive.", and suppresses all further ones in this field. */
    public void refuse(String predicate) {
        problems.add(path, predicate);
        problems.giveUp(path);
    }

    void expected(String what) {
        refuse(isAbsent() ? "is missing. Give " + what + "." : "is " + description() + ", but must be " + what + ".");
    }

    private String description() {
        return switch (node.getNodeType()) {
            case STRING -> "the text " + quote(node.stringValue());
            case NUMBER -> Numbers.typed(node.numberValue().doubleValue());
            case BOOLEAN -> Boolean.toString(node.booleanValue());
            case ARRAY -> "a list of " + Words.count(node.size(), "item");
            default -> "an object";
        };
    }

    /** This field, which must be an object that has no fields but these. */
    public Field object(String... names) {
        List<String> known = List.of(names);
        if (!node.isObject()) {
            expected("an object with the fields " + Words.series(known, "and"));
        }
        for (String name : node.propertyNames()) {
            if (!known.contains(name) && !problems.isFull()) {
                unknown(name, known);
            }
        }
        return this;
    }

    private void unknown(String name, List<String> known) {
        Optional<Field> meant = Spelling.nearest(name, known).map(this::get);
        problems.add(
                FieldPath.child(path, Words.excerpt(name.isEmpty() ? "\"\"" : name)),
                "is not a known field. "
                        + meant.map(field -> "Did you mean " + field.path + "?")
                                .orElseGet(() -> "The fields here are " + Words.series(known, "and") + "."));
        meant.filter(Field::isAbsent).ifPresent(field -> problems.giveUp(field.path));
    }

    /** The items of a list, which may be left out. A single item may stand for its list, as MATLAB writes it. */
    public <T> List<T> list(Function<Field, T> read) {
        if (!node.isArray()) {
            return isAbsent() ? List.of() : List.of(read.apply(new Field(node, path + "[0]", problems)));
        }
        return IntStream.range(0, node.size()).mapToObj(this::item).map(read).toList();
    }

    /** As {@link #list(Function)}, but a list beyond the limit is refused unread. */
    public <T> List<T> list(int limit, Function<Field, T> read) {
        if (node.isArray() && node.size() > limit) {
            refuse("has " + Words.count(node.size(), "item") + ", but the limit is " + limit + ". Leave some out.");
            return List.of();
        }
        return list(read);
    }

    /** Stops at once at a later format, whose other fields may mean anything. */
    public void requireFormat() {
        Field format = get("format");
        int version = format.or(Json.FORMAT, Field::integer);
        if (version > Json.FORMAT) {
            throw new InvalidInputException(
                    format.path,
                    format.path + " is " + format.description() + ", but this lab reads format " + Json.FORMAT
                            + ". Open the file in a newer lab.");
        } else if (version < 1) {
            format.expected(Integer.toString(Json.FORMAT));
        }
    }

    public String text() {
        if (!node.isString()) {
            expected("text in double quotes");
            return "";
        }
        String text = node.stringValue();
        if (!canBeStored(text)) {
            refuse("holds a NUL or half a Unicode character, which cannot be stored. Type it again.");
            return "";
        }
        return text;
    }

    public static boolean canBeStored(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    /** A name without the space around it, or the fallback where there is none. */
    public String name(String fallback) {
        String name = or("", Field::text).strip();
        return name.isEmpty() ? fallback : name;
    }

    public boolean flag() {
        if (!node.isBoolean()) {
            expected("true or false");
        }
        return node.booleanValue(false);
    }

    /** One of the constants, in any letter case. */
    public <E extends Enum<?>> E choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> keywords = constants.stream().map(Words::keyword).toList();
        String typed = node.stringValue("");
        int index = keywords.contains(typed)
                ? keywords.indexOf(typed)
                : keywords.stream().map(Spelling::letters).toList().indexOf(Spelling.letters(typed));
        if (index < 0) {
            Spelling.nearest(typed, keywords)
                    .ifPresentOrElse(
                            meant -> refuse("is " + quote(typed) + ", which is not known. Did you mean " + meant + "?"),
                            () -> expected("one of " + Words.series(keywords, "or")));
        }
        return constants.get(Math.max(index, 0));
    }

    /** A finite number, which may be written as a 1×1 matrix. */
    public double number() {
        JsonNode value = unwrapped();
        double number = value.isNumber() ? value.numberValue().doubleValue() : Double.NaN;
        if (!Double.isFinite(number)) {
            expected(value.isNumber() ? "a finite number" : value.isString() ? "a number, without quotes" : "a number");
            return Double.NaN;
        }
        return number + 0.0;
    }

    /** A whole number. One that no int holds becomes the nearest that does, which is beyond every limit. */
    public int integer() {
        double number = number();
        if (number != Math.rint(number)) {
            expected("a whole number");
        }
        return (int) number;
    }

    public long wholeNumber() {
        JsonNode value = unwrapped();
        if (value.isIntegralNumber() && value.canConvertToLong()) {
            return value.longValue();
        }
        double number = number();
        if (number != Math.rint(number) || Math.abs(number) >= 0x1p63) {
            expected("a whole number of at most 18 digits");
        }
        return (long) number;
    }

    private JsonNode unwrapped() {
        JsonNode value = node;
        while (value.isArray() && value.size() == 1) {
            value = value.get(0);
        }
        return value;
    }

    /** A list of numbers, which may be written as a number, a row or a column. */
    public Vector vector() {
        return NumberArrays.vector(this, Field::number);
    }
}
