package smpclab.library.editor;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.Actor;
import smpclab.engine.text.Words;
import smpclab.formats.FieldPath;
import smpclab.formats.Trees;
import smpclab.library.Drafts;
import smpclab.library.OpenDraft;
import smpclab.library.editor.ImportDialog.Unfinished;
import smpclab.library.form.Form;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Keeps what an editor has changed as a draft, brings it back, and offers the user's other drafts of the same thing. */
final class UnsavedWork extends Div {

    private final Editor<?> editor;
    private final Form form;
    private final JsonView json;
    private final FileKind<?> kind;
    private final Actor actor;
    private final Drafts drafts;
    private final Div restored = Ui.div("contents");
    private final Div offered = Ui.div("contents");
    private ObjectNode start;
    private long startVersion;
    /** What the changes started from. For a draft, that may be older than the start. */
    private long version;

    private Draft.@Nullable Base base;
    private @Nullable OpenDraft draft;
    private Unfinished openImport = Unfinished.NOTHING;

    UnsavedWork(Editor<?> editor, JsonView json, FileKind<?> kind, Actor actor, Drafts drafts, ObjectNode start) {
        this.editor = editor;
        this.form = editor.form;
        this.json = json;
        this.kind = kind;
        this.actor = actor;
        this.drafts = drafts;
        this.start = start;
        addClassName("contents");
        add(restored, offered);
    }

    ObjectNode unchanged() {
        return start;
    }

    boolean isChanged() {
        return json.brokenText() != null
                || !form.tree().equals(start)
                || !form.placeholders().isEmpty();
    }

    void keepImport(Unfinished held) {
        openImport = held;
        write();
    }

    void resume(String key, QueryParameters address, long storedVersion) {
        startFrom(start, storedVersion);
        OpenDraft own = address.getSingleParameter(Editor.DRAFT)
                .map(id -> drafts.open(actor, key, id))
                .orElseGet(() -> drafts.latest(actor, key));
        take(own);
        offerOther(own);
    }

    boolean start(String key, QueryParameters address) {
        OpenDraft own =
                drafts.open(actor, key, address.getSingleParameter(Editor.DRAFT).orElse(""));
        boolean exists = own.content().isPresent();
        take(own);
        if (!exists) {
            offerOther(own);
        }
        return exists;
    }

    /** The form's own draft stays when another is opened, and is offered in turn. */
    private void offerOther(OpenDraft own) {
        offered.removeAll();
        OpenDraft other = drafts.other(actor, own);
        other.content()
                .map(Draft::read)
                .ifPresent(kept -> offered.add(new Notice(
                                Tone.NEUTRAL,
                                "You have another draft, “" + Words.excerpt(kind.name(kept.tree())) + "”.",
                                kept.differenceFrom(form.tree()))
                        .action(Ui.button("Open the draft", () -> {
                            take(other);
                            offerOther(other);
                        }))
                        .action(Ui.button("Discard it", () -> {
                            other.discard();
                            offerOther(own);
                        }))));
    }

    private void take(OpenDraft own) {
        // Bringing a draft back does not write it, so a tab that only looks disturbs no other.
        draft = null;
        own.content().map(Draft::read).ifPresent(this::restore);
        draft = own;
        if (!own.id().isEmpty()) {
            showInAddress(own);
        }
    }

    private void restore(Draft kept) {

        restored.removeAll();
        json.reset();
        form.replace(kept.over(start, form.locks()));
        form.setPlaceholders(Objects.requireNonNullElse(kept.placeholders(), List.<String>of()).stream()
                .map(FieldPath::parse)
                .toList());
        String brokenJson = kept.brokenJson();
        if (brokenJson != null) {
            editor.showJson(true);
            json.take(brokenJson);
        }
        if (isChanged()) {
            version = kept.version();
            base = kept.base();
            String since = version == startVersion || follow(start, startVersion)
                    ? ""
                    : " The saved " + kind.noun() + " has changed since.";
            restored.add(new Notice(
                            Tone.NEUTRAL,
                            "Your draft is back.",
                            "These are the changes that you made last time." + since)
                    .action(Ui.button("Discard changes", () -> {
                        startFrom(start, startVersion);
                        editor.setTree(start);
                    })));
        }
        Unfinished unfinished = kept.openImport();
        if (unfinished != null) {
            editor.resumeImport(unfinished);
        }
    }

    private void startFrom(ObjectNode stored, long storedVersion) {
        start = stored;
        startVersion = storedVersion;
        version = storedVersion;
        base = Draft.Base.of(kind, stored);
        restored.removeAll();
    }

    void saved(long storedVersion) {
        startFrom(form.tree(), storedVersion);
        write();
    }

    void wasRun() {
        if (draft != null) {
            draft.markAsRun();
        }
    }

    /** Goes on from a newer version if that was only renamed or shared, and says whether it was. */
    boolean follow(ObjectNode stored, long storedVersion) {
        Draft.Base old = base;
        Draft.Base now = Draft.Base.of(kind, stored);
        if (old == null || !old.digest().equals(now.digest())) {
            return false;
        }
        startFrom(stored, storedVersion);
        if (editor.name().equals(old.name())) {
            form.change(tree -> Trees.put(tree, kind.namePath(), StringNode.valueOf(now.name())));
        }
        return true;
    }

    long version() {
        return version;
    }

    void write() {
        if (draft == null) {
            return;
        }
        boolean imports = !openImport.equals(Unfinished.NOTHING);
        if (isChanged() || imports) {
            List<String> placeholders =
                    form.placeholders().stream().map(FieldPath::toString).toList();
            draft.write(
                    Words.excerpt(editor.name()),
                    new Draft(form.tree(), json.brokenText(), imports ? openImport : null, placeholders, version, base)
                            .write());
        } else {
            draft.discard();
        }
        showInAddress(draft);
    }

    /** So a reload or the back button finds this tab's own draft, and opens no empty dialog over it. */
    private void showInAddress(OpenDraft own) {
        getElement().executeJs("""
                const url = new URL(location);
                url.searchParams.delete($0);
                if ($2) url.searchParams.set($1, $2); else url.searchParams.delete($1);
                if (this.isConnected && url.href !== location.href) history.replaceState(history.state, '', url);""", Editor.IMPORT, Editor.DRAFT, own.id());
    }
}
