package smpclab.engine.equations;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which people name a state's derivative, or its next value, before "=". */
final class LeftSide {
    private static final String NAME = "([\\p{L}_][\\p{L}\\p{M}0-9_]*?)";
    private static final String MARK = "(?:'+|[+⁺]|\\(k\\+1\\)|\\[k\\+1])";
    private static final String INDEX = "(?:\\((\\d{1,4})(?:,[1:])?\\)|\\[(\\d{1,4})(?:,[0:])?])";

    private static final Pattern PLAIN =
            Pattern.compile(Parser.PREFIX + NAME + INDEX + "?(?:/dt|" + MARK + ")?(?:\\(t\\))?");
    private static final Pattern ENTRY =
            Pattern.compile("(?i:d\\w+|\\w*(?:dot|next|new|plus)|f|rhs|xp|xd)" + INDEX + "(?:/dt)?");

    /** Each has the state's name as its group. */
    private static final Pattern[] NAMED = Stream.of(
                    "d_?" + NAME + "[/_]?dt", NAME + "_?(?:dot|next|new|plus)", NAME + MARK, "d_?" + NAME)
            .map(form -> Pattern.compile(form + "(?:\\(t\\))?"))
            .toArray(Pattern[]::new);

    private LeftSide() {}

    /** Whether it only names the result, unlike m*dv. */
    static boolean isPlain(String left) {
        return PLAIN.matcher(withoutSpace(left)).matches();
    }

    /** The state that this would be the equation of: x2 for dx(2) or xdot[1], and T for dTdt or T'. */
    static Optional<String> state(String left) {
        return entry(left)
                .or(() -> Stream.of(NAMED)
                        .map(form -> form.matcher(withoutSpace(left)))
                        .filter(Matcher::matches)
                        .map(form -> form.group(1))
                        .findFirst());
    }

    /** The same, only for an entry of a vector. */
    static Optional<String> entry(String left) {
        return Optional.of(ENTRY.matcher(withoutSpace(left)))
                .filter(Matcher::matches)
                .map(entry -> "x"
                        + (entry.group(1) != null
                                ? Integer.parseInt(entry.group(1))
                                : Integer.parseInt(entry.group(2)) + 1));
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("[\\s\\p{Z}]", "");
    }
}
