package smpclab.results;

import com.vaadin.flow.component.html.Div;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Histogram;
import smpclab.engine.result.Result;
import smpclab.jobs.JobStore;
import smpclab.jobs.JobWatch;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.reports.Conclusion;
import smpclab.results.external.WaitingPanel;
import smpclab.results.parts.JobProgressBar;
import smpclab.results.plots.CostPlot;
import smpclab.results.state.Launcher;
import smpclab.results.state.Tab;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Ui;

/** A job that has no result: its progress with the histogram so far, or why it ended and how to go on. */
final class UnfinishedJob extends Div {
    private static final long NANOS_BETWEEN_HISTOGRAMS = 900_000_000;

    private final transient Job job;
    private final transient JobStore store;
    private Card card = new Card();
    private @Nullable Chart histogram;
    private long lookedAt = System.nanoTime() - NANOS_BETWEEN_HISTOGRAMS;

    /** @param reload shows the job anew, once it has stopped waiting or has ended */
    UnfinishedJob(
            Job job,
            Launcher launcher,
            JobStore store,
            JobWatch watch,
            Supplier<WaitingPanel> waiting,
            Runnable reload) {
        this.job = job;
        this.store = store;
        Experiment experiment = launcher.submitted();
        PageHeader header = new PageHeader(job.name()).subtitle(Conclusion.setting(experiment));
        addClassName("page");
        add(header);
        if (job.state().ended()) {
            add(card.with(ending(launcher, experiment)));
            return;
        }
        header.actions(Ui.button("Cancel", () -> launcher.jobs().cancel(launcher.actor(), job.id())));
        if (job.state() == JobState.WAITING) {
            WaitingPanel panel = waiting.get();
            add(
                    new JobProgressBar(watch, job.id(), status -> {
                        if (status.state() == JobState.WAITING) {
                            panel.refresh();
                        } else {
                            reload.run();
                        }
                    }),
                    panel);
        } else {
            card = new Card("Running")
                    .hint(
                            experiment.tunedControllers().isEmpty()
                                    ? ""
                                    : "The lab first searches for each controller’s margins, and then compares them on fresh runs. ",
                            "You can leave this page. The job goes on, and its result will be at this address.")
                    .with(new JobProgressBar(watch, job.id(), status -> follow(status, reload)));
            add(card);
        }
    }

    private EmptyState ending(Launcher launcher, Experiment experiment) {
        boolean failed = job.state() == JobState.FAILED;
        return new EmptyState(
                failed ? "This job failed" : "This job was cancelled",
                Objects.requireNonNullElse(job.failure(), "It has no result, but its experiment is kept."),
                Ui.button("Run it again", () -> launcher.run(experiment, Tab.OVERVIEW)),
                Ui.mainLink("Change and run", launcher.editor()));
    }

    private void follow(JobStatus status, Runnable onEnd) {
        if (status.state().ended()) {
            onEnd.run();
        } else if (status.progress() > 0 && System.nanoTime() - lookedAt >= NANOS_BETWEEN_HISTOGRAMS) {
            lookedAt = System.nanoTime();
            store.partial(job.id()).ifPresent(this::showSoFar);
        }
    }

    private void showSoFar(Result partial) {
        Histogram costs = partial.histogram();
        if (costs == null) {
            return;
        }
        String label = "Histogram of the cost of the runs so far";
        Plot plot = CostPlot.of(partial, costs, Pens.of(partial.experiment()));
        if (histogram == null) {
            histogram = new Chart(label, plot).height(380);
            card.add(histogram);
        } else {
            histogram.show(label, plot);
        }
    }
}
