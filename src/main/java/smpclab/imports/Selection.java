package smpclab.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Contents.TimeDomain;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.UsualNames.Family;
import smpclab.imports.contents.Variable;

/** Decides which variable of one source is which part. Where two could be, it asks and does not guess. */
final class Selection {
    private static final String DELAYS = "(?i)(input|output|io)delay";

    final List<Pick> picks = new ArrayList<>();
    final Map<Part.Size, List<String>> signalNames = new EnumMap<>(Part.Size.class);

    /** What the source shows of its model; null where it shows nothing. */
    @Nullable
    Boolean continuous;

    /** The model's delays that are not 0: in seconds if it is continuous, and else in samples. */
    List<Variable> delays = List.of();

    private final Source source;
    final Contents contents;
    private final List<Variable> variables;

    /** {@code stated} is what the user says of the model, or null. */
    Selection(Source source, Contents contents, @Nullable Boolean stated) {
        this.source = source;
        this.contents = contents;
        String only = source.variable();
        this.variables = contents.variables().stream()
                .filter(v -> only.isEmpty() || v.name().equals(only) || v.name().startsWith(only + "."))
                .toList();
        if (variables.isEmpty()) {
            throw only.isEmpty() || contents.variables().isEmpty()
                    ? Choices.nothingFound()
                    : Choices.ask("There is no variable " + Words.quote(only), Choices.names(contents.variables()));
        }
        Part as = source.as();
        Optional<ModelCandidate> model = as == null || as == Part.A || as == Part.B
                ? ModelChoice.of(variables, contents, stated, as == null)
                : Optional.empty();
        if (as == null) {
            pickByName(model.orElse(new ModelCandidate("", Family.PLAIN, null, null, 0)));
        } else {
            Optional<Variable> found = model.map(pair -> as == Part.A ? pair.a() : pair.b());
            pick(as, found.orElseGet(() -> variableFor(as)), true);
        }
        find(Part.A)
                .map(Pick::variable)
                .ifPresent(a -> describe(model.filter(m -> a.equals(m.a()))
                        .orElseGet(() -> new ModelCandidate(
                                a.scope(), Family.of(Part.A, a.field()).orElse(Family.PLAIN), a, null, 0))));
        List<Variable> unused = unused();
        if (!unused.isEmpty()) {
            contents.note("Not used: " + Choices.shown(Choices.names(unused)) + ".");
        }
    }

    private void pickByName(ModelCandidate model) {
        Optional.ofNullable(model.a()).ifPresent(a -> pick(Part.A, a, true));
        Optional.ofNullable(model.b()).ifPresent(b -> pick(Part.B, b, true));
        boolean hasModel = !picks.isEmpty();
        PartSearch search = new PartSearch(source, contents, variables, model);
        for (Part part : EnumSet.complementOf(EnumSet.of(Part.A, Part.B))) {
            if (find(part).isEmpty()) {
                search.find(part, picks).ifPresent(picks::add);
            }
        }
        // Alone, Q and R are as often a flow and a resistance.
        if (hasModel && picks.stream().filter(pick -> pick.part().isWeight()).count() == 1) {
            picks.removeIf(
                    pick -> pick.part().isWeight() && pick.variable().name().matches("(\\w++\\.|line .*\\.)?[QR]"));
        }

        if (!hasModel && picks.stream().allMatch(pick -> pick.part() == Part.SAMPLE_TIME)) {
            pickUnknown();
        }
    }

    /** No variable has a usual name. One matrix can still be named by its file, or else the user must say. */
    private void pickUnknown() {
        List<Variable> matrices =
                Choices.firstOf(unused(), variable -> !variable.isNumber(), variable -> picks.isEmpty());
        for (Variable matrix : matrices) {
            if (matrix.error().contains("an object") || (matrices.size() == 1 && !matrix.readable())) {
                String name = matrix.name().isEmpty() ? "The matrix" : Words.excerpt(matrix.name());
                throw new InvalidInputException("", name + " cannot be read. " + matrix.error() + modelAdvice(matrix));
            }
        }
        if (matrices.size() > 1) {
            throw new InvalidInputException(Importer.NEEDS_CHOICE, noModel());
        }
        for (Variable matrix : matrices) {
            Part part = Part.named(source.stem())
                    .orElseThrow(() -> new InvalidInputException(
                            Importer.NEEDS_CHOICE,
                            "It is not clear which part of the plant this "
                                    + matrix.matrix().shape() + " matrix is. Say so"
                                    + " with a name: A=FILE on the command line, or “A =” before pasted text."));
            pick(part, matrix.name().isEmpty() ? matrix.named(source.stem()) : matrix, true);
            contents.note("The matrix was taken for " + part.symbol + " from the name of its file.");
        }
    }

    /** Says what the source holds in place of A and B, and how to name them. */
    String noModel() {
        List<Variable> matrices =
                variables.stream().filter(v -> v.readable() && !v.isNumber()).toList();
        Set<String> objects = variables.stream()
                .filter(v -> v.field().equals("InputDelay"))
                .map(Variable::scope)
                .collect(Collectors.toSet());
        List<String> seen = variables.stream()
                .filter(v -> objects.contains(v.scope()) ? v.field().equals("A") : !v.isInline())
                .sorted(Comparator.comparing(v -> matrices.contains(v) ? 0 : v.readable() ? 2 : 1))
                .limit(100)
                .map(v -> (v.name().isEmpty() ? "no name" : v.name()) + " ("
                        + (v.readable() ? v.matrix().shape() : "unreadable") + ")")
                .toList();
        String file = source.fileName().isEmpty() ? "FILE" : source.fileName();
        String cause = variables.stream()
                .filter(v -> !v.readable() && (v.showsModel() || v.name().matches("(?i)sys.*|plant.*|model.*|[GP]p?")))
                .min(Comparator.comparing(v -> !v.showsModel()))
                .map(v -> " " + Words.excerpt(v.name()) + " cannot be read. " + v.error() + modelAdvice(v))
                .orElse("");
        return "No A and B were found. There are: " + Choices.shown(seen)
                + ". If two of these are A and B, name them: " + (picks.isEmpty() ? "" : file + " ") + "A="
                + file + ":NAME B=" + file + ":NAME." + cause;
    }

    private String modelAdvice(Variable model) {
        String advice =
                contents.saveAdvice(model.name(), new TreeMap<>(Map.of("A", "A", "B", "B", "C", "C", "D", "D")));
        return advice.isEmpty() || model.name().isEmpty() ? "" : " If it is a toolbox's model with no delay, " + advice;
    }

    private Variable variableFor(Part part) {
        Predicate<Variable> unknown =
                variable -> UsualNames.part(variable.name()).isEmpty();
        Predicate<Variable> named = variable -> UsualNames.means(variable.name(), part);
        return Choices.single(
                Choices.firstOf(
                        variables,
                        named.and(variable -> variable.scope().isEmpty()),
                        named,
                        unknown.and(variable -> variable.isNumber() == (part.layout == Part.Layout.NUMBER)),
                        variable -> true),
                part);
    }

    private void describe(ModelCandidate model) {
        PartSearch search = new PartSearch(source, contents, variables, model);
        // A model's Ts of 0 or −1 is evidence. So is a Ts that an assignment has given to a toolbox's model.
        for (Variable time : variables) {
            boolean own = model.sampledAt() == 0 && model.scope().startsWith(time.scope()) && source.as() == null;
            if (own && UsualNames.means(time.name(), Part.SAMPLE_TIME) && PartSearch.isDomainMark(time)) {
                contents.add(new TimeDomain(null, time.matrix().get(0, 0) == 0, 0));
            }
        }
        Set<String> objects =
                search.properties("InputDelay").stream().map(Variable::scope).collect(Collectors.toSet());
        search.properties("Ts").stream()
                .filter(time -> objects.contains(time.scope())
                        && time.isNumber()
                        && time.matrix().get(0, 0) > 0)
                .forEach(time ->
                        contents.add(new TimeDomain(null, false, time.matrix().get(0, 0))));
        continuous = model.continuous(contents).orElse(null);
        if (continuous == null && !model.evidence(contents).isEmpty()) {
            contents.note("The source treats A both as continuous and as discrete.");
        }
        pickSampleTime(model);
        if (model.sampledAt() > 0) {
            contents.note(
                    "The source samples a continuous model with a zero-order hold. That model was taken, and the lab samples it.");
        }
        delays = search.properties(DELAYS).stream()
                .filter(v -> !v.readable() || v.matrix().largestMagnitude() > 0)
                .toList();
        Stream.of(Part.Size.STATES, Part.Size.INPUTS, Part.Size.OUTPUTS)
                .forEach(size -> signalNames.put(size, search.signalNames(size)));
        if (search.properties("den").stream().anyMatch(den -> objects.contains(den.scope()))) {
            dropStateParts();
        }
    }

    /** The time at which the source samples the model counts before a variable that is merely named Ts. */
    private void pickSampleTime(ModelCandidate model) {
        List<Double> times = model.evidence(contents).stream()
                .map(TimeDomain::sampleTime)
                .filter(time -> time > 0)
                .distinct()
                .toList();
        Variable given = find(Part.SAMPLE_TIME).map(Pick::variable).orElse(null);
        double named = given != null && given.isNumber() ? given.matrix().get(0, 0) : 0;
        double time = model.sampledAt() > 0
                ? model.sampledAt()
                : times.isEmpty() || times.contains(named) ? named : times.getLast();
        if (time != named) {
            picks.removeIf(pick -> pick.part() == Part.SAMPLE_TIME);
            pick(Part.SAMPLE_TIME, Variable.number("", time), false);
        }
        if (times.size() > 1) {
            contents.warn("The source samples the model at several rates, and " + Numbers.typed(time)
                    + " was taken. Check it.");
        }
    }

    /** What the source says of the states of a transfer function is about its own realisation, and not the lab's. */
    private void dropStateParts() {
        contents.note(
                "The states of the transfer function are the lab's own: a cascade of first- and second-order sections. Put limits and weights on its output.");
        Predicate<Pick> ofStates = pick -> (pick.part().compareTo(Part.C) > 0 && pick.part().size == Part.Size.STATES)
                || pick.part() == Part.STATE_BOUNDS
                || (pick.part() == Part.REFERENCE && pick.variable().field().startsWith("x"));
        List<Variable> dropped =
                picks.stream().filter(ofStates).map(Pick::variable).toList();
        if (picks.removeIf(ofStates)) {
            contents.warn("Left out, because they refer to other states than the lab's: "
                    + Choices.shown(Choices.names(dropped)) + ".");
        }
    }

    /** The variables that no part was taken from. Those of functions and of toolboxes' models would only be clutter. */
    private List<Variable> unused() {
        Set<String> taken = picks.stream().map(pick -> pick.variable().name()).collect(Collectors.toSet());
        Set<String> scopes = picks.stream().map(pick -> pick.variable().scope()).collect(Collectors.toSet());
        return variables.stream()
                .filter(v ->
                        !taken.contains(v.name()) && !(v.name().isEmpty() && variables.size() == 1 && !picks.isEmpty()))
                .filter(v -> picks.stream()
                        .noneMatch(pick -> pick.variable().isInline()
                                && Objects.equals(pick.variable().values(), v.values())))
                .filter(v -> picks.isEmpty()
                        || v.scope().isEmpty()
                        || (scopes.contains(v.scope())
                                && !v.isInline()
                                && !v.field().matches(DELAYS + "|num|den|Ts|[A-D]")))
                .toList();
    }

    Optional<Pick> find(Part part) {
        return picks.stream().filter(pick -> pick.part() == part).findFirst();
    }

    private void pick(Part part, Variable variable, boolean required) {
        picks.add(new Pick(part, variable, source, required));
    }
}
