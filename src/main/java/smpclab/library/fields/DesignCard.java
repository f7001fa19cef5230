package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.DesignSpec.Bound;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.result.DesignSummary;
import smpclab.formats.Dimension;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import smpclab.library.form.Choice;
import smpclab.library.form.Choice.Option;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.ListGrid;
import smpclab.library.form.MatrixGrid;
import smpclab.library.form.TextInput;
import smpclab.library.form.Toggle;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The weights, horizon and risk, and the parts of the design that can be pinned. */
public final class DesignCard {
    private static final String CENTRE = "design.centre";

    private DesignCard() {}

    /**
     * Makes the card.
     *
     * @param latest the design that a new pin starts from
     * @param tuningTime says how long it takes to tune the margins
     */
    public static Card of(Form form, Supplier<Optional<DesignSummary>> latest, Component tuningTime) {
        Fold fold = new Fold(
                "",
                Inputs.fields(
                        new Choice(
                                form,
                                "design.tube",
                                Option.absent("Default"),
                                Option.of(TubeKind.AUTO, "The one that fits"),
                                Option.of(TubeKind.CONTRACTIVE, "Contractive"),
                                Option.of(TubeKind.COVARIANCE, "Covariance")),
                        new Choice(
                                form,
                                "design.bound",
                                Option.absent("What the noise allows"),
                                Option.of(Bound.GAUSSIAN, "Gaussian"),
                                Option.of(Bound.CHEBYSHEV, "Chebyshev")),
                        Inputs.rareNumbers(form, "design")),
                pin(form, "design.K", () -> latest.get().map(DesignSummary::k)),
                pin(form, "design.Wx", () -> latest.get().map(DesignSummary::wx)),
                pin(form, "design.Wu", () -> latest.get().map(DesignSummary::wu)),
                Toggle.presence(form, CENTRE, "Pin the centre", () -> centreAtOperatingPoint(form.tree())),
                Inputs.onDemand(
                        () -> form.has(CENTRE),
                        () -> Ui.stack(
                                Ui.hint(Fields.get(CENTRE).help()),
                                Ui.div("grids", ListGrid.of(form, CENTRE + ".x"), ListGrid.of(form, CENTRE + ".u")))));
        return new Card("Cost and risk")
                .hint("All controllers share these. The lab designs the gain and the tube from them.")
                .with(
                        Inputs.beside(
                                Inputs.fields(Inputs.numbers(form, "design"), new TextInput(form, "design.costUnit")),
                                Ui.div("grids", new MatrixGrid(form, "design.Q"), new MatrixGrid(form, "design.R"))),
                        MarginChoice.of(form, tuningTime),
                        Inputs.beside(
                                LimitRisks.fold(form),
                                Inputs.updated(
                                        fold,
                                        () -> fold.setSummaryText("Tube, gain and centre: "
                                                + (pins(form.tree()).isEmpty()
                                                        ? "automatic"
                                                        : symbols(pins(form.tree())) + " pinned")))));
    }

    private static JsonNode centreAtOperatingPoint(JsonNode tree) {
        ObjectNode centre = Json.object();
        for (Dimension signals : List.of(Dimension.STATES, Dimension.INPUTS)) {
            Trees.put(
                    centre,
                    signals.letter(),
                    ExperimentFile.operatingPoint(tree, signals).deepCopy());
        }
        return centre;
    }

    static List<Fields.Placed> pins(JsonNode tree) {
        return Fields.get("design").fields().stream()
                .map(spec -> new Fields.Placed(FieldPath.parse("design." + spec.name()), spec))
                .filter(field -> field.spec().is(FieldSpec.Trait.PIN)
                        && Trees.isGiven(field.path().get(tree)))
                .toList();
    }

    static String symbols(List<Fields.Placed> pins) {
        return pins.stream()
                .map(pin -> pin.spec().symbol().isEmpty()
                        ? pin.spec().name()
                        : pin.spec().symbol())
                .collect(Collectors.joining(", "));
    }

    private static Component pin(Form form, String path, Supplier<Optional<Matrix>> designed) {
        FieldSpec spec = Fields.get(path);
        Supplier<JsonNode> start = () -> {
            Shape.MatrixOf shape = (Shape.MatrixOf) spec.shape();
            Matrix identity = Matrix.of(
                    Objects.requireNonNull(shape.rows()).count(form.tree()),
                    Objects.requireNonNull(shape.columns()).count(form.tree()),
                    (i, j) -> i == j ? 1 : 0);
            return Json.of(designed.get()
                    .filter(matrix -> matrix.shape().equals(identity.shape()))
                    .orElse(identity));
        };
        return Ui.stack(
                Toggle.presence(
                        form, path, "Pin the " + spec.label().toLowerCase(Locale.ROOT) + " " + spec.symbol(), start),
                Inputs.when(() -> form.has(path), new MatrixGrid(form, path)));
    }
}
