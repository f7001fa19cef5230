package smpclab.library.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.ui.widgets.Ui;

/** The parts of a form that lie around its fields. */
public final class Inputs {

    private Inputs() {}

    /** Fields of one width, side by side. */
    public static Div fields(Component... fields) {
        return Ui.div("fields", (Object[]) fields);
    }

    /** Parts side by side where there is room, as for fields beside the matrices of a small plant. */
    public static Div beside(Component... parts) {
        return Ui.div("beside", (Object[]) parts);
    }

    /** A field for each number that an object declares, apart from the rare ones. */
    public static Component numbers(Form form, String object) {
        return numbers(form, object, false);
    }

    public static Component rareNumbers(Form form, String object) {
        return numbers(form, object, true);
    }

    private static Component numbers(Form form, String object, boolean rare) {
        return Ui.div(
                "contents",
                Fields.get(object).fields().stream()
                        .filter(field -> field.isNumber() && field.is(FieldSpec.Trait.RARE) == rare)
                        .map(field -> object + "." + field.name())
                        .map(path -> whereItApplies(form, path, new TextInput(form, path)))
                        .toArray());
    }

    /** A field is also shown where the file gives it wrongly, so that it can be cleared. */
    public static Component whereItApplies(Form form, String path, Component field) {
        FieldPath holder = FieldPath.parse(path).parent();
        return when(() -> form.has(path) || Fields.get(path).appliesIn(holder.get(form.tree())), field);
    }

    /** Parts that are there only while a condition holds. */
    public static Component when(BooleanSupplier condition, Component... parts) {
        Live group = new Live();
        group.add(parts);
        group.onRefresh = () -> group.setVisible(condition.getAsBoolean());
        return group;
    }

    /** As {@link #when}, for a part that is only built once it is wanted. */
    public static Component onDemand(BooleanSupplier condition, Supplier<Component> part) {
        return each(() -> condition.getAsBoolean() ? 1 : 0, i -> part.get());
    }

    /** A paragraph in small type that follows the form. */
    public static Component hint(Supplier<String> text) {
        Paragraph hint = Ui.hint();
        return updated(hint, () -> {
            hint.setText(text.get());
            hint.setVisible(!hint.getText().isEmpty());
        });
    }

    /** A part for each item of a list. */
    public static Component each(IntSupplier count, IntFunction<Component> part) {
        Live group = new Live();
        group.onRefresh = () -> {
            while (group.getComponentCount() > count.getAsInt()) {
                group.remove(group.getComponentAt(group.getComponentCount() - 1));
            }
            while (group.getComponentCount() < count.getAsInt()) {
                group.add(part.apply(group.getComponentCount()));
            }
        };
        return group;
    }

    /** A part that an action brings up to date after each change. */
    public static Component updated(Component part, Runnable update) {
        Live group = new Live();
        group.add(part);
        group.onRefresh = update;
        return group;
    }

    /** As {@link #updated}, for an update that is costly: it is made only when what it depends on has changed. */
    public static Component following(Component part, Supplier<Object> source, Runnable update) {
        AtomicReference<Object> seen = new AtomicReference<>(part);
        return updated(part, () -> {
            Object now = source.get();
            if (!now.equals(seen.getAndSet(now))) {
                update.run();
            }
        });
    }

    /** A small button without a frame. */
    public static Button tool(String text, Runnable action) {
        Button button = Ui.button(text, action);
        button.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.SMALL);
        return button;
    }

    public static void show(HasValidation field, List<FormError> errors) {
        field.setErrorMessage(errors.isEmpty() ? "" : errors.getFirst().message());
        field.setInvalid(!errors.isEmpty());
    }

    /** A wrapper that takes no room of its own. */
    private static final class Live extends Div implements FormComponent {
        private Runnable onRefresh = () -> {};

        Live() {
            addClassName("contents");
        }

        @Override
        public void refresh() {
            onRefresh.run();
        }
    }
}
