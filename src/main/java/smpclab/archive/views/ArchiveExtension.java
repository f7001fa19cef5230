package smpclab.archive.views;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.groups.Access;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.groups.Permission;
import smpclab.accounts.groups.ShareWithGroup;
import smpclab.accounts.users.Accounts;
import smpclab.archive.Archive;
import smpclab.archive.Verifications;
import smpclab.jobs.JobWatch;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobOrigin;
import smpclab.library.Experiments;
import smpclab.results.ResultExtension;
import smpclab.results.ResultPresentation;
import smpclab.ui.Notifications;
import smpclab.ui.Routes;
import smpclab.ui.help.Markdown;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Adds to a result's page its tags and notes, where it came from, and what can be done with it. */
@org.springframework.stereotype.Component
class ArchiveExtension implements ResultExtension {
    private final Archive archive;
    private final Verifications verifications;
    private final Jobs jobs;
    private final JobWatch watch;
    private final Experiments experiments;
    private final Accounts accounts;
    private final Groups groups;
    private final Access access;

    ArchiveExtension(
            Archive archive,
            Verifications verifications,
            Jobs jobs,
            JobWatch watch,
            Experiments experiments,
            Accounts accounts,
            Groups groups,
            Access access) {
        this.archive = archive;
        this.verifications = verifications;
        this.jobs = jobs;
        this.watch = watch;
        this.experiments = experiments;
        this.accounts = accounts;
        this.groups = groups;
        this.access = access;
    }

    @Override
    public void extend(Actor actor, Job job, ResultPresentation page) {
        UUID id = job.id();
        Permission permission = access.permission(actor, job);
        Card card = new Card("Notes").with(labels(job), facts(actor, job));
        VerificationNotice verification = new VerificationNotice(verifications, watch, actor, id);
        Menu more = new Menu("More").action("Verify", verification::start);
        if (permission.includes(Permission.EDIT)) {
            // The name is in the title and in every download, so the page is made anew.
            Runnable edit = () -> new LabelsDialog(
                            archive, jobs, actor, id, () -> UI.getCurrent().refreshCurrentRoute(false))
                    .open();
            more.action("Name, tags and notes…", edit);
            Button button = Ui.button("Edit", edit);
            button.addThemeVariants(ButtonVariant.SMALL);
            card.actions(button);
        }
        if (job.ownerId().equals(actor.id())) {
            card.add(Ui.styled(
                    new ShareWithGroup(groups, actor, job.groupId(), group -> archive.share(actor, id, group)),
                    "list-search"));
        }
        if (job.inBin()) {
            page.addBanner(new Notice(Tone.WARNING, "This result is in the bin.", "Its links do not open.")
                    .action(Ui.button("Restore", () -> {
                        archive.restore(actor, id);
                        UI.getCurrent().getPage().reload();
                    })));
        } else if (permission.includes(Permission.MANAGE)) {
            more.action("Move to the bin", () -> {
                archive.delete(actor, id);
                Notifications.success("Moved to the bin.");
                UI.getCurrent().navigate(Routes.RESULTS);
            });
        }
        new SettingChanges(jobs, actor)
                .changes(job, List.of())
                .ifPresent(changes -> page.addBanner(Ui.div("changes", changes + ".")));
        page.addAction(more);
        page.addBanner(verification);
        page.addPanel(card);
    }

    private static Div labels(Job job) {
        Div labels = Ui.stack(job.notes().isBlank() ? Ui.hint("No notes yet.") : new Markdown(job.notes()));
        if (!job.tags().isEmpty()) {
            labels.add(Ui.row(job.tags().stream().map(Tags::link).toArray(Anchor[]::new)));
        }
        return labels;
    }

    private Facts facts(Actor actor, Job job) {
        Facts facts = new Facts()
                .fact("Owner", accounts.person(job.ownerId()).displayName())
                .fact("Run", new Moment(job.createdAt()));
        if (!job.origin().equals(JobOrigin.NONE)) {
            facts.fact("Copied from", origin(actor, job.origin()));
        }
        return facts;
    }

    private Object origin(Actor actor, JobOrigin origin) {
        UUID experiment = origin.experimentId();
        try {
            if (experiment != null) {
                return new Anchor(
                        Routes.experiment(experiment),
                        experiments.read(actor, experiment).entry().name());
            }
            Job result = jobs.get(actor, Objects.requireNonNull(origin.jobId()));
            return new Anchor(Routes.result(result.id()), result.name());
        } catch (NotFoundException hidden) {
            return (experiment != null ? "An experiment" : "A result") + " that is deleted, or not shared with you";
        }
    }
}
