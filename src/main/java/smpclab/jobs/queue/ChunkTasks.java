package smpclab.jobs.queue;

import com.github.kagkarlsson.scheduler.ScheduledExecution;
import com.github.kagkarlsson.scheduler.ScheduledExecutionsFilter;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.exceptions.DbSchedulerException;
import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/** The chunks that db-scheduler holds. Each call joins the caller's transaction. */
@Component
public final class ChunkTasks {
    private final SchedulerClient client;

    public ChunkTasks(DataSource source) {
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(source))
                .enablePriority()
                .build();
    }

    void add(List<SchedulableInstance<?>> tasks) {
        client.scheduleBatch(tasks);
    }

    /** For each chunk that is being computed, the name of its worker. */
    public List<String> holders() {
        return tasks(true).map(ScheduledExecution::getPickedBy).toList();
    }

    /** No worker will take these again. */
    public void removeThoseOfOtherEngines() {
        List<String> ours = Stream.of(Lane.values()).map(Lane::taskName).toList();
        tasks(false)
                .map(ScheduledExecution::getTaskInstance)
                .filter(task -> !ours.contains(task.getTaskName()))
                .forEach(task -> {
                    try {
                        client.cancel(task);
                    } catch (DbSchedulerException e) {
                        // A worker of the other engine has just taken it, and will remove it.
                    }
                });
    }

    private Stream<ScheduledExecution<Object>> tasks(boolean picked) {
        return client.getScheduledExecutions(ScheduledExecutionsFilter.all().withPicked(picked)).stream();
    }
}
