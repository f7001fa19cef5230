package smpclab.engine.equations;

import static smpclab.engine.text.Words.count;
import static smpclab.engine.text.Words.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Expression.Name;
import smpclab.engine.text.Spelling;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;

/** What can be told of any equations, valid or not: their faults, their sizes and how they look typeset. */
public final class ParsedEquations {
    private final EquationSet source;
    private final List<EquationFault> faults = new ArrayList<>();
    private final Set<String> unknown = new LinkedHashSet<>();
    private final Names names = new Names(faults);

    /** By path, those that could be parsed. */
    private final Map<String, Parser.Line> lines = new LinkedHashMap<>();

    private final int inputCount;
    private final int disturbanceCount;

    public ParsedEquations(EquationSet source) {
        this.source = source;
        parse();
        inputCount = source.inputs().isEmpty()
                ? Math.max(1, highest('u', SizeLimits.INPUTS))
                : source.inputs().size();
        disturbanceCount = source.disturbances().isEmpty()
                ? highest('d', SizeLimits.SIGNALS)
                : source.disturbances().size();
        declare();
        int firstTerm = names.count() - source.terms().size();
        for (int i = 0; i < source.terms().size(); i++) {
            resolve(termPath(i), firstTerm + i);
        }
        for (int i = 0; i < stateCount(); i++) {
            resolve(path(i), names.count());
            requireOwnLeftSide(i);
        }
    }

    public static String path(int equation) {
        return "plant.equations[" + equation + "]";
    }

    public static String termPath(int term) {
        return "plant.terms[" + term + "].value";
    }

    private void parse() {
        int length = Stream.concat(source.terms().stream().map(Term::value), source.lines().stream())
                .mapToInt(text -> Math.min(text.length(), SizeLimits.EQUATION_LENGTH))
                .sum();
        if (length > SizeLimits.ALL_EQUATIONS_LENGTH) {
            faults.add(EquationFault.of(
                    "plant.equations",
                    "With the terms, these have " + count(length, "character") + ", but the limit is "
                            + count(SizeLimits.ALL_EQUATIONS_LENGTH, "character")
                            + ". Make a term of each part that repeats."));
            return;
        }
        for (int i = 0; i < source.terms().size(); i++) {
            parse(termPath(i), source.terms().get(i).value());
        }
        for (int i = 0; i < stateCount(); i++) {
            parse(path(i), source.lines().get(i));
        }
    }

    private void parse(String path, String text) {
        try {
            lines.put(path, Parser.parse(path, text));
        } catch (Parser.SyntaxException e) {
            faults.add(e.fault);
        }
    }

    /** The highest number, up to a limit, of a signal with this letter. */
    private int highest(char letter, int most) {
        return lines.values().stream()
                .flatMap(line -> line.expression().names().stream())
                .map(Name::name)
                .filter(name ->
                        name.charAt(0) == letter && Names.NUMBERED.matcher(name).matches())
                .mapToInt(name -> Integer.parseInt(name.substring(1)))
                .filter(number -> number <= most)
                .max()
                .orElse(0);
    }

    private void declare() {
        names.addSignals("plant.states", "x", stateCount(), source.states());
        names.addSignals("plant.inputs", "u", inputCount, source.inputs());
        names.addSignals("plant.disturbances", "d", disturbanceCount, source.disturbances());
        for (int i = 0; i < source.parameters().size(); i++) {
            Parameter parameter = source.parameters().get(i);
            names.add("plant.parameters[" + i + "].name", parameter.name());
            Vector range = parameter.range();
            if (range != null && !(range.size() == 2 && range.get(0) <= range.get(1))) {
                faults.add(EquationFault.of(
                        "plant.parameters[" + i + "].range",
                        "A range is two numbers, the least value and then the greatest, such as [0.9, 1.1]."));
            }
        }
        for (int i = 0; i < source.terms().size(); i++) {
            names.add("plant.terms[" + i + "].name", source.terms().get(i).name());
        }
        names.addLetter("x");
        names.addLetter("u");
    }

    /** A line may use the names whose numbers are below {@code end}. */
    private void resolve(String path, int end) {
        Set<String> seen = new LinkedHashSet<>();
        for (Name name : expression(path).map(Expression::names).orElse(List.of())) {
            if (!seen.add(name.name())) {
                continue;
            }
            if (names.number(name.name()) >= end) {
                refuse(path, name, "A term may use only those before it. Move " + name.name() + " up.");
            } else if (!names.knows(name.name()) && !Names.PI.contains(name.name())) {
                unknown(path, name);
            }
        }
    }

    private void unknown(String path, Name name) {
        String typed = name.name();
        if (Names.NUMBERED.matcher(typed).matches()) {
            String signals = switch (typed.charAt(0)) {
                case 'x' -> count(stateCount(), "state");
                case 'u' -> count(inputCount, "input");
                default -> count(disturbanceCount, "disturbance");
            };
            refuse(
                    path,
                    name,
                    "There is no " + typed + ", as the plant has " + signals
                            + ". Round brackets count from 1, and square ones from 0.");
        } else if (Operation.FUNCTIONS.contains(typed)) {
            refuse(path, name, typed + " is a function. Put its argument in brackets.");
        } else if (typed.equals("t")) {
            refuse(
                    path,
                    name,
                    "Equations cannot depend on the time t. Make what changes a disturbance, and give it a schedule.");
        } else {
            unknown.add(typed);
            String meant = Spelling.nearest(typed, names.given()).orElse(null);
            faults.add(new EquationFault(
                    path,
                    name.start(),
                    name.end(),
                    quote(typed) + " is not known. "
                            + (meant == null ? "Add" : "Did you mean " + meant + "? Otherwise add")
                            + " it to the parameters.",
                    meant));
        }
    }

    private void refuse(String path, Name name, String message) {
        faults.add(new EquationFault(path, name.start(), name.end(), message, null));
    }

    private void requireOwnLeftSide(int state) {
        Parser.Line line = lines.get(path(state));
        String named = line == null ? "" : LeftSide.state(line.leftSide()).orElse("");
        int number = names.number(named);
        if (number >= 0 && number < stateCount() && number != state) {
            faults.add(EquationFault.of(
                    path(state),
                    "This is written as the equation of " + names.shown(named) + ", but stands in the place of "
                            + stateName(state) + ". Put the equations in the order of the states."));
        }
    }

    public List<EquationFault> faults() {
        return List.copyOf(faults);
    }

    /** The names that are used and not declared, and could be parameters. */
    public List<String> unknownNames() {
        return List.copyOf(unknown);
    }

    public int stateCount() {
        return source.lines().size();
    }

    public int inputCount() {
        return inputCount;
    }

    /** 0 where the equations neither declare nor use one. */
    public int disturbanceCount() {
        return disturbanceCount;
    }

    /** A whole equation in LaTeX; empty where it cannot be parsed. */
    public Optional<String> latex(int equation, boolean continuous) {
        String state = stateName(equation);
        return latex(continuous ? Latex.symbol(state, "\\dot") : "{" + Latex.symbol(state) + "}^{+}", path(equation));
    }

    public Optional<String> termLatex(int term) {
        String name = source.terms().get(term).name();
        return names.knows(name) ? latex(Latex.symbol(name), termPath(term)) : Optional.empty();
    }

    private Optional<String> latex(String left, String path) {
        return expression(path).map(expression -> left + " = " + new Latex(this::shown).of(expression));
    }

    private String shown(String name) {
        return name.equals("π") ? "pi" : names.shown(name);
    }

    private String stateName(int state) {
        return names.shown("x" + (state + 1));
    }

    private Optional<Expression> expression(String path) {
        return Optional.ofNullable(lines.get(path)).map(Parser.Line::expression);
    }

    /** Throws an {@link InvalidInputException} where there are faults. */
    public EquationSystem compile() {
        if (!faults.isEmpty()) {
            throw new InvalidInputException(
                    faults.stream().map(EquationFault::problem).toList());
        }
        return new EquationSystem(this, source, names);
    }

    Expression parsed(String path) {
        return Objects.requireNonNull(lines.get(path)).expression();
    }
}
