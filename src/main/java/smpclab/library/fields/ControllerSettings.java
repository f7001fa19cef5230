package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Difference;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Trees;
import smpclab.library.form.Choice;
import smpclab.library.form.Choice.Option;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The settings that controllers must share for a fair comparison. A file has them in each controller. */
record ControllerSettings(Form form) {
    private static final String LIST = "controllers";
    private static final List<String> NAMES = List.of("tightening", "sets", "firstInput", "terminal");

    private static List<Option> options(String name) {
        return switch (name) {
            case "tightening" ->
                List.of(
                        Option.of(Tightening.EACH, "Each limit"),
                        Option.of(Tightening.SPLIT, "Split among limits"),
                        Option.of(Tightening.JOINT, "Joint, by a tube"),
                        Option.of(Tightening.SAMPLED, "Sampled"),
                        Option.of(Tightening.WORST_CASE, "Worst case"));
            case "sets" -> List.of(Option.of(Sets.POLYTOPE, "Polytope"), Option.of(Sets.ELLIPSOID, "Ellipsoid"));
            case "firstInput" ->
                List.of(
                        Option.of(FirstInput.HARD, "Hard"),
                        Option.of(FirstInput.SOFT, "Soft"),
                        Option.of(FirstInput.FREE, "Free"));
            default ->
                List.of(
                        Option.of(Terminal.AUTO, "Automatic"),
                        Option.of(Terminal.STEADY, "Towards any steady state"),
                        Option.of(Terminal.MAXIMAL, "Maximal invariant set"),
                        Option.of(Terminal.MAXIMAL_OR_NONE, "Maximal, or else none"),
                        Option.of(Terminal.TARGET, "At the target"),
                        Option.of(Terminal.NONE, "None"),
                        Option.of(Terminal.TIGHT, "Tight ellipsoid"),
                        Option.of(Terminal.CLASSICAL, "Classical ellipsoid"));
        };
    }

    /** The fields that set all controllers at once. */
    Component shared() {
        return choices(() -> IntStream.range(0, Math.min(Trees.rows(form.get(LIST)), SizeLimits.CONTROLLERS))
                .boxed()
                .toList());
    }

    Component own(int index) {
        return choices(() -> List.of(index));
    }

    private Component choices(Supplier<List<Integer>> controllers) {
        return Ui.styled(
                Inputs.fields(NAMES.stream()
                        .map(name -> {
                            Supplier<List<FieldPath>> paths = () -> controllers.get().stream()
                                    .map(i -> path(i, name))
                                    .filter(path -> applies(form.tree(), path) || Trees.isGiven(path.get(form.tree())))
                                    .toList();
                            return Inputs.when(
                                    () -> !paths.get().isEmpty(),
                                    new Choice(form, Fields.get(LIST + "[0]." + name), paths, options(name))
                                            .byDefault(this::value)
                                            .then((tree, chosen) ->
                                                    controllers.get().forEach(i -> reconcile(tree, i, name))));
                        })
                        .toArray(Component[]::new)),
                "pairs");
    }

    private static FieldPath path(int index, String name) {
        return FieldPath.parse(LIST + "[" + index + "]." + name);
    }

    private static boolean applies(JsonNode tree, FieldPath setting) {
        return Fields.find(setting).orElseThrow().appliesIn(setting.parent().get(tree));
    }

    /** The keyword that holds. A default depends on the rest, so it is unknown while the tree is not valid. */
    private String value(FieldPath setting) {
        JsonNode given = setting.get(form.tree());
        if (Trees.isGiven(given)) {
            return given.asString("").toLowerCase(Locale.ROOT);
        }
        try {
            return setting.get(ExperimentFile.tree(ExperimentFile.read(form.tree())))
                    .stringValue("");
        } catch (InvalidInputException invalid) {
            return "";
        }
    }

    /** Ellipsoids exist only under the joint tightening, so the settings that were not chosen give way. */
    private void reconcile(ObjectNode tree, int index, String chosen) {
        JsonNode controller = tree.path(LIST).path(index);
        boolean hasEllipsoidSets = controller.path("sets").stringValue("").equals("ellipsoid");
        boolean hasEllipsoidEnd = controller.path("terminal").stringValue("").matches("tight|classical");
        boolean isJoint = controller.path("tightening").stringValue("joint").equals("joint");
        if (!chosen.equals("tightening")) {
            put(tree, path(index, "tightening"), !isJoint && (hasEllipsoidSets || hasEllipsoidEnd), Tightening.JOINT);
            return;
        }
        put(tree, path(index, "sets"), !isJoint && hasEllipsoidSets, Sets.POLYTOPE);
        put(tree, path(index, "terminal"), !isJoint && hasEllipsoidEnd, Terminal.AUTO);
        put(tree, path(index, "relax"), !isJoint && controller.has("relax"), ControllerSpec.Relax.RADIUS);
    }

    private void put(ObjectNode tree, FieldPath path, boolean isNeeded, Enum<?> value) {
        if (isNeeded && form.locks().allow(path)) {
            Trees.put(tree, path, StringNode.valueOf(Words.keyword(value)));
        }
    }

    private List<String> values(String name) {
        return IntStream.range(0, Trees.rows(form.get(LIST)))
                .mapToObj(i -> path(i, name))
                .filter(path -> applies(form.tree(), path))
                .map(this::value)
                .distinct()
                .toList();
    }

    /** The labels of the settings in which the controllers differ. */
    List<String> differing() {
        return NAMES.stream()
                .filter(name -> values(name).size() > 1)
                .map(name -> Fields.get(LIST + "[0]." + name).label().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** A controller's values of those settings, with their labels. */
    String describe(int index) {
        return NAMES.stream()
                .filter(name -> values(name).size() > 1 && applies(form.tree(), path(index, name)))
                .map(name -> Fields.get(LIST + "[0]." + name).label().toLowerCase(Locale.ROOT) + " “"
                        + value(path(index, name)) + "”")
                .collect(Collectors.joining(", "));
    }

    /** Whether one of a controller's settings may change, though not for all controllers at once. */
    boolean isOpenAlone(int index) {
        return NAMES.stream()
                .anyMatch(name -> form.locks().allow(path(index, name))
                        && IntStream.range(0, Trees.rows(form.get(LIST)))
                                .anyMatch(i -> !form.locks().allow(path(i, name))));
    }

    /** The controller whose settings the others take: the first with the most of them. */
    int model() {
        return IntStream.range(0, Trees.rows(form.get(LIST)))
                .boxed()
                .min(Comparator.comparing(i -> NAMES.stream()
                        .filter(name -> !applies(form.tree(), path(i, name)))
                        .count()))
                .orElse(0);
    }

    /** Gives a controller the settings that another had, as far as its scheme has them. */
    void copy(ObjectNode tree, int from, int to) {
        for (String name : NAMES) {
            if (applies(form.tree(), path(from, name))
                    && applies(tree, path(to, name))
                    && form.locks().allow(path(to, name))
                    && !value(path(from, name)).isEmpty()) {
                Trees.put(tree, path(to, name), StringNode.valueOf(value(path(from, name))));
            }
        }
    }

    /** Replaces the ellipsoids and terminal sets that a changed task no longer has, and says so. */
    static String fitToTask(ObjectNode tree) {
        if (!tree.has(LIST)) {
            return "";
        }
        JsonNode before = tree.deepCopy();
        try {
            ExperimentFile.read(tree);
        } catch (InvalidInputException refused) {
            for (Problem problem : refused.problems()) {
                if (problem.path().matches("controllers\\[\\d+]\\.(sets|terminal)")) {
                    Trees.put(
                            tree,
                            problem.path(),
                            StringNode.valueOf(
                                    Words.keyword(problem.path().endsWith("sets") ? Sets.POLYTOPE : Terminal.AUTO)));
                } else if (problem.path().equals("design.tube")) {
                    Trees.remove(tree, problem.path());
                }
            }
        }
        List<String> changes = Difference.among(List.of(before, tree))
                .map(change -> change.label(List.of(before)) + " is now "
                        + (Trees.isGiven(change.values().getLast()) ? change.text(1) : "the default"))
                .toList();
        return changes.isEmpty() ? "" : " To suit this task: " + String.join("; ", changes) + ".";
    }
}
