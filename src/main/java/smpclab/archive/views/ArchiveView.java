package smpclab.archive.views;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import smpclab.accounts.Actor;
import smpclab.accounts.Person;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.CurrentActor;
import smpclab.archive.Archive;
import smpclab.archive.Exchange;
import smpclab.archive.Filter;
import smpclab.archive.Search;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import smpclab.ui.Routes;
import smpclab.ui.Uploads;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Pager;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** All results that the reader may see, with the search in the address. */
@Route(Routes.RESULTS)
@PageTitle("Results · SMPC Lab")
@PermitAll
class ArchiveView extends Div implements BeforeEnterObserver {
    private static final int PAGE_SIZE = 25;

    private final transient Actor actor;
    private final transient Search search;
    private final transient Jobs jobs;
    private final transient Exchange exchange;
    private final transient Accounts accounts;
    private final transient Groups groups;
    private final FilterBar filters;
    private final SelectionBar selection;
    private final Div outcome = Ui.div("contents");
    private final Div rows = Ui.div("contents");

    ArchiveView(
            CurrentActor current,
            Search search,
            Jobs jobs,
            Archive archive,
            Exchange exchange,
            Accounts accounts,
            Groups groups) {
        this.search = search;
        this.jobs = jobs;
        this.exchange = exchange;
        this.accounts = accounts;
        this.groups = groups;
        actor = current.get();
        filters = new FilterBar(search, actor, () -> {
            Ui.showQuery(address(0));
            show(0);
        });
        selection = new SelectionBar(actor, jobs, archive, exchange, () -> show(0));
        Upload upload = Uploads.of("Import…", this::importFile);
        upload.setDropAllowed(false);
        PageHeader header = new PageHeader("Results")
                .subtitle("Your own, and those of your groups. Tick some to compare or export them.")
                .actions(
                        Ui.linkButton("Bin", Routes.BIN), upload, Ui.mainLink("New experiment", Routes.NEW_EXPERIMENT));
        addClassName("page");
        add(header, outcome, new Card().with(filters, rows), selection);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        QueryParameters query = event.getLocation().getQueryParameters();
        filters.show(query);
        show(Pager.pageOf(query));
    }

    private String address(int page) {
        Map<String, String> query = filters.filter().parameters();
        if (page > 0) {
            query.put("page", String.valueOf(page + 1));
        }
        return new Location(Routes.RESULTS, QueryParameters.simple(query)).getPathWithQueryParameters();
    }

    private void show(int number) {
        Filter filter = filters.filter();
        Page<Job> page = search.find(actor, filter, PageRequest.of(number, PAGE_SIZE));
        if (page.isEmpty() && number > 0) {
            show(Math.max(0, page.getTotalPages() - 1));
            return;
        }
        boolean filtered = !filter.parameters().isEmpty();
        filters.setVisible(filtered || !page.isEmpty());
        selection.setListed(page.getContent());
        rows.removeAll();
        if (page.isEmpty()) {
            rows.add(
                    filtered
                            ? new EmptyState(
                                    "Nothing found",
                                    "No result fits all of these.",
                                    Ui.linkButton("Show all", Routes.RESULTS))
                            : new EmptyState(
                                    "No results yet",
                                    "Whatever you run is kept here.",
                                    Ui.linkButton("Run an example", Routes.HOME)));
            return;
        }
        Map<UUID, Person> owners =
                accounts.people(page.stream().map(Job::ownerId).distinct().toList());
        SettingChanges settings = new SettingChanges(jobs, actor);
        List<Job> listed = page.getContent();
        Div entries = Ui.div("entries");
        for (int i = 0; i < listed.size(); i++) {
            Job job = listed.get(i);
            entries.add(row(
                    job,
                    Objects.requireNonNull(owners.get(job.ownerId())),
                    settings.changes(job, listed.subList(i + 1, listed.size()))));
        }
        rows.add(entries, new Pager(page, this::address));
    }

    private Component row(Job job, Person owner, Optional<String> changes) {
        Checkbox tick = new Checkbox(selection.contains(job));
        tick.setAriaLabel("Select " + job.name());
        tick.addValueChangeListener(change -> selection.set(job, change.getValue()));
        Div title = Ui.row(new Anchor(Routes.result(job.id()), job.name()));
        if (job.state() != JobState.DONE) {
            title.add(Ui.badge(Words.keyword(job.state()), job.state() == JobState.FAILED ? Tone.BAD : Tone.NEUTRAL));
        }

        job.tags().forEach(tag -> title.add(Tags.link(tag)));
        String summary = job.summary().isEmpty() ? "" : " · " + job.summary();
        String group = Optional.ofNullable(job.groupId())
                .flatMap(groups::name)
                .map(name -> name + " · ")
                .orElse("");
        String by = owner.id().equals(actor.id()) ? "" : owner.displayName() + " · ";
        return Ui.div(
                "entry ticked",
                tick,
                Ui.div("titles", title, Ui.div("changes", changes.orElse("")), Ui.hint(job.plantName() + summary)),
                Ui.span("hint", by + group, new Moment(job.createdAt())));
    }

    private void importFile(String name, byte[] file) {
        outcome.removeAll();
        try {
            Exchange.ImportCounts imported = exchange.importFile(actor, file);
            String had = imported.alreadyHere() == 0
                    ? ""
                    : "You had " + Numbers.count(imported.alreadyHere()) + " already, here or in the bin.";
            outcome.add(new Notice(Tone.GOOD, "Imported " + Words.count(imported.added(), "result") + ".", had));
            show(0);
        } catch (InvalidInputException refused) {
            outcome.add(new Notice(
                    Tone.BAD,
                    "Nothing was imported from " + name + ".",
                    refused.problems().getFirst().message()));
        }
    }
}
