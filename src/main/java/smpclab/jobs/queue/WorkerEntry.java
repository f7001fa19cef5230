package smpclab.jobs.queue;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.engine.study.Fingerprint;
import smpclab.formats.Software;

/** A worker's row in the admin's list. The threads in that list set the size of the {@link FairWindow}. */
public final class WorkerEntry {
    public static final Duration INTERVAL = Duration.ofSeconds(5);

    /** After this long without a report, a worker counts as gone. */
    private static final Duration TIMEOUT = INTERVAL.multipliedBy(3);

    /** The same, as a condition in SQL. */
    public static final String ALIVE = "seen_at > now() - interval '" + TIMEOUT + "'";

    private static final Logger LOG = LoggerFactory.getLogger(WorkerEntry.class);

    private final String name =
            "%.50s".formatted(ManagementFactory.getRuntimeMXBean().getName());
    private final JdbcClient sql;
    private final int threads;

    private volatile Instant reportedAt = Instant.EPOCH;
    private volatile Duration databaseAhead = Duration.ZERO;
    private boolean warnedOfOtherEngine;

    public WorkerEntry(JdbcClient sql, int threads) {
        this.sql = sql;
        this.threads = threads;
    }

    /** The process id and the machine, in the 50 characters that db-scheduler stores. */
    public String name() {
        return name;
    }

    public boolean isRecent() {
        return Instant.now().isBefore(reportedAt.plus(TIMEOUT));
    }

    /** Workers compare each other's heartbeats, so all need one clock. This is never behind the database's. */
    public Instant databaseTime() {
        return Instant.now().plus(databaseAhead);
    }

    public void report() {
        Instant asked = Instant.now();
        sql.sql("""
                with forgotten as (delete from worker where seen_at < now() - interval '1 hour' and name <> :name)
                insert into worker (name, threads, version, engine) values (:name, :threads, :version, :engine)
                on conflict (name) do update
                set threads = excluded.threads, version = excluded.version, engine = excluded.engine, seen_at = now()
                returning seen_at, exists (select from job_queue where engine <> :engine) as other_engine""")
                .params(Map.of("name", name, "threads", threads, "engine", Fingerprint.value()))
                .param("version", Software.current().version())
                .query(row -> {
                    reportedAt = Instant.now();
                    // A slow answer says little about the time.
                    if (databaseAhead.isZero() || reportedAt.isBefore(asked.plusSeconds(1))) {
                        databaseAhead = Duration.between(
                                asked, row.getTimestamp("seen_at").toInstant());
                    }
                    if (row.getBoolean("other_engine") && !warnedOfOtherEngine) {
                        LOG.warn(
                                "This worker leaves jobs alone that are for another engine. Give it the same version as the lab.");
                        warnedOfOtherEngine = true;
                    }
                });
    }

    public void remove() {
        sql.sql("delete from worker where name = ?").param(name).update();
    }
}
