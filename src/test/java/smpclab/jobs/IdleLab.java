package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.NewAccount;
import smpclab.database.DatabaseAddress;
import smpclab.engine.model.Experiment;
import smpclab.jobs.queue.Chunk;
import smpclab.jobs.queue.ChunkStore;
import smpclab.jobs.queue.FairWindow;
import smpclab.jobs.queue.JobQueue;
import smpclab.jobs.queue.WorkerEntry;
import smpclab.jobs.work.ChunkMerger;
import smpclab.jobs.worker.Worker;

/** A lab with no threads of its own, so that each test decides who computes, and when. */
abstract class IdleLab {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    static ConfigurableApplicationContext lab;
    static Actor owner;
    static Actor other;

    final Jobs jobs = lab.getBean(Jobs.class);
    final JobStore store = lab.getBean(JobStore.class);
    final JdbcClient sql = lab.getBean(JdbcClient.class);
    final TransactionTemplate transaction = lab.getBean(TransactionTemplate.class);
    private final FairWindow window = lab.getBean(FairWindow.class);
    final ChunkMerger merger = new ChunkMerger(sql, transaction, lab.getBean(JobQueue.class));
    private final ChunkStore chunks = new ChunkStore(sql, window);

    @BeforeAll
    static void start() {
        lab = TestLab.startAnother(Map.of("lab.threads", "0"));
        owner = lab.getBean(Accounts.class).register(new NewAccount("owner", TestUsers.PASSWORD));
        other = lab.getBean(Accounts.class).register(new NewAccount("other", TestUsers.PASSWORD));
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    @AfterEach
    void emptyTheQueue() {
        sql.sql("select job_id from job_queue").query(UUID.class).list().forEach(store::cancel);
        sql.sql("delete from scheduled_tasks; delete from worker").update();
    }

    UUID submit(Actor actor, Experiment experiment) {
        return jobs.submit(actor, experiment).id();
    }

    /** As a worker of one thread and a spare one would. */
    void fillWindows() {
        new WorkerEntry(sql, 1).report();
        window.fillAll();
    }

    List<UUID> scheduledJobs() {
        return sql.sql("select task_instance from scheduled_tasks")
                .query((row, index) -> Chunk.ofTaskId(row.getString(1)).job())
                .list();
    }

    void deliver(Chunk chunk, byte[] data) {
        chunks.begin(chunk);
        chunks.deliver(chunk, () -> data);
    }

    /** What a killed worker leaves behind. {@code FaultTest} kills real ones. */
    void holdByADeadWorker(int earlierAttempts) {
        sql.sql("""
                update scheduled_tasks
                set picked = true, picked_by = 'dead', last_heartbeat = now() - interval '1 minute', consecutive_failures = ?""").param(earlierAttempts).update();
    }

    void workUntilEnded(UUID... ids) {
        try (var worker = new Worker(lab.getBean(DatabaseAddress.class), 1)) {
            await().atMost(PATIENCE)
                    .until(() -> store.statuses(List.of(ids)).stream()
                            .allMatch(status -> status.state().ended()));
            assertThat(worker.isConnected()).isTrue();
        }
    }
}
