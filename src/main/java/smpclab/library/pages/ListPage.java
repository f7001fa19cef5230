package smpclab.library.pages;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import smpclab.accounts.Actor;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.groups.Permission;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.library.Drafts;
import smpclab.library.Entry;
import smpclab.library.Library;
import smpclab.library.editor.Editor;
import smpclab.library.form.Inputs;
import smpclab.ui.Notifications;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Pager;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** A list of stored plants or experiments, with its search and its page in the address. */
abstract class ListPage extends Div implements BeforeEnterObserver {

    private static final int PAGE_SIZE = 25;
    private static final int DRAFTS_UNFOLDED = 10;

    final Actor actor;
    private final Library<?> library;
    private final Drafts drafts;
    private final Groups groups;
    private final String route;
    private final TextField search = Ui.styled(new TextField(), "list-search");
    private final Div deleted = Ui.div("contents");
    private final Div rows = Ui.div("contents");
    private final Div unsaved = Ui.div("contents");
    private int pageNumber;

    ListPage(PageHeader header, String route, Library<?> library, Actor actor, Drafts drafts, Groups groups) {
        this.actor = actor;
        this.library = library;
        this.drafts = drafts;
        this.groups = groups;
        this.route = route;
        search.setAriaLabel("Search " + library.noun() + "s");
        search.setPlaceholder("Search");
        search.setClearButtonVisible(true);
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.addValueChangeListener(typed -> {
            if (typed.isFromClient()) {
                pageNumber = 0;
                Ui.showQuery(address(0));
                refresh();
            }
        });
        header.actions(
                Ui.linkButton("Import…", route + "/new?" + Editor.IMPORT),
                Ui.mainLink("New " + library.noun(), route + "/new"));
        addClassName("page");
        add(header, deleted, new Card().with(search, rows), unsaved);
    }

    /** What is shown before the first one is saved. */
    abstract EmptyState nothingYet();

    /** The button of a row. */
    abstract Component mainAction(Entry entry);

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        QueryParameters query = event.getLocation().getQueryParameters();
        search.setValue(query.getSingleParameter("q").orElse(""));
        pageNumber = Pager.pageOf(query);
        deleted.removeAll();
        refresh();
    }

    private String address(int page) {
        Map<String, String> query = new LinkedHashMap<>();
        if (!search.isEmpty()) {
            query.put("q", search.getValue());
        }
        if (page > 0) {
            query.put("page", String.valueOf(page + 1));
        }
        return new Location(route, QueryParameters.simple(query)).getPathWithQueryParameters();
    }

    private void refresh() {
        Page<Entry> page = library.search(actor, search.getValue(), PageRequest.of(pageNumber, PAGE_SIZE));
        if (page.isEmpty() && pageNumber > 0) {
            pageNumber = Math.max(0, page.getTotalPages() - 1);
            refresh();
            return;
        }
        rows.removeAll();
        search.setVisible(!page.isEmpty() || !search.isEmpty());
        if (!page.isEmpty()) {
            rows.add(Ui.div("entries", page.stream().map(this::row).toArray()), new Pager(page, this::address));
        } else {
            rows.add(
                    search.isEmpty()
                            ? nothingYet()
                            : new EmptyState("Nothing found", "No " + library.noun() + " has all of these words."));
        }
        showDrafts();
    }

    private Component row(Entry entry) {
        Menu more = Ui.styled(new Menu("More"), "quiet").action("Copy", () -> {
            Notifications.success(
                    "Saved as “" + library.copy(actor, entry.id()).entry().name() + "”.");
            refresh();
        });
        if (entry.permission().includes(Permission.EDIT)) {
            more.action("Rename…", () -> rename(entry));
        }
        if (entry.permission().includes(Permission.MANAGE)) {
            more.action("Move to the bin", () -> delete(entry));
        }
        Div title = Ui.row(new Anchor(route + "/" + entry.id(), entry.name()));
        Optional.ofNullable(entry.groupId())
                .flatMap(groups::name)
                .ifPresent(group -> title.add(Ui.badge(group, Tone.NEUTRAL)));
        return Ui.div(
                "entry",
                Ui.div("titles", title, Ui.hint(entry.summary())),
                Ui.span("hint", new Moment(entry.updatedAt())),
                Ui.div("actions", mainAction(entry), more));
    }

    private void rename(Entry entry) {
        TextField name = new TextField("Name", entry.name(), "");
        name.setWidthFull();
        name.setAutofocus(true);
        name.setAutoselect(true);
        name.setManualValidation(true);
        name.setValueChangeMode(ValueChangeMode.EAGER);
        Dialog dialog = new Dialog(name);
        Runnable confirm = () -> {
            try {
                library.rename(actor, entry.id(), name.getValue());
                dialog.close();
                refresh();
            } catch (InvalidInputException refused) {
                name.setErrorMessage(refused.getMessage());
                name.setInvalid(true);
            }
        };
        name.addKeyPressListener(Key.ENTER, press -> confirm.run());
        dialog.setHeaderTitle("Rename the " + library.noun());
        dialog.setWidth("420px");
        dialog.getFooter().add(Ui.button("Cancel", dialog::close), Ui.mainButton("Rename", confirm));
        dialog.open();
    }

    private void delete(Entry entry) {
        library.delete(actor, entry.id());
        deleted.removeAll();
        deleted.add(new Notice(
                        Tone.NEUTRAL, "", "“" + entry.name() + "” is in the ", new Anchor(Routes.BIN, "bin"), ".")
                .action(Ui.button("Restore", () -> {
                    library.restore(actor, entry.id());
                    deleted.removeAll();
                    refresh();
                })));
        refresh();
    }

    private void showDrafts() {
        unsaved.removeAll();
        List<Component> all =
                drafts.list(actor, route + "/").stream().map(this::row).toList();
        if (all.isEmpty()) {
            return;
        }
        Card card = new Card("Drafts")
                .hint("What you changed and did not save.")
                .with(Ui.div("entries", all.stream().limit(DRAFTS_UNFOLDED).toArray()));
        if (all.size() > DRAFTS_UNFOLDED) {
            card.with(new Fold(
                    Words.count(all.size() - DRAFTS_UNFOLDED, "older draft"),
                    Ui.div("entries", all.stream().skip(DRAFTS_UNFOLDED).toArray())));
        }
        unsaved.add(card);
    }

    private Component row(Drafts.Listed draft) {
        String address = draft.key() + (draft.key().contains("?") ? "&" : "?") + Editor.DRAFT + "=" + draft.id();
        Div titles = Ui.div(
                "titles",
                Ui.row(new Anchor(address, draft.title().isBlank() ? "New " + library.noun() : draft.title())));
        if (!draft.key().startsWith(route + "/new")) {
            titles.add(Ui.hint("Changes to a saved " + library.noun()));
        }
        Button discard = Inputs.tool("Discard", () -> {
            if (!drafts.discard(actor, draft)) {
                Notifications.error("This draft has changed since the list was shown, so it was not discarded.");
            }
            showDrafts();
        });
        return Ui.div("entry", titles, Ui.span("hint", new Moment(draft.updatedAt())), Ui.div("actions", discard));
    }
}
