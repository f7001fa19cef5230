package smpclab.library.form;

import com.vaadin.flow.component.Component;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.Problem;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The tree that an editor's fields show and change. Text that is no number stands in it as text, so the tree alone is
 * a whole draft. A tree that was handed out never changes: each change makes a new one.
 */
public final class Form {

    private static final int UNDO_STEPS = 30;

    private record State(ObjectNode tree, List<FieldPath> placeholders) {}

    private final Component fields;
    private final Runnable onChange;
    private final Deque<State> history = new ArrayDeque<>();
    private ObjectNode tree = Json.object();
    private List<FieldPath> placeholders = List.of();
    private EditableFields locks = EditableFields.ALL;
    private @Nullable FieldPath lastTyped;
    private BiConsumer<ObjectNode, ObjectNode> consequence = (before, next) -> {};

    /** The {@link FormComponent} parts are looked for within {@code fields}, so they may come and go. */
    public Form(Component fields, Runnable onChange) {
        this.fields = fields;
        this.onChange = onChange;
    }

    public ObjectNode tree() {
        return tree;
    }

    public JsonNode get(String path) {
        return FieldPath.parse(path).get(tree);
    }

    /** Whether the field is there and not null. */
    public boolean has(String path) {
        return Trees.isGiven(get(path));
    }

    /** The values that nobody has given, and that wait to be typed or accepted. */
    public List<FieldPath> placeholders() {
        return placeholders;
    }

    /** Marks them, as a part of the last change. */
    public void setPlaceholders(List<FieldPath> values) {
        show(new State(tree, List.copyOf(values)));
    }

    /** Takes the placeholders within these fields for the user's own values. */
    public void accept(List<FieldPath> fields) {
        fill(fields, unchanged -> {});
    }

    public EditableFields locks() {
        return locks;
    }

    public void lock(EditableFields locks) {
        this.locks = locks;
        refresh();
    }

    /** Whether a part holds a field that may change. */
    public boolean isOpen(Component part) {
        return inputs(part).flatMap(input -> input.paths().stream()).anyMatch(locks::allowPartOf);
    }

    /** Starts from a tree, with nothing to undo and without counting as a change. */
    public void load(ObjectNode start) {
        tree = start;
        history.clear();
        lastTyped = null;
        refresh();
    }

    /** Makes a change on a copy of the tree, as one step that can be undone. */
    public void change(Consumer<ObjectNode> change) {
        fill(List.of(), change);
    }

    /** As {@link #change}, where the user gives these fields, even if with the values that they had. */
    void fill(List<FieldPath> given, Consumer<ObjectNode> change) {
        apply(null, given, change.andThen(next -> consequence.accept(tree, next)));
    }

    public void replace(ObjectNode next) {
        apply(null, List.of(), copy -> copy.removeAll().setAll(next.deepCopy()));
    }

    /** Adds to what else each change does to the next tree. A tree that replaces the whole is taken as it is. */
    public void afterEachChange(BiConsumer<ObjectNode, ObjectNode> consequence) {
        this.consequence = this.consequence.andThen(consequence);
    }

    /** As {@link #change}, but the keystrokes in one field make one step. */
    void type(FieldPath field, Consumer<ObjectNode> change) {
        apply(field, List.of(field), change.andThen(next -> consequence.accept(tree, next)));
    }

    public boolean canUndo() {
        return !history.isEmpty();
    }

    public void undo() {
        if (canUndo()) {
            lastTyped = null;
            show(history.pop());
        }
    }

    private void apply(@Nullable FieldPath typed, List<FieldPath> given, Consumer<ObjectNode> change) {
        ObjectNode next = tree.deepCopy();
        change.accept(next);
        locks.check(tree, next);
        List<FieldPath> left = placeholders.stream()
                .filter(value -> value.get(next).equals(value.get(tree))
                        && given.stream().noneMatch(value::startsWith))
                .toList();
        if (next.equals(tree) && left.equals(placeholders)) {
            return;
        }
        if (typed == null || !typed.equals(lastTyped)) {
            history.push(new State(tree, placeholders));
            if (history.size() > UNDO_STEPS) {
                history.removeLast();
            }
        }
        lastTyped = typed;
        show(new State(next, left));
    }

    private void show(State next) {
        tree = next.tree();
        placeholders = next.placeholders();
        refresh();
        onChange.run();
    }

    /** Brings the visible parts up to date. */
    public void refresh() {
        refresh(fields);
    }

    private static void refresh(Component component) {
        if (component instanceof FormComponent part) {
            part.refresh();
        }
        if (component.isVisible()) {
            parts(component).toList().forEach(Form::refresh);
        }
    }

    /** Shows each problem at its field, and takes all earlier ones away. */
    public List<FormError> mark(List<Problem> problems) {
        List<Input> inputs = inputs(fields).toList();
        List<FormError> errors = problems.stream()
                .map(problem -> FormError.among(inputs, problem, fields.isVisible() ? tree : null))
                .toList();
        for (Input input : inputs) {
            input.show(
                    errors.stream().filter(error -> input.equals(error.input())).toList());
        }
        errors.forEach(FormError::unfold);
        return errors;
    }

    /** Scrolls to a field, and puts the cursor into it. */
    public void visit(FieldPath field) {
        FormError.among(inputs(fields).toList(), new Problem(field.toString(), ""), null)
                .visit();
    }

    private static Stream<Input> inputs(Component component) {
        if (!component.isVisible()) {
            return Stream.empty();
        }
        return component instanceof Input input
                ? Stream.of(input)
                : parts(component).flatMap(Form::inputs);
    }

    private static Stream<Component> parts(Component component) {
        return component.getChildren().filter(child -> !child.getElement().isTextNode());
    }
}
