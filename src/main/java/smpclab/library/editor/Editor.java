package smpclab.library.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.Actor;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.library.Drafts;
import smpclab.library.Saved;
import smpclab.library.fields.Placeholders;
import smpclab.library.fields.PlantCard;
import smpclab.library.form.EditableFields;
import smpclab.library.form.Form;
import smpclab.library.form.FormError;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/**
 * A form and a JSON view of one file, with its errors at their fields, undo, locks and a draft. The page that holds it
 * adds the buttons that do something with the file.
 *
 * @param <T> what a valid file describes
 */
public abstract class Editor<T> extends Div {

    /** In the address of a new plant or experiment, this opens the import dialog. */
    public static final String IMPORT = "import";

    /** In the address, the id of the tab's draft. */
    public static final String DRAFT = "draft";

    private static final int ERRORS_LISTED = 6;

    private final Div cards = Ui.div("editor-cards");
    final Form form = new Form(cards, this::changed);

    private final FileKind<T> kind;
    private final Toolbar toolbar = new Toolbar(this::showJson, this::undo, this::explainState);
    private final JsonView json;
    private final UnsavedWork unsaved;
    private final Div errorList = Ui.div("contents");
    private final Div aside = Ui.div("editor-aside", errorList);
    private final List<Runnable> listeners = new ArrayList<>();

    private @Nullable T value;
    private List<FormError> errors = List.of();

    Editor(FileKind<T> kind, Actor actor, Drafts drafts, ObjectNode file) {
        this.kind = kind;
        json = new JsonView(form, kind, this::changed);
        json.setVisible(false);
        unsaved = new UnsavedWork(this, json, kind, actor, drafts, kind.open(file));
        aside.getElement()
                .setAttribute("tabindex", "0")
                .setAttribute("role", "region")
                .setAttribute("aria-label", "Review");
        addClassName("editor");
        add(toolbar, unsaved, Ui.div("editor-body", Ui.div("editor-main", cards, json), aside));
    }

    /** Adds cards to the form, and a link to the first of them to the bar. */
    final void section(String title, Component... parts) {
        cards.add(parts);
        toolbar.addLink(title, parts[0]);
    }

    /** Ends a subclass's constructor. */
    final void build(Component review) {
        aside.add(review);
        toolbar.addLink("Review", aside).addClassName("narrow-only");
        cards.addComponentAsFirst(Placeholders.notice(form));
        form.load(unsaved.unchanged());
        check();
    }

    /** Called with each new value, and with null where the file is invalid. */
    abstract void review(@Nullable T valid);

    /** Opens the dialog that reads a model from files, or from this text. */
    public void openImport(String text) {
        resumeImport(new ImportDialog.Unfinished(text, List.of()));
    }

    void resumeImport(ImportDialog.Unfinished start) {
        ImportDialog dialog = new ImportDialog(form, plantCard(), this::setTree, start);
        dialog.onChange(unsaved::keepImport);
        dialog.open();
    }

    abstract PlantCard plantCard();

    /** Locks every field but these and all below them. Cards that are locked whole go to the end. */
    public void setEditable(List<String> paths) {
        form.lock(EditableFields.allBut(paths));
        cards.add(cards.getChildren().filter(card -> !form.isOpen(card)).toList());
        check();
    }

    public void addActions(Component... buttons) {
        toolbar.addActions(buttons);
    }

    public void addChangeListener(Runnable listener) {
        listeners.add(listener);
    }

    /**
     * Brings back the draft that the address names, or else the key's latest, and keeps each change from now on.
     *
     * @param storedVersion of the stored thing that the editor started from
     */
    public void resumeDraft(String key, QueryParameters address, long storedVersion) {
        unsaved.resume(key, address, storedVersion);
    }

    /** As {@link #resumeDraft}, but new work starts clean unless the address names a draft. Says whether one came back. */
    public boolean startDraft(String key, QueryParameters address) {
        return unsaved.start(key, address);
    }

    /** Makes what the editor holds, which was stored as this version, its new start. That needs no draft. */
    public void saved(long storedVersion) {
        unsaved.saved(storedVersion);
        listeners.forEach(Runnable::run);
    }

    /** Takes the draft off the list, since a result now holds it. */
    public void wasRun() {
        unsaved.wasRun();
    }

    /** Goes on from a newer version if that was only renamed or shared, and says whether it was. */
    public boolean follow(Saved<T> newer) {
        return unsaved.follow(kind.write().apply(newer.value()), newer.entry().version());
    }

    /** The stored version that the changes started from. */
    public long version() {
        return unsaved.version();
    }

    public boolean isChanged() {
        return unsaved.isChanged();
    }

    public String name() {
        return kind.name(form.tree());
    }

    /** A copy of the file as it is, valid or not. */
    public ObjectNode tree() {
        return kind.toFile().apply(form.locks().applicablePart(form.tree().deepCopy()));
    }

    /** Replaces the content, as a step that can be undone. */
    public void setTree(ObjectNode file) {
        json.reset();
        form.replace(kind.open(file));
        form.setPlaceholders(List.of());
    }

    public void setValue(T next) {
        setTree(kind.write().apply(next));
    }

    /** The value; or nothing, once the user has been taken to the first error or placeholder. */
    public Optional<T> validated() {
        if (value != null && form.placeholders().isEmpty()) {
            return Optional.of(value);
        }
        Notifications.error(
                errors.isEmpty()
                        ? "Type or accept the marked values first."
                        : errors.getFirst().message());
        explainState();
        return Optional.empty();
    }

    /** Shows problems at their fields, until the next change. */
    public void showProblems(List<Problem> problems) {
        errors = form.mark(problems);
        json.refresh(problems);
        toolbar.show(json.isVisible(), form.canUndo() || json.brokenText() != null);
        showState(errors.isEmpty() ? "" : errorCount(), Tone.BAD);
        errorList.removeAll();
        if (!errors.isEmpty()) {
            errorList.add(new Card(errorCount())
                    .with(Ui.div(
                            "fault-list",
                            errors.stream().limit(ERRORS_LISTED).map(this::link).toArray())));
        }
    }

    private String errorCount() {
        return Words.count(errors.size(), "error");
    }

    private Component link(FormError error) {
        if (error.input() == null && !json.isVisible()) {
            return new NativeButton(error.message(), click -> showJson(true));
        }
        return json.isVisible() ? new Span(error.message()) : new NativeButton(error.message(), click -> error.visit());
    }

    final void showState(String text, Tone tone) {
        boolean isOpen = errors.isEmpty() && !form.placeholders().isEmpty();
        toolbar.showState(isOpen ? "Values missing" : text, isOpen ? Tone.WARNING : tone);
    }

    private void explainState() {
        if (errors.isEmpty() && !form.placeholders().isEmpty()) {
            showJson(false);
            form.visit(form.placeholders().getFirst());
        } else if (errors.isEmpty() || json.isVisible() || errors.getFirst().input() == null) {
            aside.getElement().executeJs("this.focus()");
        } else {
            errors.getFirst().visit();
        }
    }

    private void changed() {
        unsaved.write();
        check();
        listeners.forEach(Runnable::run);
    }

    private void check() {
        List<Problem> problems = json.problems();
        try {
            value = problems.isEmpty() ? kind.read().apply(form.locks().applicablePart(form.tree())) : null;
        } catch (InvalidInputException invalid) {
            value = null;
            problems = invalid.problems();
        }
        showProblems(problems);
        review(value);
    }

    void showJson(boolean shown) {
        if (!shown && json.brokenText() != null) {
            Notifications.error("The form cannot show this text. Fix it, or undo the change.");
            return;
        }
        json.setVisible(shown);
        cards.setVisible(!shown);
        form.refresh();
        check();
    }

    private void undo() {
        boolean wasBroken = json.brokenText() != null;
        json.reset();
        if (wasBroken) {
            changed();
        } else {
            form.undo();
        }
    }
}
