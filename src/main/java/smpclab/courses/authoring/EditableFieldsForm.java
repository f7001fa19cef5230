package smpclab.courses.authoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.courses.widgets.FieldErrors;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.grading.EditableFieldWarnings;
import smpclab.grading.Variant;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields that students may change, and the values that vary from one to the next. */
final class EditableFieldsForm extends Div {
    private final transient AssignmentDraft draft;
    private final transient ObjectNode start;
    private final transient Map<FieldPath, Checkbox> boxes = new LinkedHashMap<>();
    private final Div warnings = Ui.div("stack");

    EditableFieldsForm(AssignmentDraft draft, FieldErrors errors) {
        this.draft = draft;
        this.start = ExperimentFile.tree(draft.start());
        ItemRows variants = new ItemRows(draft, errors, "variants", "variant", this::variantFields);
        addClassName("page");
        add(
                new Card("What students may change")
                        .hint("Every other field is shown to them as locked.")
                        .with(editable(), warnings),
                new Card("Values that vary by student")
                        .hint(
                                "Each student gets a value of their own from the range, the same in every attempt. This does not stop copying: one file may pass on every variant.")
                        .with(variants, variants.adder(this::freshVariant)));
        refresh();
    }

    /** The design and the controllers are what students usually change, so the other parts start folded. */
    private Component editable() {
        List<FieldPath> chosen = draft.editable();
        Map<String, List<FieldPath>> byPart = Stream.concat(
                        Fields.in(start).stream()
                                .filter(EditableFieldsForm::isOffered)
                                .map(Fields.Placed::path),
                        chosen.stream())
                .distinct()
                .collect(Collectors.groupingBy(
                        path -> path.toString().split("\\W", 2)[0], LinkedHashMap::new, Collectors.toList()));
        Div parts = Ui.stack();
        byPart.forEach((part, paths) -> {
            Fold fold = new Fold(
                    part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1),
                    Ui.div("field-choices", paths.stream().map(this::checkbox).toArray()));
            fold.setOpen(part.matches("design|controllers") || paths.stream().anyMatch(chosen::contains));
            parts.add(fold);
        });
        return parts;
    }

    private Checkbox checkbox(FieldPath path) {
        Checkbox box = new Checkbox(Fields.label(path, start));
        box.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                ArrayNode editable = draft.tree().withArrayProperty("editable");
                editable.removeIf(item -> FieldPath.parse(item.stringValue()).equals(path));
                if (change.getValue()) {
                    editable.add(path.toString());
                }
                draft.keep();
                refresh();
            }
        });
        boxes.put(path, box);
        return box;
    }

    /** Names, sweeps and applied inputs do not change a grade, and a part of the limits or the noise is rarely opened alone. */
    private static boolean isOffered(Fields.Placed field) {
        Shape shape = field.spec().shape();
        if (field.path().toString().startsWith("controllers")) {
            return shape != Shape.Scalar.NAME && !field.path().toString().contains(".applied");
        }
        boolean isName = shape == Shape.Scalar.NAME || (shape instanceof Shape.ListOf list && list.size() != null);
        return field.path().toString().matches("design|calibration|\\w+\\.\\w+") && !isName;
    }

    /** A field that is free as a part of another one is shown as ticked, and cannot be locked alone. */
    private void refresh() {
        List<FieldPath> editable = draft.editable();
        boxes.forEach((path, box) -> {
            box.setValue(editable.stream().anyMatch(path::startsWith));
            box.setEnabled(editable.stream().noneMatch(whole -> !whole.equals(path) && path.startsWith(whole)));
        });
        warnings.removeAll();

        EditableFieldWarnings.of(editable, draft.metrics())
                .forEach(warning -> warnings.add(new Notice(Tone.WARNING, "", warning)));
        warnings.setVisible(warnings.getComponentCount() > 0);
    }

    private List<Component> variantFields(ItemRows.ItemRow row) {
        ComboBox<String> path = row.at("path", new ComboBox<>("Field", numbers()));
        path.setItemLabelGenerator(this::name);
        path.setValue(row.item().path("path").stringValue(""));
        path.setAllowCustomValue(true);
        path.setPlaceholder("Choose, or type a path such as plant.A[0][1]");
        path.addCustomValueSetListener(typed -> path.setValue(typed.getDetail()));
        path.addValueChangeListener(change -> {
            row.item().setAll(around(Objects.toString(change.getValue(), "")));
            row.redraw();
        });
        return List.of(Ui.styled(path, "long"), row.amount("min", "From"), row.amount("max", "To"));
    }

    /** The single numbers and the entries of vectors, the start's first. A matrix's entry can be typed as a path. */
    private List<String> numbers() {
        return Fields.in(start).stream()
                .map(Fields.Placed::path)
                .filter(path -> !path.toString().startsWith("sweep"))
                .flatMap(path -> path.get(start).isArray()
                        ? IntStream.range(0, path.get(start).size()).mapToObj(i -> path.then(new FieldPath.Index(i)))
                        : Stream.of(path))
                .filter(path -> path.get(start).isNumber())
                .map(FieldPath::toString)
                .sorted(Comparator.comparing(path -> !path.startsWith("simulation.x0")))
                .toList();
    }

    private ObjectNode freshVariant() {
        List<String> taken = draft.tree().path("variants").findValuesAsString("path");
        return around(numbers().stream()
                .filter(path -> !taken.contains(path))
                .findFirst()
                .orElse(""));
    }

    private ObjectNode around(String path) {
        ObjectNode item = Json.object().put("path", path);
        FieldPath.tryParse(path)
                .map(field -> Variant.around(field, field.get(start).asDouble(0)))
                .ifPresent(range -> item.set("min", Json.number(range.min())).set("max", Json.number(range.max())));
        return item;
    }

    private String name(String path) {
        return FieldPath.tryParse(path).map(field -> Fields.label(field, start)).orElse(path);
    }
}
