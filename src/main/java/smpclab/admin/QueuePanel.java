package smpclab.admin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Code;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.Registration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import smpclab.accounts.Actor;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.jobs.QueueOverview;
import smpclab.jobs.QueueOverview.Entry;
import smpclab.jobs.QueueOverview.Snapshot;
import smpclab.jobs.QueueOverview.WorkerStatus;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The jobs that wait or run, and the workers, kept up to date. */
final class QueuePanel extends Div {
    private static final int SHOWN = 50;
    private static final int REFRESH_MILLISECONDS = 2000;

    private final Actor actor;
    private final QueueOverview queue;
    private final Notice noWorker = new Notice(
            Tone.WARNING,
            "No worker takes jobs.",
            "They wait until you start ",
            new Code("lab worker"),
            " of this version, or the lab with threads of its own.");
    private final DataTable jobs =
            new DataTable("Queue").columns("Owner", "Job").numbers("Progress", "");
    private final Paragraph count = Ui.hint();
    private final DataTable workers =
            new DataTable("Workers").columns("Process", "Version", "State").numbers("Busy threads");
    private final Map<UUID, LiveCells> rows = new HashMap<>();

    /** The cells of a row that change. The row itself stays, so that its button keeps the keyboard's focus. */
    private record LiveCells(Span age, Span progress) {}

    QueuePanel(Actor actor, QueueOverview queue) {
        this.actor = actor;
        this.queue = queue;
        addClassName("page");
        add(
                noWorker,
                new Card("Queue")
                        .hint(
                                "Grading goes first, and users get equal shares of the rest. What a job is about stays private.")
                        .with(jobs, count),
                new Card("Workers")
                        .hint("The processes that compute, the lab's own included.")
                        .with(workers));
        refresh();
        addAttachListener(attach -> refreshWhileShown(attach.getUI()));
    }

    private void refreshWhileShown(UI ui) {
        ui.setPollInterval(REFRESH_MILLISECONDS);
        Registration polling = ui.addPollListener(poll -> refresh());
        addDetachListener(detach -> {
            polling.remove();
            ui.setPollInterval(-1);
            detach.unregisterListener();
        });
    }

    private void refresh() {
        Snapshot now = queue.snapshot(actor, SHOWN);
        showJobs(now.oldest());
        count.setText(
                now.jobs() == 0
                        ? "No job is waiting or running."
                        : now.jobs() > SHOWN
                                ? "The oldest " + SHOWN + " of " + Numbers.count(now.jobs()) + " jobs."
                                : Words.count(now.jobs(), "job") + ".");
        noWorker.setVisible(now.workers().stream().noneMatch(worker -> worker.alive() && worker.sameEngine()));
        workers.clearRows();
        now.workers()
                .forEach(worker -> workers.row(
                        worker.name(), worker.version(), state(worker), worker.busy() + " of " + worker.threads()));
        if (now.workers().isEmpty()) {
            workers.row("None has reported in the last hour.");
        }
    }

    private void showJobs(List<Entry> entries) {
        if (!rows.keySet().equals(entries.stream().map(Entry::id).collect(Collectors.toSet()))) {
            rows.clear();
            jobs.clearRows();
        }
        for (Entry entry : entries) {
            LiveCells cells = rows.computeIfAbsent(entry.id(), id -> addRow(entry));
            cells.age().setText(Numbers.duration(entry.secondsQueued()));
            cells.progress().setText((int) (100 * entry.progress()) + " %");
        }
        jobs.setVisible(!entries.isEmpty());
    }

    private LiveCells addRow(Entry entry) {
        Button cancel = Ui.button(
                "Cancel",
                () -> Confirmation.ask(
                        "Cancel the job of " + entry.owner() + "?",
                        "Its work so far is lost. If it is a student’s attempt, that is not used up, but must be submitted again.",
                        "Cancel the job",
                        () -> {
                            queue.cancel(actor, entry.id());
                            Notifications.success("The job is cancelled.");
                            refresh();
                        }));
        cancel.addThemeVariants(ButtonVariant.SMALL);
        cancel.setAriaLabel("Cancel the job of " + entry.owner());
        var cells = new LiveCells(new Span(), new Span());
        var size =
                Ui.hint("About " + Numbers.duration(entry.secondsOfWork()) + " of work, queued ", cells.age(), " ago");
        jobs.row(entry.owner(), new Div(new Span(entry.purpose()), size), cells.progress(), cancel);
        return cells;
    }

    private static Component state(WorkerStatus worker) {
        if (!worker.alive()) {
            return Ui.badge("Not responding", Tone.BAD);
        }
        return worker.sameEngine()
                ? Ui.badge("Ready", Tone.GOOD)
                : Ui.badge("Other engine: takes no jobs", Tone.WARNING);
    }
}
