package smpclab.jobs;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;

/** Tells pages the progress of their jobs, with one query for all of them. */
@Component
public final class JobWatch {
    private static final Logger LOG = LoggerFactory.getLogger(JobWatch.class);

    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
    private final JobStore store;
    private final TaskScheduler background;

    JobWatch(JobStore store, TaskScheduler background) {
        this.store = store;
        this.background = background;
    }

    /** One listener's interest in one job. It ends by itself when the job does. */
    public final class Subscription implements AutoCloseable {
        private final UUID job;
        private final Consumer<JobStatus> listener;
        private @Nullable JobStatus last;

        private Subscription(UUID job, Consumer<JobStatus> listener) {
            this.job = job;
            this.listener = listener;
        }

        private void update(JobStatus status) {
            if (status.state().ended()) {
                close();
            }
            if (!status.equals(last)) {
                last = status;
                try {
                    listener.accept(status);
                } catch (RuntimeException e) {
                    LOG.warn("A listener to job {} failed", job, e);
                }
            }
        }

        @Override
        public void close() {
            subscriptions.remove(this);
        }
    }

    /** Calls the listener from a background thread: at once, then on each change. A deleted job counts as cancelled. */
    @SuppressWarnings("FutureReturnValueIgnored") // The scheduler logs a failure.
    public Subscription watch(UUID job, Consumer<JobStatus> listener) {
        var subscription = new Subscription(job, listener);
        subscriptions.add(subscription);
        background.schedule(this::poll, Instant.now());
        return subscription;
    }

    @Scheduled(fixedDelay = 250)
    synchronized void poll() {
        List<Subscription> current = List.copyOf(subscriptions);
        if (current.isEmpty()) {
            return;
        }
        Map<UUID, JobStatus> statuses = store
                .statuses(current.stream().map(each -> each.job).collect(toSet()))
                .stream()
                .collect(toMap(JobStatus::id, status -> status));
        for (Subscription each : current) {
            each.update(statuses.getOrDefault(each.job, new JobStatus(each.job, JobState.CANCELLED, 0, null)));
        }
    }
}
