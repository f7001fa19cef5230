package smpclab.results.state;

import com.vaadin.flow.component.UI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.jobs.Jobs;
import smpclab.jobs.QueueOverview;
import smpclab.jobs.SideJobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobOrigin;
import smpclab.jobs.model.JobState;
import smpclab.ui.Routes;

/** Starts further work from a result, in the name of its reader. */
public record Launcher(Actor actor, UUID result, Jobs jobs, SideJobs sideJobs, QueueOverview queue) {
    /** The experiment as it was submitted: what the lab chose for the result is not pinned in it. */
    public Experiment submitted() {
        return jobs.experiment(actor, result).withoutAppliedInputs();
    }

    /** The result that this one was started from, if the reader may see it and its experiment was submitted as wanted. */
    public Optional<UUID> origin(Predicate<Experiment> wanted) {
        try {
            return Optional.ofNullable(jobs.get(actor, result).origin().jobId())
                    .filter(id -> jobs.get(actor, id).state() == JobState.DONE)
                    .filter(id -> wanted.test(jobs.experiment(actor, id).withoutAppliedInputs()));
        } catch (NotFoundException hidden) {
            return Optional.empty();
        }
    }

    /** Queues an experiment, and goes to a tab of its result. */
    public void run(Experiment experiment, Tab tab) {
        Job job = jobs.submit(actor, experiment, JobOrigin.result(result));
        UI.getCurrent().navigate(tab.href(Routes.result(job.id())));
    }

    /** Runs the same experiment, without its sweep, so many times. */
    public void runAgain(int runs, Tab tab) {
        Experiment experiment = submitted().withSweep(List.of());
        run(experiment.withSimulation(experiment.simulation().withRuns(runs)), tab);
    }

    public UUID startMap(FeasibilityMap.Grid grid) {
        return sideJobs.startMap(actor, result, grid);
    }

    public UUID startRunCosts() {
        return sideJobs.startRunCosts(actor, result);
    }

    /** The address of the editor, on a copy of the experiment. */
    public String editor() {
        return Routes.experimentFrom(result);
    }
}
