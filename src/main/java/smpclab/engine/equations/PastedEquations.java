package smpclab.engine.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;

/**
 * Sorts pasted text into equations, terms, parameters and the names of signals. The text may be a list of equations, or
 * the function that one gives to ode45 or solve_ivp. It is never run, and {@link ParsedEquations} judges what comes of it.
 */
public final class PastedEquations {
    private static final int LONGEST = 50_000;

    private static final Pattern NAME = Pattern.compile(Parser.PREFIX + "(" + Parser.NAME + ")");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,2})?");
    private static final Pattern WITHOUT_EFFECT = Pattern.compile(
            "(?s)(?:function|def|import|from|global|clear|clc)\\b(?!\\s*=).*|end(?:function)?|return\\s*\\w*|\\w+\\s*=\\s*(?:\\w+\\.)?(?:zeros|empty)\\w*\\(.*");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([^=]+)=(?!=)(.*)");
    private static final Pattern RETURN = Pattern.compile("(?s)return\\b(.*)");
    private static final Pattern LIST = Pattern.compile(
            "(?s)(?:@\\([^)]*\\)|lambda[^:]*:)?\\s*(?:(?:\\w+\\.)?(?:array|asarray)\\(\\s*\\[(.*)]\\s*\\)|(?:\\w+\\.)?vertcat\\((.*)\\)|\\[(.*)]'?)");
    private static final Pattern OTHER_STATE_VECTOR =
            Pattern.compile("(?<![\\w.])(?:y|z|X|state)(?=\\(\\d+(?:,1)?\\)|\\[\\d+])");

    private final Statements statements;

    /** What is assigned to each name or left side, in order. */
    private final Map<String, String> assigned = new LinkedHashMap<>();

    /** By x1, u1 and so on. */
    private final Map<String, String> signalNames = new HashMap<>();

    /** By x1, x2 and so on. */
    private final Map<String, String> lines = new HashMap<>();

    private final List<String> skipped = new ArrayList<>();
    private final EquationSet equations;

    /**
     * Reads the text.
     *
     * @param states the names that the states have so far, which tell the place of an equation such as dT = …
     * @throws InvalidInputException where the text is too long
     */
    public PastedEquations(String text, List<String> states) {
        if (text.length() > LONGEST) {
            throw new InvalidInputException(
                    "plant.equations",
                    "The text has " + Words.count(text.length(), "character") + ", but the limit is "
                            + Words.count(LONGEST, "character") + ". Paste only the equations and their parameters.");
        }
        boolean usesX = Pattern.compile("(?<![\\w.])x[(\\[]\\d").matcher(text).find();
        statements =
                new Statements(usesX ? text : OTHER_STATE_VECTOR.matcher(text).replaceAll("x"));
        statements.all().forEach(this::read);
        if (lines.isEmpty()) {
            takeNamedEquations(states);
        }
        lines.replaceAll((state, line) -> withoutDetour(line));
        equations = sorted();
    }

    /** A list of names is empty where the text gives none. A line is empty where the text has a later one and not this. */
    public EquationSet equations() {
        return equations;
    }

    /** The statements that were not understood, which the user must be told of. */
    public List<String> skipped() {
        return List.copyOf(skipped);
    }

    private void read(String statement) {
        Matcher returned = RETURN.matcher(statement);
        Matcher assignment = ASSIGNMENT.matcher(statement);
        if (WITHOUT_EFFECT.matcher(statement).matches()) {
            return;
        }
        if (returned.matches()) {
            String value = returned.group(1).strip();
            setLines(items(value).orElseGet(() -> statements.items(value)), statement);
        } else if (statement.matches("(?s)(?:if|else|elif|elseif|for|while|switch|case)\\b.*")) {
            skipped.add(statement);
        } else if (assignment.matches()) {
            assign(assignment.group(1).strip(), assignment.group(2).strip(), statement);
        } else if (items(statement).isPresent()) {
            setLines(items(statement).orElseThrow(), statement);
        } else {
            setLine("x" + (lines.size() + 1), statement, statement);
        }
    }

    private Optional<List<String>> items(String value) {
        Matcher list = LIST.matcher(value);
        return list.matches()
                ? Stream.of(list.group(1), list.group(2), list.group(3))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(statements::items)
                : Optional.empty();
    }

    private void assign(String left, String value, String statement) {
        List<String> targets = statements.items(left.replaceAll("^[\\[(](.*)[])]$", "$1"));
        Optional<String> entry = LeftSide.entry(left);
        Optional<List<String>> items = items(value);
        Matcher name = NAME.matcher(left);
        if (targets.size() > 1) {
            assignEach(targets, value, statement);
        } else if (entry.isPresent()) {
            setLine(entry.get(), value, statement);
        } else if (items.isPresent()
                && (value.matches("(?s)(?:@|lambda).*")
                        || LeftSide.entry(left + "(1)").isPresent())) {
            setLines(items.get(), statement);
        } else if (items.isPresent()
                || !LeftSide.isPlain(left)
                || assigned.containsKey(name.matches() ? name.group(1) : left)) {
            skipped.add(statement);
        } else {
            assigned.put(name.matches() ? name.group(1) : left, oneLine(value));
        }
    }

    /** Such as "angle, speed = x" or "m, l = 1, 0.5". */
    private void assignEach(List<String> targets, String value, String statement) {
        List<String> values = value.matches("[xyzuX]|state")
                ? IntStream.rangeClosed(1, targets.size())
                        .mapToObj(i -> (value.equals("u") ? "u" : "x") + i)
                        .toList()
                : statements.items(value);
        if (values.size() != targets.size() || !targets.stream().allMatch(LeftSide::isPlain)) {
            skipped.add(statement);
            return;
        }
        for (int i = 0; i < values.size(); i++) {
            assign(targets.get(i), values.get(i), targets.get(i) + " = " + values.get(i));
        }
    }

    private void setLines(List<String> items, String statement) {
        if (!lines.isEmpty() || items.size() > SizeLimits.STATES) {
            skipped.add(statement);
            return;
        }
        IntStream.range(0, items.size()).forEach(i -> setLine("x" + (i + 1), items.get(i), statement));
    }

    private void setLine(String state, String value, String statement) {
        if (!numbered("x", SizeLimits.STATES).contains(state) || lines.putIfAbsent(state, oneLine(value)) != null) {
            skipped.add(statement);
        }
    }

    /** Such as dx1 or dTdt. A number, as dH may be, is a parameter, and what another line uses is a term. */
    private void takeNamedEquations(List<String> states) {
        Map<String, String> leftSides = new LinkedHashMap<>();
        assigned.forEach((left, value) -> LeftSide.state(left)
                .filter(state -> state.matches("x\\d+")
                        || !(isUsed(left) || NUMBER.matcher(value).matches()))
                .ifPresent(state -> leftSides.putIfAbsent(state, left)));
        boolean keepsOrder =
                leftSides.size() == states.size() && leftSides.keySet().containsAll(states);
        leftSides.forEach((state, left) -> {
            String alias = signal(assigned.getOrDefault(state, state)).orElse(null);
            String place = alias != null ? alias : "x" + ((keepsOrder ? states.indexOf(state) : lines.size()) + 1);
            if (alias == null) {
                signalNames.put(place, state);
            }
            setLine(place, isUsed(left) ? left : Objects.requireNonNull(assigned.remove(left)), left + " = …");
        });
    }

    /** A term that only one equation uses, and as its whole, is that equation. */
    private String withoutDetour(String line) {
        String value = assigned.get(line);
        boolean isDetour = value != null
                && uses(line) == 1
                && LeftSide.state(line).isPresent()
                && !(signal(value).isPresent() && line.matches(".*dot"));
        return isDetour ? Objects.requireNonNull(assigned.remove(line)) : line;
    }

    private boolean isUsed(String name) {
        return uses(name) > 0;
    }

    private long uses(String name) {
        return Stream.concat(assigned.values().stream(), lines.values().stream())
                .filter(value -> value.contains(name))
                .flatMap(value -> NAME.matcher(value).results())
                .filter(found -> found.group(1).equals(name))
                .count();
    }

    /** The signal that a value is, such as x2 for x[1]. */
    private static Optional<String> signal(String value) {
        try {
            return Parser.parse("", value).expression() instanceof Expression.Name name
                    ? Optional.of(name.name().equals("u") ? "u1" : name.name())
                            .filter(Names.NUMBERED.asMatchPredicate())
                    : Optional.empty();
        } catch (Parser.SyntaxException e) {
            return Optional.empty();
        }
    }

    private EquationSet sorted() {
        List<Parameter> parameters = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        assigned.forEach((name, value) -> {
            Optional<String> signal = signal(value).filter(found -> !signalNames.containsKey(found));
            if (!NAME.matcher(name).matches()) {
                skipped.add(name + " = " + value);
            } else if (signal.isPresent()) {
                signalNames.put(signal.get(), name);
            } else if (NUMBER.matcher(value).matches()) {
                parameters.add(new Parameter(name, Double.parseDouble(value), null));
            } else {
                terms.add(new Term(name, value));
            }
        });
        List<String> states = numbered("x", highest("x", lines));
        return new EquationSet(
                names("x", Math.max(states.size(), highest("x", signalNames))),
                names("u", highest("u", signalNames)),
                names("d", highest("d", signalNames)),
                parameters,
                terms,
                states.stream().map(state -> lines.getOrDefault(state, "")).toList());
    }

    private List<String> names(String letter, int count) {
        return highest(letter, signalNames) == 0
                ? List.of()
                : numbered(letter, count).stream()
                        .map(signal -> signalNames.getOrDefault(signal, signal))
                        .toList();
    }

    private static int highest(String letter, Map<String, String> bySignal) {
        return IntStream.rangeClosed(1, SizeLimits.STATES)
                .filter(i -> bySignal.containsKey(letter + i))
                .max()
                .orElse(0);
    }

    private static List<String> numbered(String letter, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
    }

    private static String oneLine(String value) {
        return value.replaceAll("\\s+", " ");
    }
}
