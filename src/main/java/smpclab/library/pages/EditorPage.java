package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.groups.Permission;
import smpclab.accounts.groups.ShareWithGroup;
import smpclab.library.Entry;
import smpclab.library.Library;
import smpclab.library.Origin;
import smpclab.library.Saved;
import smpclab.library.editor.Editor;
import smpclab.ui.Notifications;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/**
 * The page of a stored or a new plant or experiment: its editor, with saving, sharing and what to do in a conflict.
 *
 * @param <T> what is edited
 */
abstract class EditorPage<T> extends Div implements BeforeEnterObserver, HasDynamicTitle {

    /** An editor on something that is not stored yet. */
    record Unsaved<T>(Editor<T> editor, @Nullable Origin origin) {}

    final Actor actor;
    private final Library<T> library;
    private final Groups groups;
    private final String list;
    private final Div conflict = Ui.div("contents");
    private String title = "";
    private @Nullable Entry stored;
    private @Nullable Origin origin;

    EditorPage(Actor actor, Library<T> library, Groups groups, String list) {
        this.actor = actor;
        this.library = library;
        this.groups = groups;
        this.list = list;
        addClassName("page");
    }

    abstract Editor<T> editorOn(T value);

    abstract Unsaved<T> unsaved(QueryParameters query);

    /** The buttons of the editor's bar, given the one that saves. */
    abstract List<Component> actions(Editor<T> editor, Button save);

    @Nullable
    Entry stored() {
        return stored;
    }

    @Nullable
    Origin origin() {
        return origin;
    }

    @Override
    public String getPageTitle() {
        return Ui.title(title);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        Optional<UUID> id = event.getRouteParameters().get("id").map(UUID::fromString);
        QueryParameters query = event.getLocation().getQueryParameters();
        String key = id.map(own -> list + "/" + own)
                .orElseGet(() -> new Location(list + "/new", query.excluding(Editor.IMPORT, Editor.DRAFT))
                        .getPathWithQueryParameters());
        try {
            id.ifPresentOrElse(own -> open(own, query), () -> start(unsaved(query), key, query));
        } catch (NotFoundException gone) {
            // A draft is whole, and outlives what it started from.
            if (!start(unsaved(QueryParameters.empty()), key, query)) {
                throw gone;
            }
        }
    }

    /** Says whether the address named a draft. */
    private boolean start(Unsaved<T> unsaved, String key, QueryParameters query) {
        Editor<T> editor = unsaved.editor();
        stored = null;
        origin = unsaved.origin();
        boolean hasDraft = editor.startDraft(key, query);
        show(editor);
        if (!hasDraft && query.getParameters().containsKey(Editor.IMPORT)) {
            editor.openImport("");
        }
        return hasDraft;
    }

    private void open(UUID id, QueryParameters query) {
        Saved<T> saved = library.read(actor, id);
        Editor<T> editor = editorOn(saved.value());
        stored = saved.entry();
        origin = saved.entry().origin();
        editor.resumeDraft(address(saved.entry()), query, saved.entry().version());
        show(editor);
    }

    private String address(Entry entry) {
        return list + "/" + entry.id();
    }

    private void show(Editor<T> editor) {
        Entry entry = stored;
        boolean updates = entry == null || (entry.permission().includes(Permission.EDIT) && !entry.inBin());
        Button save = Ui.button(
                updates ? "Save" : "Save a copy",
                () -> editor.validated().ifPresent(value -> {
                    if (updates) {
                        save(editor, value);
                    } else {
                        saveCopy(editor, value);
                    }
                }));
        editor.addActions(actions(editor, save).toArray(Component[]::new));
        PageHeader header = new PageHeader("").parent(library.noun().equals("plant") ? "Plants" : "Experiments", list);
        Runnable describe = () -> describe(header, editor);
        editor.addChangeListener(describe);
        describe.run();
        removeAll();
        conflict.removeAll();
        add(header);
        if (entry != null) {
            addStoredParts(header, editor, entry);
        }
        add(conflict, editor);
    }

    private void describe(PageHeader header, Editor<T> editor) {
        title = editor.name().isBlank() ? "New " + library.noun() : editor.name();
        String state =
                editor.isChanged() ? "Not saved yet, but kept as a draft" : stored == null ? "Not saved yet" : "Saved";
        header.title(title);
        if (origin == null) {
            header.subtitle(state);
        } else {
            header.subtitle(state + " · copied from ", new Anchor(addressOf(origin), origin.name()));
        }
    }

    private static String addressOf(Origin origin) {
        return switch (origin.kind()) {
            case EXAMPLE -> Routes.experimentFromExample(origin.reference());
            case PLANT -> Routes.plant(UUID.fromString(origin.reference()));
            case EXPERIMENT -> Routes.experiment(UUID.fromString(origin.reference()));
            case RESULT -> Routes.result(UUID.fromString(origin.reference()));
        };
    }

    private void addStoredParts(PageHeader header, Editor<T> editor, Entry entry) {
        if (entry.inBin()) {
            add(new Notice(Tone.WARNING, "This " + library.noun() + " is in the bin.")
                    .action(Ui.button("Restore", () -> {
                        library.restore(actor, entry.id());
                        open(entry.id(), QueryParameters.empty());
                    })));
            return;
        }
        if (!entry.permission().includes(Permission.EDIT)) {
            add(new Notice(Tone.NEUTRAL, "Shared with you to view.", "Try any change: the original stays as it is."));
        }
        Menu more = new Menu("More")
                .action("Save as a copy", () -> editor.validated().ifPresent(value -> saveCopy(editor, value)));
        if (entry.ownerId().equals(actor.id())) {
            header.actions(Ui.styled(
                    new ShareWithGroup(
                            groups, actor, entry.groupId(), group -> library.share(actor, entry.id(), group)),
                    "share-field"));
        }
        if (entry.permission().includes(Permission.MANAGE)) {
            more.action("Move to the bin", () -> {
                library.delete(actor, entry.id());
                Notifications.success("“" + entry.name() + "” is in the bin.");
                UI.getCurrent().navigate(list);
            });
        }
        header.actions(more);
    }

    /** Stores the value, and says under which id; or shows the conflict that prevents it. */
    Optional<UUID> save(Editor<T> editor, T value) {
        Entry entry = stored;
        if (entry == null) {
            return Optional.of(created(editor, library.create(actor, value, origin)));
        }
        try {
            return Optional.of(update(editor, entry, editor.version(), value));
        } catch (ConflictException newer) {
            Saved<T> theirs = library.read(actor, entry.id());
            if (!theirs.entry().inBin() && editor.follow(theirs)) {
                return editor.validated().map(renamed -> update(editor, entry, editor.version(), renamed));
            }
            showConflict(editor, theirs.entry(), newer);
            return Optional.empty();
        }
    }

    private UUID update(Editor<T> editor, Entry entry, long version, T value) {
        Entry saved = library.update(actor, entry.id(), version, value).entry();
        stored = saved;
        editor.saved(saved.version());
        conflict.removeAll();
        Notifications.success("Saved.");
        return saved.id();
    }

    private void saveCopy(Editor<T> editor, T value) {
        Entry original = stored;
        created(
                editor,
                original == null ? library.create(actor, value, origin) : library.createCopy(actor, original, value));
    }

    private UUID created(Editor<T> editor, Saved<T> saved) {
        editor.saved(0);
        Notifications.success("Saved as “" + saved.entry().name() + "”.");
        UI.getCurrent().navigate(address(saved.entry()));
        return saved.entry().id();
    }

    private void showConflict(Editor<T> editor, Entry theirs, ConflictException refusal) {
        if (theirs.inBin()) {
            throw refusal;
        }
        conflict.removeAll();
        Notice notice = new Notice(
                        Tone.WARNING,
                        "Not saved: this " + library.noun() + " was changed since you opened it.",
                        "All that you typed is still here.")
                .action(Ui.button(
                        "Save mine as a copy", () -> editor.validated().ifPresent(value -> saveCopy(editor, value))))
                .action(Ui.button(
                        "Overwrite theirs",
                        () -> editor.validated().ifPresent(value -> overwrite(editor, theirs, value))))
                .action(Ui.button("Show theirs", () -> showTheirs(editor, theirs)));
        conflict.add(notice);
        notice.getElement().setAttribute("role", "alert").executeJs("this.scrollIntoView({block: 'center'})");
    }

    private void overwrite(Editor<T> editor, Entry theirs, T value) {
        try {
            update(editor, theirs, theirs.version(), value);
        } catch (ConflictException newerStill) {
            showConflict(editor, library.read(actor, theirs.id()).entry(), newerStill);
        }
    }

    private void showTheirs(Editor<T> editor, Entry theirs) {
        Saved<T> latest = library.read(actor, theirs.id());
        stored = latest.entry();
        editor.setValue(latest.value());
        editor.saved(latest.entry().version());
        conflict.removeAll();
        conflict.add(new Notice(Tone.NEUTRAL, "This is the newer version.", "Undo brings yours back."));
    }
}
