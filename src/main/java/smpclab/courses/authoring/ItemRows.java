package smpclab.courses.authoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import smpclab.courses.widgets.FieldErrors;
import smpclab.courses.widgets.NumberText;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A list in the assignment file, such as its criteria, as rows of fields that can be added and removed. */
final class ItemRows extends Div {
    /** One item, to which fields are bound. */
    final class ItemRow {
        private final ObjectNode item;
        private final String path;

        private ItemRow(ObjectNode item, String path) {
            this.item = item;
            this.path = path;
        }

        ObjectNode item() {
            return item;
        }

        /** Makes a field the place for the faults of one of the item's own. */
        <F extends HasValidation> F at(String name, F field) {
            return errors.at(path + "." + name, field);
        }

        TextField text(String name, String label) {
            TextField field = at(name, new TextField(label, item.path(name).asString(""), ""));
            field.addValueChangeListener(
                    change -> set(name, field, Json.object().stringNode(change.getValue())));
            return field;
        }

        TextArea markdown(String name, String label) {
            TextArea field = at(name, new TextArea(label, item.path(name).asString(""), ""));
            field.setMinRows(3);
            field.addValueChangeListener(
                    change -> set(name, field, Json.object().stringNode(change.getValue())));
            return Ui.styled(field, "long");
        }

        /** A number that is shown times 10 to the power of {@code shift}, as a share is in per cent. */
        TextField number(String name, String label, int shift) {
            JsonNode value = item.path(name);
            String shown = value.isNumber() ? NumberText.text(shifted(value.doubleValue(), shift)) : value.asString("");
            TextField field = at(name, new TextField(label, shown, ""));
            field.addValueChangeListener(change -> set(name, field, parsed(change.getValue(), shift)));
            return Ui.styled(field, "short");
        }

        /** A number that may run into thousands. One that is typed as the lab prints it, 1,400, turns into 1400. */
        TextField amount(String name, String label) {
            TextField field = number(name, label, 0);
            field.addValueChangeListener(change -> field.setValue(NumberText.withoutSeparators(change.getValue())));
            return field;
        }

        /** For a change that alters which fields the row has. */
        void redraw() {
            draft.keep();
            draw();
        }

        void set(String name, HasValidation field, JsonNode value) {
            item.set(name, value);
            field.setInvalid(false);
            draft.keep();
        }
    }

    private final transient AssignmentDraft draft;
    private final transient FieldErrors errors;
    private final String list;
    private final String noun;
    private final transient Function<ItemRow, List<Component>> fields;

    ItemRows(
            AssignmentDraft draft,
            FieldErrors errors,
            String list,
            String noun,
            Function<ItemRow, List<Component>> fields) {
        this.draft = draft;
        this.errors = errors;
        this.list = list;
        this.noun = noun;
        this.fields = fields;
        addClassName("item-rows");
        draw();
    }

    /** A button that adds an item. */
    Button adder(Supplier<ObjectNode> fresh) {
        return Ui.button("Add a " + noun, () -> {
            draft.tree().withArrayProperty(list).add(fresh.get());
            draft.keep();
            draw();
        });
    }

    private void draw() {
        ArrayNode items = draft.tree().withArrayProperty(list);
        removeAll();
        errors.forget(list + "[");
        for (int i = 0; i < items.size(); i++) {
            int index = i;
            ItemRow row = new ItemRow((ObjectNode) items.get(i), list + "[" + i + "]");
            Button remove = Ui.button("Remove", () -> {
                items.remove(index);
                row.redraw();
            });
            remove.addThemeVariants(ButtonVariant.TERTIARY);
            remove.setAriaLabel("Remove " + noun + " " + (i + 1));
            Div line = Ui.div("item-row", fields.apply(row).toArray());
            line.getElement().setAttribute("role", "group").setAttribute("aria-label", noun + " " + (i + 1));
            line.add(remove);
            add(line);
        }
    }

    /** What is not a number stays in the draft as it was typed, and is refused when the draft is read. */
    static JsonNode parsed(String text, int shift) {
        try {
            return NumberText.number("", text)
                    .map(number -> Json.number(shifted(number, -shift)))
                    .orElse(Json.object().nullNode());
        } catch (InvalidInputException noNumber) {
            return Json.object().stringNode(text);
        }
    }

    private static double shifted(double number, int shift) {
        return BigDecimal.valueOf(number).movePointRight(shift).doubleValue();
    }
}
