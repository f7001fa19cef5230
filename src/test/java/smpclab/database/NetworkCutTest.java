package smpclab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import smpclab.TestLab;
import smpclab.jobs.queue.QueueSignal;
import smpclab.jobs.queue.SignalListener;

class NetworkCutTest {
    /** The connections that were made before a cut carry nothing more, and stay open. */
    private final AtomicInteger cuts = new AtomicInteger();

    @Test
    void onlyMigrationsAndBackupsWaitForEver() throws SQLException {
        DatabaseAddress database = TestLab.emptyDatabase();
        try (var pool = database.pool(1);
                Connection pooled = pool.getConnection();
                Connection patient = database.withoutTimeout().getConnection()) {
            assertThat(pooled.getNetworkTimeout()).isEqualTo(60_000);
            assertThat(patient.getNetworkTimeout()).isZero();
        }
    }

    @Test
    @Timeout(value = 50, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aSilentCutFailsTheQueryAndThePoolConnectsAgain() throws IOException, SQLException {
        DatabaseAddress real = TestLab.emptyDatabase();
        try (var relay =
                new ServerSocket(0, 5, InetAddress.getByName(server(real).getHost()))) {
            try (var pool = through(relay, real).pool(1)) {
                try (Connection connection = pool.getConnection()) {
                    cuts.incrementAndGet();
                    JdbcClient cut = JdbcClient.create(new SingleConnectionDataSource(connection, true));

                    assertThat(DatabaseFailure.of(catchThrowable(() -> one(cut))))
                            .contains(DatabaseFailure.UNREACHABLE);
                }
                assertThat(one(JdbcClient.create(pool))).isOne();
            }
        }
    }

    @Test
    void aListenerNoticesASilentCutAndConnectsAgain() throws IOException {
        DatabaseAddress real = TestLab.emptyDatabase();
        AtomicInteger connections = new AtomicInteger();
        // A listener calls its handler as it connects, since it may have missed a signal.
        try (var relay = new ServerSocket(
                        0, 5, InetAddress.getByName(server(real).getHost()));
                var listener = new SignalListener(
                        through(relay, real), QueueSignal.CHUNKS_DUE, connections::incrementAndGet)) {
            await().until(() -> connections.get() > 0);
            int before = connections.get();

            cuts.incrementAndGet();

            await().atMost(Duration.ofSeconds(50)).until(() -> connections.get() > before);
        }
    }

    private static URI server(DatabaseAddress database) {
        return URI.create(database.jdbcUrl().substring("jdbc:".length()));
    }

    private DatabaseAddress through(ServerSocket relay, DatabaseAddress real) {
        Thread.startVirtualThread(() -> relay(relay, server(real)));
        String url = real.jdbcUrl().replace(":" + server(real).getPort(), ":" + relay.getLocalPort());
        return new DatabaseAddress(url + "?socketTimeout=2", real.user(), real.password());
    }

    private static int one(JdbcClient sql) {
        return sql.sql("select 1").query(Integer.class).single();
    }

    private void relay(ServerSocket relay, URI server) {
        try {
            while (true) {
                Socket near = relay.accept();
                Socket far = new Socket(server.getHost(), server.getPort());
                int before = cuts.get();
                Thread.startVirtualThread(() -> forward(near, far, before));
                Thread.startVirtualThread(() -> forward(far, near, before));
            }
        } catch (IOException closed) {
            // The test has ended.
        }
    }

    private void forward(Socket from, Socket to, int cutsBefore) {
        byte[] buffer = new byte[8192];
        try (to) {
            for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
                to.getOutputStream().write(buffer, 0, cuts.get() == cutsBefore ? length : 0);
            }
        } catch (IOException closed) {
            // The other direction has closed the socket.
        }
    }
}
