package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;

/** The values that a new model needs and its import did not give. They are marked until the user types or accepts them. */
public final class Placeholders {

    private static final List<String> NEEDED = List.of(
            "plant.B",
            "plant.stateLimits",
            "plant.inputLimits",
            "plant.operatingPoint",
            "simulation.x0",
            "plant.noise.covariance",
            "plant.C",
            "plant.outputLimits",
            "plant.rateLimits",
            "design.Q",
            "design.R");

    private Placeholders() {}

    /** Those that are left once an import has been laid over the form. */
    public static List<FieldPath> after(Form form, JsonNode imported) {
        boolean isNewModel = Trees.isGiven(Trees.get(imported, "plant.A")) || Equations.areIn(imported);
        return NEEDED.stream()
                .map(FieldPath::parse)
                .filter(field -> !Trees.isGiven(field.get(imported)))
                .flatMap(field -> values(field, form.tree()))
                .filter(value -> !isOrigin(value, form.tree()))
                .filter(value -> isNewModel || form.placeholders().contains(value))
                .toList();
    }

    /** Matrices with no operating point have the origin. */
    private static boolean isOrigin(FieldPath value, JsonNode tree) {
        return !Equations.areIn(tree)
                && value.startsWith(FieldPath.parse("plant.operatingPoint"))
                && value.get(tree).doubleValue(0) == 0;
    }

    /** The entries of a field; of a symmetric matrix, the diagonal. */
    private static Stream<FieldPath> values(FieldPath field, JsonNode tree) {
        JsonNode node = field.get(tree);
        if (node.isObject()) {
            return node.propertyNames().stream().flatMap(name -> values(field.then(new FieldPath.Name(name)), tree));
        }
        if (!node.isArray()) {
            return node.isMissingNode() ? Stream.empty() : Stream.of(field);
        }
        boolean isSymmetric = Fields.find(field).orElse(Fields.EXPERIMENT).shape() instanceof Shape.MatrixOf matrix
                && matrix.symmetric();
        return IntStream.range(0, node.size())
                .mapToObj(FieldPath.Index::new)
                .flatMap(index ->
                        isSymmetric ? Stream.of(field.then(index).then(index)) : values(field.then(index), tree));
    }

    /** Names the fields that still have placeholders, and leads to each. */
    public static Component notice(Form form) {
        Div links = Ui.div("remedies");
        Notice notice = new Notice(
                        Tone.WARNING,
                        "Some values did not come with this model.",
                        "They are marked. Type your own, or accept them.")
                .action(Ui.button("Accept them all", () -> form.accept(List.of(FieldPath.ROOT))))
                .action(links);
        return Inputs.when(() -> !form.placeholders().isEmpty(), Inputs.updated(notice, () -> {
            links.removeAll();
            for (String field : NEEDED) {
                form.placeholders().stream()
                        .filter(value -> value.startsWith(FieldPath.parse(field)))
                        .findFirst()
                        .ifPresent(
                                first -> links.add(Inputs.tool(Fields.get(field).label(), () -> form.visit(first))));
            }
        }));
    }
}
