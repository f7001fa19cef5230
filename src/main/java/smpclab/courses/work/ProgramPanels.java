package smpclab.courses.work;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.spring.annotation.SpringComponent;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import smpclab.accounts.Actor;
import smpclab.courses.widgets.ProgressPoller;
import smpclab.database.PublicUrl;
import smpclab.jobs.JobStore;
import smpclab.jobs.external.ExternalJobs;
import smpclab.jobs.model.JobState;
import smpclab.results.external.WaitingPanel;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Ui;

/** Makes the part of a page that connects a student's program to a practice run or an attempt. */
@SpringComponent
class ProgramPanels {
    private final ExternalJobs programs;
    private final JobStore jobs;
    private final PublicUrl url;

    ProgramPanels(ExternalJobs programs, JobStore jobs, PublicUrl url) {
        this.programs = programs;
        this.jobs = jobs;
        this.url = url;
    }

    /** For a job that the caller may step. It runs {@code onPoll} while the job waits, and {@code then} once after that. */
    Div of(Actor actor, UUID job, Button stop, Runnable onPoll, Runnable then) {
        WaitingPanel panel = new WaitingPanel(programs, actor, job, jobs.experiment(job), url);
        panel.refresh();
        AtomicReference<Optional<Instant>> shown = new AtomicReference<>(Optional.empty());
        BooleanSupplier isOver = () -> {
            if (jobs.status(job).state() != JobState.WAITING) {
                return true;
            }
            onPoll.run();
            Optional<Instant> lastInput = programs.lastInputAt(job);
            if (!shown.getAndSet(lastInput).equals(lastInput)) {
                panel.refresh();
            }
            return false;
        };
        return Ui.div(
                "page", new Card().with(new ProgressPoller("Waiting for your program…", isOver, then), stop), panel);
    }
}
