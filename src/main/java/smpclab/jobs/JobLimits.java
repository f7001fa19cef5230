package smpclab.jobs;

import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import smpclab.accounts.Actor;
import smpclab.accounts.Refusal;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;

/** How much one job and one user may ask of the lab. */
@Service
public class JobLimits {
    private static final double MEGABYTE = 1 << 20;

    /** PostgreSQL holds no larger jsonb value. */
    private static final long MAX_RESULT_BYTES = 255L << 20;

    /** A result is held as numbers, as text and as bytes on its way, and the lab needs room beside it. */
    private static final int HEAP_PER_BYTE = 8;

    /** What the controllers of one job may take. The lab makes them ready too, for partial results and replays. */
    private static final double HEAP_SHARE = 0.6;

    /** What the engine aims at. It serves as the estimate of a map, for which there is no better one. */
    private static final double SECONDS_PER_CHUNK = 0.25;

    private final JdbcClient sql;
    private final int threads;

    /**
     * An admin's caps, where null means none.
     *
     * @param secondsPerJob the estimated work of one job, on one thread
     */
    public record Caps(
            @Nullable Double secondsPerJob, @Nullable Integer waitingJobsPerUser) {
        public static final Caps NONE = new Caps(null, null);

        public Caps {
            if (secondsPerJob != null && !(secondsPerJob > 0 && Double.isFinite(secondsPerJob))) {
                throw new InvalidInputException(
                        "secondsPerJob", "The work of one job must be above 0, or empty for no cap.");
            }
            if (waitingJobsPerUser != null && waitingJobsPerUser < 1) {
                throw new InvalidInputException(
                        "waitingJobsPerUser", "The waiting jobs of one user must be 1 or more, or empty for no cap.");
            }
        }
    }

    JobLimits(JdbcClient sql, @Value("${lab.threads}") int threads) {
        this.threads = threads;
        this.sql = sql;
    }

    public Caps caps() {
        return sql.sql("select seconds_per_job, waiting_jobs_per_user from job_limits")
                .query(Caps.class)
                .optional()
                .orElse(Caps.NONE);
    }

    public void setCaps(Actor actor, Caps caps) {
        actor.requireAdmin();
        sql.sql("""
                insert into job_limits (seconds_per_job, waiting_jobs_per_user) values (?, ?)
                on conflict (only_row) do update
                set seconds_per_job = excluded.seconds_per_job, waiting_jobs_per_user = excluded.waiting_jobs_per_user""")
                .param(caps.secondsPerJob())
                .param(caps.waitingJobsPerUser())
                .update();
    }

    /** Refuses work that is past a limit. */
    double secondsOf(Workload workload, int chunks) {
        long room = Math.min(MAX_RESULT_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
        if (workload.estimatedBytes() > room) {
            throw new InvalidInputException(
                    "simulation.steps",
                    String.format(
                            Locale.ROOT,
                            "This job would take about %s of computing and %,.0f MB, but this lab has room for %,.0f MB"
                                    + " a job. Use fewer steps, controllers, sweep points or noise samples.",
                            Numbers.duration(workload.estimatedSeconds()),
                            workload.estimatedBytes() / MEGABYTE,
                            room / MEGABYTE));
        }
        requireHeap(workload, chunks);
        requireWithinCap(
                workload.estimatedSeconds(),
                "simulation.runs",
                workload.runSeconds() > workload.designSeconds()
                        ? "Use fewer runs, steps or sweep points"
                        : "Most of that is design, so use fewer sweep points, the terminal condition none or another tightening");
        return workload.estimatedSeconds();
    }

    double secondsOfMap(Workload experiment, int chunks) {
        requireHeap(experiment, chunks);
        double seconds = experiment.designSeconds() + chunks * SECONDS_PER_CHUNK;
        requireWithinCap(seconds, "design.horizon", "Map an experiment with a shorter horizon");
        return seconds;
    }

    private void requireHeap(Workload workload, int chunks) {
        workload.heap().require(HEAP_SHARE * Runtime.getRuntime().maxMemory(), Math.min(chunks, threads + 1));
    }

    private void requireWithinCap(double seconds, String field, String remedy) {
        Double cap = caps().secondsPerJob();
        if (cap != null && seconds > cap) {
            throw new InvalidInputException(
                    field,
                    "This job would take about %s of computing, but this lab allows %s a job. %s, or ask an admin to raise the cap."
                            .formatted(Numbers.duration(seconds), Numbers.duration(cap), remedy));
        }
    }

    /** Holds the owner's other submissions back until the transaction ends, so that two cannot take one place. */
    void requireRoomFor(UUID owner) {
        Integer cap = caps().waitingJobsPerUser();
        if (cap == null) {
            return;
        }
        sql.sql("select from account where id = ? for no key update")
                .param(owner)
                .query(row -> {});
        int waiting = sql.sql("""
                select count(*) from job_queue queued join job on id = job_id
                where queued.owner_id = ? and (listed or parent_id is not null)""").param(owner).query(Integer.class).single();
        if (waiting >= cap) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "This lab allows each user %s waiting or running. Wait for one of yours to end, or cancel one."
                            .formatted(cap == 1 ? "one job" : cap + " jobs"));
        }
    }
}
