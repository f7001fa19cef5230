package smpclab.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** Puts what several sources give together into one plant, and reports all their errors at once. */
final class Assembly {
    private final Map<String, Integer> answers;
    private final Map<Source, Selection> selections = new HashMap<>();
    private final List<Pick> picks = new ArrayList<>();
    private final Map<Part, Pick> parts = new EnumMap<>(Part.class);
    private final Set<Part> repeated = EnumSet.noneOf(Part.class);
    private final Map<Part.Size, List<String>> labels = new EnumMap<>(Part.Size.class);
    private final List<Problem> problems = new ArrayList<>();
    private final List<Problem> leftOut = new ArrayList<>();
    private final List<ImportQuestion> questions = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<String> notes = new ArrayList<>();
    private final ShapeCheck shapes = new ShapeCheck(notes::add);
    private @Nullable Boolean continuous;

    Assembly(Map<String, Integer> answers) {
        this.answers = answers;
        Integer domain = answers.get(ImportQuestion.TIME_DOMAIN);
        continuous = domain == null ? null : domain == 1;
    }

    void add(Source source) {
        try {
            Contents contents = Readers.read(source);
            Selection selection = new Selection(source, contents, continuous);
            selections.put(source, selection);
            for (Pick pick : selection.picks) {
                if (pick.part() == Part.SAMPLE_TIME && PartSearch.isDomainMark(pick.variable())) {
                    continuous =
                            continuous == null ? Boolean.valueOf(pick.matrix().get(0, 0) == 0) : continuous;
                } else {
                    picks.add(pick);
                }
            }
            contents.notes().forEach(note -> notes.add(source.about(note)));
            contents.warnings().forEach(warning -> warnings.add(source.about(warning)));
        } catch (InvalidInputException e) {
            e.problems().forEach(problem -> problems.add(new Problem(problem.path(), source.about(problem.message()))));
        }
    }

    Imported finish() {
        for (Pick saved : List.copyOf(picks)) {
            if (saved.source().stem().equals(Contents.SAVED) && saved.variable().readable()) {
                picks.removeIf(
                        pick -> pick.part() == saved.part() && !pick.variable().readable());
            }
        }
        picks.sort(Comparator.comparing(Pick::part).thenComparing(pick -> !pick.isNamed()));
        picks.forEach(this::take);
        if (!problems.isEmpty() || parts.isEmpty()) {
            problems.addAll(problems.isEmpty() ? leftOut : List.of());
            saveAdvice().ifPresent(advice -> problems.add(new Problem("", advice)));
            throw problems.isEmpty() ? Choices.nothingFound() : new InvalidInputException(problems);
        }
        saveAdvice().ifPresent(warnings::add);
        keepOneOf(Part.COVARIANCE, Part.SAMPLES);
        requirePair(Part.STATE_NORMALS, Part.STATE_BOUNDS, Part.STATE_LOWER, Part.STATE_UPPER);
        requirePair(Part.INPUT_NORMALS, Part.INPUT_BOUNDS, Part.INPUT_LOWER, Part.INPUT_UPPER);
        // A reference at the origin is no reference, and would only rule out the terminal sets.
        parts.values()
                .removeIf(pick -> pick.part() == Part.REFERENCE
                        && !pick.required()
                        && pick.matrix().largestMagnitude() == 0
                        && !parts.containsKey(Part.OPERATING_STATE));
        Pick a = parts.get(Part.A);
        if (a != null) {
            completeModel(a);
        }
        Pick any = parts.values().iterator().next();
        boolean named = parts.values().stream().anyMatch(Pick::required);
        Map<Part.Size, List<Signal>> signals = new EnumMap<>(Part.Size.class);
        labels.forEach((size, names) -> signals.put(size, SignalLabels.signals(names, size.letter)));
        return new Imported(
                parts.values().stream().collect(Collectors.toMap(Pick::part, Pick::variable)),
                continuous,
                signals,
                named ? "" : any.source().about(selection(any).noModel()),
                questions,
                List.copyOf(warnings),
                notes);
    }

    /** The line that saves what a script sets in a way that the lab cannot follow. */
    private Optional<String> saveAdvice() {
        Map<String, String> names = new LinkedHashMap<>();
        Contents script = null;
        for (Pick pick : picks) {
            Variable missed = pick.variable();
            if (missed.isMissed() && selection(pick).contents.variables().contains(missed)) {
                // Ad and Ac show the time domain, and xref is not yref.
                boolean telling = missed.field().matches("[AB]_?[cd]|(?i)x_?(r|ref|reference|sp)");
                names.put(telling ? missed.field() : pick.part().symbol, missed.name());
                script = selection(pick).contents;
                if (pick.part() == Part.C) {
                    PartSearch.feedthrough(missed, script.variables()).forEach(d -> names.put("D", d.name()));
                }
            }
        }
        String advice = script == null ? "" : script.saveAdvice("", names);
        return advice.isEmpty() ? Optional.empty() : Optional.of("For what the lab cannot follow, " + advice);
    }

    private void completeModel(Pick a) {
        Selection selection = selection(a);
        if (continuous != null && selection.continuous != null && !continuous.equals(selection.continuous)) {
            warnings.add(a.source()
                    .about("The model was taken as " + (continuous ? "continuous" : "discrete")
                            + ", as you say, but its use or its name shows the opposite."));
        }
        continuous = continuous == null ? selection.continuous : continuous;
        questions.add(ImportQuestion.timeDomain(a.matrix(), continuous));
        selection.signalNames.forEach(
                (size, names) -> labels.compute(size, (key, old) -> names.size() == shapes.count(size) ? names : old));
        LimitQuestions limits = new LimitQuestions(parts, answers, questions);
        for (Part lower : List.of(Part.STATE_LOWER, Part.INPUT_LOWER, Part.OUTPUT_LOWER, Part.RATE_LOWER)) {
            Part upper = Part.named(lower.path.replace("lower", "upper")).orElseThrow();
            List<String> names = labels.getOrDefault(lower.size, List.of());
            limits.oneNumber(
                    Stream.of(lower, upper)
                            .filter(part -> repeated.contains(part) && parts.containsKey(part))
                            .toList(),
                    IntStream.range(0, shapes.count(lower.size))
                            .mapToObj(i -> i < names.size() ? names.get(i) : lower.size.letter + (i + 1))
                            .toList());
            limits.oneSide(lower, upper);
        }
        if (!selection.delays.isEmpty()) {
            absorbDelay(a, selection.delays);
        }
        if (!parts.containsKey(Part.B) && a.source().as() == null) {
            warnings.add("No B was found. Name it with B=FILE or B=FILE:NAME.");
        }
        if (parts.keySet().stream().noneMatch(part -> part.path.contains("Limits"))) {
            notes.add(
                    "No limits were found. Name them xmin, xmax, umin and umax, or Hx, hx, Hu and hu for H·x ≤ h. Inequalities and polyhedra are not read.");
        }
        if (Boolean.TRUE.equals(continuous) && !parts.containsKey(Part.SAMPLE_TIME)) {
            warnings.add("The model is continuous, and still needs a sample time.");
        }
        if (Boolean.TRUE.equals(continuous) && parts.containsKey(Part.COVARIANCE)) {
            notes.add(
                    "The lab takes the noise covariance per sample, also for a continuous model. A spectral density must be converted.");
        }
    }

    private void absorbDelay(Pick a, List<Variable> delays) {
        try {
            notes.add(InputDelay.absorb(delays, Boolean.TRUE.equals(continuous), parts));
        } catch (Unreadable error) {
            throw new InvalidInputException(Part.A.path, a.source().about(error.reason()));
        }
        continuous = false;
        // The matrices are now discrete whatever the source's were, so that answer would mislead.
        questions.removeIf(
                question -> question.key().equals(ImportQuestion.TIME_DOMAIN) && selection(a).continuous != null);
        int states = Objects.requireNonNull(parts.get(Part.A)).matrix().rows();
        labels.computeIfPresent(
                Part.Size.STATES,
                (size, names) -> names.isEmpty()
                        ? names
                        : IntStream.range(0, states)
                                .mapToObj(i -> i < names.size() ? names.get(i) : "delay " + (i + 1 - names.size()))
                                .toList());
    }

    private void take(Pick given) {
        Part part = given.part();
        Pick earlier = parts.get(part);
        if (earlier != null && earlier.isNamed() && !given.isNamed()) {
            if (!earlier.matrix().equals(given.variable().values())) {
                notes.add(given.source()
                        .about(given.name() + " was left out, because " + part.symbol + " was given separately."));
            }
            return;
        }
        Pick a = parts.getOrDefault(Part.A, given);
        Variable ownA = selection(given).find(Part.A).orElse(a).variable();
        if (part == Part.E
                && !a.source().equals(given.source())
                && ownA.readable()
                && !ownA.matrix().equals(a.matrix())) {
            warnings.add(given.source().about(given.name() + " was left out, because it belongs to another A."));
            return;
        }
        try {
            Pick pick = ordered(shapes.check(given));
            if (earlier != null && !earlier.matrix().equals(pick.matrix())) {
                problems.add(new Problem(part.path, pick.source().about(conflict(part, earlier.source()))));
            }
            if (part.isBound()
                    && given.variable().isNumber()
                    && !pick.variable().isNumber()
                    && part.size != Part.Size.INPUTS) {
                repeated.add(part);
            }
            parts.put(part, pick);
        } catch (Unreadable error) {
            (given.required() ? problems : leftOut).add(given.problem(error));
            String message =
                    given.source().about(given.name() + " was not taken as " + part.path + ". " + error.reason());
            // A variable of the wrong size is most likely something else. One that cannot be read is a loss.
            (given.variable().readable() ? notes : warnings).add(message);
        }
    }

    /** Takes the names of the signals from the labels of A, B and C, and puts every matrix in their order. */
    private Pick ordered(Pick pick) {
        Variable variable = pick.variable();
        switch (pick.part()) {
            case A -> labels.put(Part.Size.STATES, SignalLabels.ofStates(variable));
            case B -> {
                labels.merge(Part.Size.STATES, variable.rowLabels(), (old, rows) -> old.isEmpty() ? rows : old);
                labels.put(Part.Size.INPUTS, variable.columnLabels());
            }
            case C -> labels.put(Part.Size.OUTPUTS, variable.rowLabels());
            default -> {}
        }
        return SignalLabels.ordered(pick, labels.getOrDefault(pick.part().size, List.of()), notes::add);
    }

    private Selection selection(Pick pick) {
        return Objects.requireNonNull(selections.get(pick.source()));
    }

    private static String conflict(Part part, Source other) {
        return "It gives " + part.symbol + ", and so does " + Words.quote(other.fileName())
                + " with other values. Leave one out, or name the one to take as " + part.symbol + "=FILE.";
    }

    /** A plant has one of the two, so what the user named wins, or else the first. */
    private void keepOneOf(Part first, Part second) {
        Pick one = parts.get(first);
        Pick other = parts.get(second);
        if (one != null && other != null) {
            Pick dropped = other.isNamed() && !one.isNamed() ? one : other;
            parts.remove(dropped.part());
            notes.add(dropped.name() + " was left out: a plant has either " + first.path + " or " + second.path + ".");
        }
    }

    private void requirePair(Part normals, Part bounds, Part lower, Part upper) {
        List<Pick> pair = Stream.of(normals, bounds)
                .map(parts::get)
                .filter(Objects::nonNull)
                .toList();
        boolean match = pair.size() == 2
                && pair.get(0).matrix().rows() == pair.get(1).matrix().rows();
        if (!match && !pair.isEmpty() && parts.size() > 1) {
            pair.stream().filter(pick -> !pick.required()).forEach(pick -> parts.remove(pick.part()));
            warnings.add(normals.symbol + " and " + bounds.symbol
                    + " are limits only together, with the same number of rows.");
        }
        keepOneOf(normals, lower);
        keepOneOf(normals, upper);
        keepOneOf(bounds, lower);
        keepOneOf(bounds, upper);
    }
}
