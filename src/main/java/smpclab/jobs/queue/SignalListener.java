package smpclab.jobs.queue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import smpclab.database.DatabaseAddress;

/** Listens for signals on a connection of its own, and connects again when that breaks. */
public final class SignalListener implements AutoCloseable {
    private static final int WAIT_MILLISECONDS = 250;
    private static final int WAITS_PER_CHECK = 20;
    private static final int CHECK_SECONDS = 5;

    private final DatabaseAddress database;
    private final Map<QueueSignal, Runnable> handlers;
    private final PeriodicTask task;
    private volatile boolean closed;

    public SignalListener(DatabaseAddress database, Map<QueueSignal, Runnable> handlers) {
        this.database = database;
        this.handlers = handlers;
        task = new PeriodicTask("job-signals", Duration.ofSeconds(1), this::listen);
        task.start();
    }

    private void listen() throws SQLException {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            for (QueueSignal signal : handlers.keySet()) {
                statement.execute("listen " + signal.channel());
            }
            handlers.values().forEach(Runnable::run);
            PGConnection postgres = connection.unwrap(PGConnection.class);
            for (long waits = 1; !closed; waits++) {
                // Waiting alone would never notice that the network is cut.
                if (waits % WAITS_PER_CHECK == 0 && !connection.isValid(CHECK_SECONDS)) {
                    return;
                }
                for (PGNotification notification : postgres.getNotifications(WAIT_MILLISECONDS)) {
                    handlers.forEach((signal, handler) -> {
                        if (signal.channel().equals(notification.getName())) {
                            handler.run();
                        }
                    });
                }
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        task.close();
    }
}
