package smpclab.jobs.queue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.postgresql.PGConnection;
import smpclab.database.DatabaseAddress;
import smpclab.database.DatabaseFailure;

/** Listens for a signal on a connection of its own, and connects again when that breaks. */
public final class SignalListener implements AutoCloseable {
    private static final int CHECK_SECONDS = 5;

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("job-signals").daemon().factory());

    /** Calls the handler once for all signals that came together, and on connecting, since it may have missed one. */
    @SuppressWarnings("FutureReturnValueIgnored") // It ends only when the listener is closed.
    public SignalListener(DatabaseAddress database, QueueSignal signal, Runnable handler) {
        thread.scheduleWithFixedDelay(() -> listen(database, signal, handler), 0, 1, TimeUnit.SECONDS);
    }

    private void listen(DatabaseAddress database, QueueSignal signal, Runnable handler) {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("listen " + signal.channel());
            PGConnection postgres = connection.unwrap(PGConnection.class);
            boolean signalled = true;
            // Waiting alone would never notice that the network is cut.
            while (!thread.isShutdown() && (signalled || connection.isValid(CHECK_SECONDS))) {
                if (signalled) {
                    handler.run();
                }
                signalled = postgres.getNotifications(1000).length > 0;
            }
        } catch (SQLException | RuntimeException | OutOfMemoryError e) {
            if (!thread.isShutdown()) {
                DatabaseFailure.log(e);
            }
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
