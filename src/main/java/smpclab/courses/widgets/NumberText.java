package smpclab.courses.widgets;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.Importer;

/** Numbers in text fields, read the same in every locale. */
public final class NumberText {
    private static final Pattern GROUPED = Pattern.compile("[-−]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");

    private NumberText() {}

    /** 1400 for 1,400, and any other text as it is. */
    public static String withoutSeparators(String text) {
        return GROUPED.matcher(text.strip()).matches() ? text.strip().replace(",", "") : text;
    }

    /** Empty where nothing was typed. Anything else that is not a number is refused under this path. */
    public static Optional<Double> number(String path, String text) {
        if (text.isBlank()) {
            return Optional.empty();
        }
        String bare = text.replace("%", "").strip();
        if (bare.matches("[-−]?[1-9]\\d{0,2},\\d{3}")) {
            throw new InvalidInputException(
                    path,
                    bare + " may mean " + bare.replace(',', '.') + " or " + withoutSeparators(bare)
                            + ". Type one of these.");
        }
        try {
            double number = Importer.number(withoutSeparators(bare));
            return Optional.of(Optional.of(number).filter(Double::isFinite).orElseThrow(() -> noNumber(path)));
        } catch (InvalidInputException e) {
            throw noNumber(path);
        }
    }

    private static InvalidInputException noNumber(String path) {
        return new InvalidInputException(path, "Type a number, such as 2.5.");
    }

    public static Optional<Integer> wholeNumber(String path, String text) {
        Optional<Double> number = number(path, text);
        if (number.filter(value -> value != Math.rint(value)).isPresent()) {
            throw new InvalidInputException(path, "Type a whole number.");
        }
        return number.map(Double::intValue);
    }

    /** A number as it would be typed; nothing for null. */
    public static String text(@Nullable Number number) {
        return number == null ? "" : Numbers.typed(number.doubleValue());
    }
}
