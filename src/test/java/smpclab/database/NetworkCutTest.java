package smpclab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import smpclab.TestLab;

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
        URI server = URI.create(real.jdbcUrl().substring("jdbc:".length()));
        try (var relay = new ServerSocket(0, 5, InetAddress.getByName(server.getHost()))) {
            Thread.startVirtualThread(() -> relay(relay, server));
            String url = real.jdbcUrl().replace(":" + server.getPort(), ":" + relay.getLocalPort());
            try (var pool = new DatabaseAddress(url + "?socketTimeout=2", real.user(), real.password()).pool(1)) {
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
