package smpclab.results;

import com.vaadin.flow.component.UI;
import java.util.List;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.jobs.Job;
import smpclab.jobs.Jobs;
import smpclab.jobs.Origin;
import smpclab.jobs.SideJobs;
import smpclab.ui.Routes;

/** Starts further work from a result, in the name of its reader. */
record Launcher(Actor actor, UUID result, Jobs jobs, SideJobs sideJobs) {
    /** The experiment as it was submitted: what the lab chose for the result is not pinned in it. */
    Experiment submitted() {
        return jobs.experiment(actor, result);
    }

    /** Queues an experiment, and goes to a tab of its result. */
    void run(Experiment experiment, Tab tab) {
        Job job = jobs.submit(actor, experiment, Origin.result(result));
        UI.getCurrent().navigate(tab.href(Routes.result(job.id())));
    }

    /** Runs the same experiment, without its sweep, so many times. */
    void runAgain(int runs, Tab tab) {
        Experiment experiment = submitted().withSweep(List.of());
        run(experiment.withSimulation(experiment.simulation().withRuns(runs)), tab);
    }

    UUID startMap(FeasibilityMap.Grid grid) {
        return sideJobs.startMap(actor, result, grid);
    }

    UUID startRunCosts() {
        return sideJobs.startRunCosts(actor, result);
    }

    /** The address of the editor, on a copy of the experiment. */
    String editor() {
        return Routes.experimentFrom(result);
    }
}
