package smpclab.archive;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.archive.Verification.Outcome;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.study.Fingerprint;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.SideJobs;
import smpclab.jobs.model.Job;

/** Runs a stored result's submitted experiment again, through the queue, and compares every number. */
@Service
@Transactional
public class Verifications {

    private final Jobs jobs;
    private final JobStore store;
    private final SideJobs sideJobs;
    private final JdbcClient sql;
    private final Clock clock;

    Verifications(Jobs jobs, JobStore store, SideJobs sideJobs, JdbcClient sql, Clock clock) {
        this.jobs = jobs;
        this.store = store;
        this.sideJobs = sideJobs;
        this.sql = sql;
        this.clock = clock;
    }

    /** Starts a check, unless one is under way. */
    public void start(Actor actor, UUID id) {
        sql.sql("select 1 from job where id = ? for no key update")
                .param(jobs.get(actor, id).id())
                .query()
                .listOfRows();
        if (updated(id).filter(check -> check.outcome() == Outcome.RUNNING).isEmpty()) {
            save(id, begin(actor, id));
        }
    }

    /** The submitted experiment is run, and must give the result with the experiment in it. That checks both. */
    private Verification begin(Actor actor, UUID id) {
        Experiment submitted = store.experiment(id);
        Experiment asRun = jobs.result(actor, id).result().experiment();
        if (!schemes(submitted).equals(schemes(asRun))) {
            return ended(Outcome.DIFFERENT, "The submitted experiment is not the one in the result.");
        }
        List<ControllerSpec> withInputs = IntStream.range(0, asRun.controllers().size())
                .mapToObj(i -> submitted
                        .controllers()
                        .get(i)
                        .withApplied(asRun.controllers().get(i).applied()))
                .toList();
        UUID rerun = sideJobs.startRerun(actor, id, submitted.withControllers(withInputs));
        return new Verification(Outcome.RUNNING, rerun, clock.instant(), "");
    }

    private static List<Scheme> schemes(Experiment experiment) {
        return experiment.controllers().stream().map(ControllerSpec::scheme).toList();
    }

    public Optional<Verification> latest(Actor actor, UUID id) {
        return updated(jobs.get(actor, id).id());
    }

    /** Stops a check that is under way. What one has found stays. */
    public void cancel(Actor actor, UUID id) {
        latest(actor, id).map(Verification::rerun).ifPresent(rerun -> {
            store.delete(rerun);
            sql.sql("delete from verification where job_id = ?").param(id).update();
        });
    }

    /** Whoever first looks after the second run has ended notes what it found, and drops its result. */
    private Optional<Verification> updated(UUID id) {
        Optional<Verification> check = stored(id);
        UUID rerun = check.map(Verification::rerun).orElse(null);
        if (rerun == null || !store.status(rerun).state().ended()) {
            return check;
        }
        Verification found = store.result(rerun)
                .map(again -> compare(id, again))
                .orElseGet(() -> ended(
                        Outcome.FAILED,
                        Objects.requireNonNullElse(store.status(rerun).failure(), "It was cancelled.")));
        save(id, found);
        store.delete(rerun);
        return Optional.of(found);
    }

    private Verification compare(UUID id, ResultFile again) {
        ResultFile stored = store.result(id).orElseThrow();
        // Two builds that do not know their commit name the same software, but may have different engines.
        boolean exact = stored.software().equals(again.software())
                && store.find(id)
                        .map(Job::engine)
                        .map(Fingerprint.value()::equals)
                        .orElse(true);
        ResultAgreement.Finding finding = ResultAgreement.of(stored, again, exact);
        return ended(finding.outcome(), finding.text());
    }

    private Verification ended(Outcome outcome, String finding) {
        return new Verification(outcome, null, clock.instant(), finding);
    }

    private Optional<Verification> stored(UUID id) {
        return sql.sql(
                        "select outcome, rerun_id as rerun, checked_at, finding from verification where job_id = ? for update")
                .param(id)
                .query(Verification.class)
                .optional();
    }

    private void save(UUID id, Verification check) {
        sql.sql("""
                        insert into verification (job_id, rerun_id, checked_at, outcome, finding) values (?, ?, ?, ?, ?)
                        on conflict (job_id) do update set rerun_id = excluded.rerun_id, checked_at = excluded.checked_at,
                            outcome = excluded.outcome, finding = excluded.finding""")
                .param(id)
                .param(check.rerun())
                .params(
                        check.checkedAt().atOffset(ZoneOffset.UTC),
                        check.outcome().name(),
                        check.finding())
                .update();
    }
}
