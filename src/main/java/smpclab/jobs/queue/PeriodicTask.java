package smpclab.jobs.queue;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/** A thread that does one thing again and again: at intervals, and at once when it is woken. */
public final class PeriodicTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

    private final AtomicBoolean woken = new AtomicBoolean();
    private final ScheduledExecutorService thread;
    private final Duration interval;
    private final Step step;
    private boolean failing;

    /** The thing to do. A failure does not end the repeats. */
    public interface Step {
        void run() throws Exception;
    }

    public PeriodicTask(String name, Duration interval, Step step) {
        this.interval = interval;
        this.step = step;
        thread = new ScheduledThreadPoolExecutor(
                1, Thread.ofPlatform().name(name).daemon().factory(), new ThreadPoolExecutor.DiscardPolicy());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends only when the task is closed.
    public void start() {
        thread.scheduleWithFixedDelay(this::attempt, 0, interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void wake() {
        if (!woken.getAndSet(true)) {
            thread.execute(this::attempt);
        }
    }

    private void attempt() {
        woken.set(false);
        try {
            step.run();
            failing = false;
        } catch (Exception | OutOfMemoryError e) {
            // While the database is away every attempt fails, and one line says it all.
            if (!failing && !thread.isShutdown()) {
                LOG.warn(
                        "{} will try again after: {}",
                        Thread.currentThread().getName(),
                        NestedExceptionUtils.getMostSpecificCause(e).toString());
                LOG.debug("In full:", e);
            }
            failing = true;
        }
    }

    /** Waits up to a second for the thread to end. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
