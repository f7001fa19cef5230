package smpclab.imports;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.UsualNames.Family;
import smpclab.imports.contents.Variable;

/** Finds the plant among the models of a source. Where several could be it, it asks. */
final class ModelChoice {
    private static final Pattern PLANT = Pattern.compile("(?:.*\\.)?(?:(?i:plant)\\w*+|[GP](?:p|_\\w++)?)");

    private static final Pattern CONTROLLER =
            Pattern.compile("(?:.*\\.)?(?:[CK](?:_\\w++)?|[GH]c|(?i:ctrl|contr|comp|pid?|filt)\\w*+)");

    private ModelChoice() {}

    /**
     * @param continuous what the user says of the plant, or null
     * @param whole whether all of the model is taken, so that a continuous one may stand for a sampled one
     */
    static Optional<ModelCandidate> of(
            List<Variable> variables, Contents contents, @Nullable Boolean continuous, boolean whole) {
        List<ModelCandidate> all = ModelCandidate.all(variables).stream()
                .filter(model -> !isController(model, variables))
                .toList();
        Predicate<ModelCandidate> agrees = model -> continuous == null
                || model.continuous(contents).orElse(continuous).equals(continuous);
        List<ModelCandidate> allowed = all.stream().anyMatch(agrees.and(ModelCandidate::isComplete))
                ? all.stream().filter(agrees).toList()
                : all;
        List<ModelCandidate> best = allowed.stream()
                .map(ModelCandidate::scope)
                .distinct()
                .map(scope -> best(allowed.stream()
                        .filter(model -> model.scope().equals(scope))
                        .toList()))
                .map(model -> whole && !Boolean.FALSE.equals(continuous) ? model.beforeSampling(contents) : model)
                .toList();
        List<ModelCandidate> complete =
                Choices.firstOf(best, ModelCandidate::isComplete, model -> model.a() != null, model -> true);
        // What a function has computed counts before what the functions that it calls have.
        List<ModelCandidate> given = Choices.firstOf(complete, model -> !model.lacksParameter(), model -> true);
        int depth = given.stream()
                .mapToInt(model -> contents.depth(model.scope()))
                .min()
                .orElse(0);
        List<ModelCandidate> outermost = given.stream()
                .filter(model -> contents.depth(model.scope()) == depth
                        && given.stream().noneMatch(outer -> encloses(outer, model)))
                .toList();
        List<ModelCandidate> readable =
                Choices.firstOf(outermost, ModelCandidate::isReadable, model -> model.equals(outermost.getFirst()));
        if (readable.isEmpty()) {
            return Optional.empty();
        }
        ModelCandidate chosen = among(readable, contents);
        List<String> others = best.stream()
                .filter(model -> model.a() != null && !model.values().equals(chosen.values()))
                .filter(model -> outermost.contains(model)
                        || (model.scope().length() <= chosen.scope().length() && !model.isReadable()))
                .filter(model -> !model.lacksParameter())
                .map(ModelCandidate::name)
                .toList();
        if (!others.isEmpty() && chosen.isReadable()) {
            contents.warn(Words.excerpt(chosen.name()) + " was taken as the plant, and not " + Choices.shown(others)
                    + ". Choose by name if that is wrong (FILE:NAME on the command line).");
        }
        variables.stream()
                .filter(chosen::isExtendedBy)
                .findFirst()
                .ifPresent(
                        larger -> contents.warn(
                                Words.excerpt(larger.name())
                                        + " has further states, and the smaller model was taken. If that is wrong, choose A and B by name."));
        return Optional.of(chosen);
    }

    /** A transfer function with a controller's name is the plant only where there is nothing else, or by the user's choice. */
    private static boolean isController(ModelCandidate model, List<Variable> variables) {
        return CONTROLLER.matcher(model.name()).matches()
                && variables.stream().anyMatch(variable -> variable.name().equals(model.scope() + "den"))
                && variables.stream().anyMatch(variable -> !variable.scope().equals(model.scope()));
    }

    /** A script's own A and B count before those of a struct in it, unless they are mere numbers. */
    private static boolean encloses(ModelCandidate outer, ModelCandidate inner) {
        return inner.scope().startsWith(outer.scope())
                && !inner.scope().equals(outer.scope())
                && !(outer.a() != null && outer.a().isNumber() && inner.isReadable());
    }

    private static ModelCandidate among(List<ModelCandidate> models, Contents contents) {
        Predicate<ModelCandidate> discrete = model -> model.continuous(contents).equals(Optional.of(false));
        List<ModelCandidate> named =
                Choices.firstOf(models, model -> PLANT.matcher(model.name()).matches(), model -> true);
        // A continuous model, and the discrete one that was made from it.
        List<ModelCandidate> sampled =
                named.stream().allMatch(model -> model.continuous(contents).isPresent())
                        ? Choices.firstOf(named, discrete, model -> true)
                        : named;
        for (List<ModelCandidate> some : List.of(models, named, sampled)) {
            if (some.stream().map(ModelCandidate::values).distinct().count() == 1) {
                return some.getFirst();
            }
        }
        Stream<String> names = models.stream().map(ModelCandidate::name).filter(name -> !name.startsWith("line "));
        throw Choices.ask("There are several models", names.toList());
    }

    /** The first complete pair, by family. Ad with no Bd may be a delay's matrix, and Bd with no Ad a disturbance's. */
    private static ModelCandidate best(List<ModelCandidate> models) {
        return models.stream()
                .min(Comparator.comparing(
                                (ModelCandidate model) -> model.family().compareTo(Family.GREEK) >= 0)
                        .thenComparing(model -> model.a() == null)
                        .thenComparing(model -> model.b() == null)
                        .thenComparing(model -> model.b() == null && model.family() != Family.PLAIN))
                .orElseThrow();
    }
}
