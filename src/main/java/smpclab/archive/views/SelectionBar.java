package smpclab.archive.views;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Refusal;
import smpclab.archive.Archive;
import smpclab.archive.Exchange;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.DownloadLink;
import smpclab.ui.widgets.Ui;

/** What can be done with the ticked results. The ticks outlast a change of page or search, and Back. */
final class SelectionBar extends Div {
    private final transient Actor actor;
    private final transient Archive archive;
    private final transient Exchange exchange;
    private final transient Runnable redraw;
    private final transient Map<UUID, Job> ticked = new LinkedHashMap<>();
    private transient List<UUID> listed = List.of();

    /** What a browser tab keeps of the ticks while it shows another page. */
    private record Kept(List<UUID> ids) {}

    SelectionBar(Actor actor, Jobs jobs, Archive archive, Exchange exchange, Runnable redraw) {
        this.actor = actor;
        this.archive = archive;
        this.exchange = exchange;
        this.redraw = redraw;
        addClassName("selection-bar");
        Kept kept = ComponentUtil.getData(UI.getCurrent(), Kept.class);
        for (UUID id : kept == null ? List.<UUID>of() : kept.ids()) {
            try {
                ticked.put(id, jobs.outsideBin(actor, id));
            } catch (NotFoundException deleted) {
                // Its tick goes with it.
            }
        }
        update();
    }

    /** Tells which results are on the screen. */
    void setListed(List<Job> jobs) {
        listed = jobs.stream().map(Job::id).toList();
    }

    boolean contains(Job job) {
        return ticked.containsKey(job.id());
    }

    void set(Job job, boolean selected) {
        if (selected) {
            ticked.put(job.id(), job);
        } else {
            ticked.remove(job.id());
        }
        update();
    }

    private void update() {
        ComponentUtil.setData(UI.getCurrent(), Kept.class, new Kept(List.copyOf(ticked.keySet())));
        List<UUID> done = ticked.values().stream()
                .filter(each -> each.state() == JobState.DONE)
                .map(Job::id)
                .toList();
        boolean comparable = done.size() >= CompareView.MIN_RESULTS && done.size() <= CompareView.MAX_RESULTS;
        Button export = Ui.button("Export", () -> export(done));
        export.setEnabled(!done.isEmpty());
        removeAll();
        add(
                Ui.span("strong", Numbers.count(ticked.size()) + " selected"),
                comparable
                        ? Ui.linkButton("Compare", CompareView.address(done))
                        : Ui.span("hint", "Compare takes two to six finished results."),
                export,
                Ui.button("Move to the bin", this::askOrDelete),
                Ui.button("Clear", this::clear));
        setVisible(!ticked.isEmpty());
    }

    /** The file is made first, so that a selection which is too large gets a message and not a broken download. */
    private void export(List<UUID> ids) {
        byte[] file = exchange.export(actor, ids);
        Dialog dialog = new Dialog(Ui.paragraph("One file holds " + Words.count(ids.size(), "result")
                + ", with names, tags and notes. Any lab reads it with Import on its Results page."));
        DownloadLink download =
                new DownloadLink("Download", "smpc-lab-results.json", "application/json", out -> out.write(file));
        dialog.setHeaderTitle("Export");
        dialog.setWidth("440px");
        dialog.getFooter().add(Ui.button("Close", dialog::close), Ui.styled(download, "button primary"));
        dialog.open();
    }

    private void askOrDelete() {
        List<UUID> all = List.copyOf(ticked.keySet());
        List<UUID> shown = all.stream().filter(listed::contains).toList();
        List<String> hidden = ticked.values().stream()
                .filter(job -> !shown.contains(job.id()))
                .map(Job::name)
                .toList();
        if (hidden.isEmpty()) {
            delete(all);
            return;
        }
        var question = new ConfirmDialog(
                "Move " + Words.count(all.size(), "result") + " to the bin?",
                Numbers.count(hidden.size()) + " of them " + (hidden.size() == 1 ? "is" : "are")
                        + " not in the list that you see: " + Words.excerpt(String.join(", ", hidden)),
                "Move all",
                confirmed -> delete(all));
        question.setCancelable(true);
        if (!shown.isEmpty()) {
            question.setRejectButton("Move only the " + shown.size() + " shown", rejected -> delete(shown), "tertiary");
        }
        question.open();
    }

    /** A colleague's result among them does not hold up the others. */
    private void delete(List<UUID> ids) {
        int moved = 0;
        String refusal = "";
        for (UUID id : ids) {
            try {
                archive.delete(actor, id);
                moved++;
            } catch (Refusal refused) {
                refusal = refused.getMessage();
            }
        }
        if (moved < ids.size()) {
            Notifications.error("Left " + Words.count(ids.size() - moved, "result") + " in place. " + refusal);
        }
        clear();
        if (moved > 0) {
            Notifications.success("Moved " + Words.count(moved, "result") + " to the bin.");
        }
    }

    private void clear() {
        ticked.clear();
        update();
        redraw.run();
    }
}
