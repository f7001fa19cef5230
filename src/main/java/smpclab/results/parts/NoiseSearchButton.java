package smpclab.results.parts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import smpclab.engine.model.Experiment;
import smpclab.jobs.JobWatch;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.reports.InputDifferences;
import smpclab.results.state.Launcher;
import smpclab.results.state.Tab;
import smpclab.ui.widgets.Ui;

/** Queues the search for the noise at which two controllers differ, follows it, and runs the sweep that it finds. */
public final class NoiseSearchButton extends Div {
    private final Launcher launcher;
    private final Span outcome;
    private final Button button;

    /** @param outcome where it says why no sweep follows */
    public NoiseSearchButton(Launcher launcher, JobWatch watch, InputDifferences pair, Span outcome) {
        this.launcher = launcher;
        this.outcome = outcome;
        button = Ui.button("Raise the noise until they differ", () -> start(watch, pair));
        addClassName("noise-search");
        add(button);
    }

    private void start(JobWatch watch, InputDifferences pair) {
        UUID search = launcher.sideJobs()
                .startNoiseSearch(
                        launcher.actor(),
                        launcher.result(),
                        pair.a().name(),
                        pair.b().name());
        outcome.setText(" Searching…");
        removeAll();
        add(
                new JobProgressBar(watch, search, this::follow),
                Ui.button("Cancel", () -> launcher.sideJobs().cancel(launcher.actor(), search)));
    }

    private void follow(JobStatus status) {
        if (!status.state().ended()) {
            return;
        }
        removeAll();
        add(button);
        if (status.state() != JobState.DONE) {
            outcome.setText(" " + Objects.requireNonNullElse(status.failure(), "The search was cancelled."));
            return;
        }
        Optional<Experiment> found = launcher.sideJobs().sweepFound(status.id());
        button.setEnabled(found.isPresent());
        outcome.setText(found.isEmpty() ? " No level of noise made them differ in most runs." : "");
        found.ifPresent(sweep -> launcher.run(sweep, Tab.SWEEP));
    }
}
