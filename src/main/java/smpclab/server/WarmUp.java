package smpclab.server;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.QueryParameters;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.accounts.Actor;
import smpclab.accounts.Secrets;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.NewAccount;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;
import smpclab.formats.Examples;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.library.pages.Thumbnails;
import smpclab.results.ResultExtension;
import smpclab.results.ResultPresentation;
import smpclab.results.state.Address;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.results.state.Viewer;
import smpclab.results.state.Viewers;
import smpclab.results.tabs.OverviewTab;

/**
 * Goes once through all that a click on Run needs, so that the first user does not wait for the JVM to load and compile
 * it. What it stores is rolled back.
 */
@Component
public final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    private final Accounts accounts;
    private final Jobs jobs;
    private final JobStore store;
    private final Viewers viewers;
    private final List<ResultExtension> extensions;
    private final Thumbnails thumbnails;
    private final TransactionTemplate transaction;

    WarmUp(
            Accounts accounts,
            Jobs jobs,
            JobStore store,
            Viewers viewers,
            List<ResultExtension> extensions,
            Thumbnails thumbnails,
            TransactionTemplate transaction) {
        this.accounts = accounts;
        this.jobs = jobs;
        this.store = store;
        this.viewers = viewers;
        this.extensions = extensions;
        this.thumbnails = thumbnails;
        this.transaction = transaction;
    }

    /** Close the result before the lab: it waits until the warm-up no longer needs the database. */
    public AutoCloseable startInBackground() {
        Thread warmUp = Thread.ofPlatform()
                .name("warm-up")
                .daemon()
                .uncaughtExceptionHandler((thread, e) -> LOG.debug("The warm-up ended early", e))
                .start(this::run);
        return warmUp::join;
    }

    public void run() {
        Experiment experiment = Examples.all().getFirst().experiment();
        ResultFile computed = ResultFile.of(Computations.run(Study.of(experiment, List.of()), 1, progress -> {}));
        // Components may ask for their page. This one has no session, so nothing is sent anywhere.
        UI page = new UI();
        UI.setCurrent(page);
        try {
            transaction.executeWithoutResult(status -> {
                status.setRollbackOnly();
                storeAndShow(experiment, computed);
            });
        } finally {
            UI.setCurrent(null);
        }
        thumbnails.prepare();
    }

    private void storeAndShow(Experiment experiment, ResultFile computed) {
        Actor actor = accounts.register(new NewAccount(UUID.randomUUID().toString(), Secrets.create()));
        jobs.status(actor, jobs.submit(actor, experiment).id());
        Job job = store.addFinished(actor.id(), computed, Instant.now());
        ResultFile file = jobs.result(actor, job.id());
        Viewer viewer = viewers.member(actor, job.id());
        var presentation = new ResultPresentation("", file, viewer, "");
        extensions.forEach(extension -> extension.extend(actor, job, presentation));
        presentation.add(new OverviewTab(
                new OpenResult("", file, viewer, new Address("", Tab.OVERVIEW, QueryParameters.empty()))));
    }
}
