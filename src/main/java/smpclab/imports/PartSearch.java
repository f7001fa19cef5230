package smpclab.imports;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.UsualNames;
import smpclab.imports.contents.UsualNames.Family;
import smpclab.imports.contents.Variable;

/** Finds the variables of a source that belong to its model: the other parts, its delay and the names of its signals. */
final class PartSearch {
    private static final int MAX_CANDIDATES = 50;

    private final Source source;
    private final Contents contents;
    private final List<Variable> variables;
    private final Map<Optional<Part>, List<Variable>> byPart;
    private final ModelCandidate model;

    /** The structs that hold the same A as the model, such as sys after sys = ss(A, B, C, D). */
    private final Set<String> copies;

    /** The copies, and the structs that hold the model after sampling. */
    private final Set<String> related;

    PartSearch(Source source, Contents contents, List<Variable> variables, ModelCandidate model) {
        this.source = source;
        this.contents = contents;
        this.variables = variables;
        this.byPart = variables.stream().collect(Collectors.groupingBy(variable -> UsualNames.part(variable.name())));
        this.model = model;
        Matrix a = model.a() == null ? null : model.a().values();
        copies = scopesWith(a == null ? List.of() : List.of(a));
        related = new HashSet<>(copies);
        related.addAll(scopesWith(contents.samplings().stream()
                .filter(sampling -> sampling.a().equals(a))
                .map(Contents.Sampling::sampledA)
                .toList()));
    }

    private Set<String> scopesWith(List<Matrix> stateMatrices) {
        return contents.variables().stream()
                .filter(variable -> variable.field().equals("A")
                        && variable.readable()
                        && stateMatrices.contains(variable.matrix()))
                .map(Variable::scope)
                .collect(Collectors.toSet());
    }

    /** The variable that a part most likely is, given the parts before it. */
    Optional<Pick> find(Part part, List<Pick> earlier) {
        List<Variable> named = byPart.getOrDefault(Optional.of(part), List.of()).stream()
                .filter(variable -> !variable.equals(model.b()))
                .limit(MAX_CANDIDATES)
                .filter(variable -> isPlausible(part, variable, earlier))
                .toList();
        String suffix = model.family() == Family.CONTINUOUS
                ? "c"
                : model.family() == Family.DISCRETE && model.sampledAt() == 0 ? "d" : "";
        List<Variable> likely = Choices.firstOf(named, v -> part != Part.C || !mayBeParameter(v), v -> true);
        List<Variable> fitting =
                Choices.firstOf(nearest(likely), v -> !v.readable() || fits(part, v, earlier), v -> true);
        List<Variable> best = Choices.firstOf(
                fitting,
                v -> v.field().equals(part.symbol + suffix),
                v -> v.field().equals(part.symbol),
                v -> true);
        if (Choices.differ(best)) {
            List<String> origins =
                    best.stream().map(Variable::origin).distinct().toList();
            contents.warn(part.label + " was left out: it could come from " + Choices.shown(origins)
                    + ". Choose one by name (" + part.symbol + "=FILE:NAME on the command line).");
            return Optional.empty();
        }
        if (!best.isEmpty() && part.isWeight() && best.getFirst().readable()) {
            compareWithUse(best.getFirst(), named);
        }
        Optional<Variable> found = best.isEmpty() && part == Part.HORIZON
                ? plainN()
                : best.stream().findFirst();
        return found.flatMap(variable -> checked(part, variable, earlier));
    }

    /** A script may give a weight's name to something else after the design, or scale the weight in the call. */
    private void compareWithUse(Variable weight, List<Variable> candidates) {
        List<Variable> passed = candidates.stream()
                .filter(v -> v.isInline() && v.readable())
                .filter(v -> v.matrix().shape().equals(weight.matrix().shape()))
                .toList();
        if (!passed.isEmpty() && passed.stream().map(Variable::matrix).noneMatch(weight.matrix()::equals)) {
            contents.warn(Words.excerpt(weight.name()) + " was taken with its last value, but "
                    + passed.getLast().origin() + " uses another weight. Check it.");
        }
    }

    /** Those within the model's own struct or function, or else around it, or else anywhere. */
    private List<Variable> nearest(List<Variable> candidates) {
        String scope = model.scope();
        return Choices.firstOf(
                candidates,
                v -> v.scope().equals(scope),
                v -> !scope.isEmpty() && v.scope().startsWith(scope),
                v -> scope.startsWith(v.scope()),
                v -> related.contains(v.scope()),
                v -> v.readable() && !v.isInline(),
                Variable::readable,
                v -> !v.lacksParameter());
    }

    /** Some names often mean something else, and count only with further evidence. */
    private boolean isPlausible(Part part, Variable variable, List<Pick> earlier) {
        String name = variable.field().replace("_", "");
        boolean own = model.scope().startsWith(variable.scope()) || related.contains(variable.scope());
        return !contents.has(new Contents.OtherUse(variable.name(), part))
                && switch (part) {
                    case C -> own && !(name.equals("Cc") && model.family() == Family.PLAIN && model.sampledAt() == 0);
                    case E -> own && variable.readable();
                    case SAMPLE_TIME -> !isDomainMark(variable);
                    // Qn is a terminal weight as often as a covariance, and V a volume or a matrix of eigenvectors.
                    case COVARIANCE -> !name.equals("Qn") || variables.size() == 1 || has("Rn");
                    case SENSOR ->
                        !name.equals("V")
                                || (variable.readable()
                                        && earlier.stream().anyMatch(pick -> pick.part() == Part.COVARIANCE));
                    case STATE_NORMALS, INPUT_NORMALS, STATE_BOUNDS, INPUT_BOUNDS ->
                        // Ax is a limit's matrix only beside bx, and Fx beside fx.
                        name.matches("[Hh].") || has("bAfF".charAt("AbFf".indexOf(name.charAt(0))) + name.substring(1));
                    default -> true;
                };
    }

    private boolean has(String name) {
        return variables.stream().anyMatch(v -> v.field().replace("_", "").equals(name));
    }

    private boolean fits(Part part, Variable variable, List<Pick> earlier) {
        ShapeCheck shapes = new ShapeCheck(note -> {});
        earlier.stream().filter(pick -> pick.part().compareTo(Part.C) <= 0).forEach(shapes::accepts);
        return shapes.accepts(new Pick(part, variable, source, false));
    }

    private Optional<Variable> plainN() {
        List<Variable> all = nearest(variables.stream()
                .filter(v -> v.field().equals("N")
                        && v.isNumber()
                        && !contents.has(new Contents.OtherUse(v.name(), Part.HORIZON)))
                .toList());
        Optional<Variable> n = all.stream()
                .findFirst()
                .filter(v -> contents.isPredictive() && !Choices.differ(all) && fits(Part.HORIZON, v, List.of()));
        n.ifPresent(v -> contents.warn(Words.excerpt(v.name())
                + " was taken as the horizon by its name alone. Check that it is not the length of a run."));
        return n;
    }

    private Optional<Pick> checked(Part part, Variable variable, List<Pick> earlier) {
        Pick pick = new Pick(part, variable, source, variables.size() == 1);
        String name = pick.name();
        boolean fits = fits(part, variable, earlier);
        if (part == Part.C && fits && (hasFeedthrough(variable) || mayBeParameter(variable))) {
            String reason = hasFeedthrough(variable)
                    ? "D is not 0, and the lab's outputs are y = C·x."
                    : "It is 0, or one number with no D beside it. If it is the output matrix, choose it by name.";
            return Optional.of(pick.with(Variable.unreadable(variable.name(), new Unreadable(reason))));
        } else if (part == Part.E
                && fits
                && variable.field().equals("E")
                && ModelCandidate.isSquare(variable.matrix())) {
            if (!variable.matrix().equals(Matrix.identity(variable.matrix().rows()))) {
                contents.warn(
                        name
                                + " was left out. If it is the disturbance matrix, choose it by name. If the model is E·ẋ = A·x + B·u, the import is wrong: make the model explicit first.");
            }
            return Optional.empty();
        } else if (part == Part.E && fits && !belongsToModel(variable)) {
            contents.warn(
                    name + " was left out: it may belong to another form of the model. If not, choose it by name.");
            return Optional.empty();
        } else if (part == Part.Q
                && !fits
                && earlier.stream().anyMatch(other -> other.part() == Part.C)
                && fits(Part.OUTPUT_WEIGHT, variable, earlier)) {
            contents.note(name + " has the size of the outputs, and was taken as their weight.");
            return Optional.of(new Pick(Part.OUTPUT_WEIGHT, variable, source, false));
        }
        return Optional.of(pick);
    }

    /** A gain or a capacitance is often named C. */
    private boolean mayBeParameter(Variable c) {
        boolean lone = c.isNumber()
                && model.a() != null
                && feedthrough(c, variables).findAny().isEmpty();
        return lone || (c.readable() && c.matrix().largestMagnitude() == 0);
    }

    static Stream<Variable> feedthrough(Variable c, List<Variable> variables) {
        String name = c.scope() + c.field().replaceFirst("^C", "D");
        return variables.stream().filter(d -> d.name().equals(name) && !d.equals(c));
    }

    private boolean hasFeedthrough(Variable c) {
        int inputs =
                model.b() != null && model.b().readable() ? model.b().matrix().columns() : 0;
        int size = inputs * (c.list() ? 1 : c.matrix().rows());
        return feedthrough(c, variables)
                .map(Variable::values)
                .anyMatch(d -> d != null && d.largestMagnitude() > 0 && (size == 0 || d.rows() * d.columns() == size));
    }

    /** Ec goes with Ac and Bc, and Ed with Ad and Bd. Any other E needs a source that has the model in one form only. */
    private boolean belongsToModel(Variable e) {
        boolean marked = e.field().matches("E_?[cd]");
        boolean continuous = e.field().endsWith("c");
        Predicate<ModelCandidate> partner =
                other -> marked && other.family() == (continuous ? Family.CONTINUOUS : Family.DISCRETE);
        List<ModelCandidate> beside = ModelCandidate.all(variables).stream()
                .filter(other -> other.isComplete() && other.scope().equals(e.scope()))
                .toList();
        if (beside.stream().anyMatch(partner)) {
            return beside.stream().anyMatch(partner.and(other -> other.values().equals(model.values())));
        }
        return beside.stream().allMatch(other -> other.values().equals(model.values()))
                && !model.isDerived(contents)
                && (!marked || continuous == model.continuous(contents).orElse(false));
    }

    /** The control toolboxes' sample times 0 and −1, which mark a continuous model and a discrete one with no time. */
    static boolean isDomainMark(Variable time) {
        return time.isNumber() && (time.matrix().get(0, 0) == 0 || time.matrix().get(0, 0) == -1);
    }

    /** The fields of the model's own struct, or of a copy, whose names match. */
    List<Variable> properties(String pattern) {
        return contents.variables().stream()
                .filter(v -> v.field().matches(pattern))
                .filter(v -> copies.contains(v.scope())
                        || (model.sampledAt() == 0 && v.scope().equals(model.scope())))
                .toList();
    }

    /** Labels such as “speed [m/s]”, from lists such as StateName and StateUnit. */
    List<String> signalNames(Part.Size signals) {
        List<String> names =
                texts("(?i)" + signals.noun + "(s|_?(names?|labels?))|" + signals.letter + "_?(names|labels)");
        List<String> units = texts("(?i)" + signals.noun + "_?units?");
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + (units.size() == names.size() ? " [" + units.get(i) + "]" : ""))
                .toList();
    }

    private List<String> texts(String pattern) {
        List<Variable> lists = contents.variables().stream()
                .filter(v ->
                        !v.readable() && !v.rowLabels().isEmpty() && v.field().matches(pattern))
                .toList();
        List<Variable> own = Choices.firstOf(
                lists,
                v -> !v.scope().isEmpty() && v.scope().equals(model.scope()),
                v -> !v.scope().isEmpty() && related.contains(v.scope()),
                v -> model.scope().startsWith(v.scope()));
        return own.isEmpty() ? List.of() : own.getFirst().rowLabels();
    }
}
