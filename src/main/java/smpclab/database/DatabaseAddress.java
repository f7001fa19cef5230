package smpclab.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import java.net.URLDecoder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** Where a PostgreSQL database is, and how to sign in to it. */
public record DatabaseAddress(
        String jdbcUrl, @Nullable String user, @Nullable String password) {

    private static final int SOCKET_TIMEOUT_SECONDS = 60;
    private static final Pattern LIBPQ_URL =
            Pattern.compile("postgres(?:ql)?://(?:([^:@/]*)(?::([^/]*))?@)?([^/?@]+)/?(.*)");

    /** The database that {@code LAB_DATABASE_URL} names, in JDBC's form or in that of psql. */
    public static Optional<DatabaseAddress> from(Map<String, String> environment) {
        String url = environment.getOrDefault("LAB_DATABASE_URL", "").strip();
        if (url.isEmpty()) {
            return Optional.empty();
        }
        String user = environment.get("LAB_DATABASE_USER");
        String password = environment.get("LAB_DATABASE_PASSWORD");
        Matcher libpq = LIBPQ_URL.matcher(url);
        if (libpq.matches()) {
            url = "jdbc:postgresql://" + libpq.group(3) + "/" + libpq.group(4);
            user = libpq.group(1) == null ? user : decode(libpq.group(1));
            password = libpq.group(2) == null ? password : decode(libpq.group(2));
        }
        if (Driver.parseURL(url, null) == null) {
            throw new SetupException("LAB_DATABASE_URL is not the address of a PostgreSQL database. "
                    + "Write it as postgresql://HOST:5432/DATABASE or jdbc:postgresql://HOST:5432/DATABASE.");
        }
        return Optional.of(new DatabaseAddress(url, user, password));
    }

    private static String decode(String part) {
        try {
            // A plus stands for a space in forms, but not in this part of a URL.
            return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new SetupException("LAB_DATABASE_URL has a % in its user or password. Write it as %25.", e);
        }
    }

    /**
     * Opens a new connection for each use. One that is silent for a minute fails, since nothing else shows that the
     * network is cut. A {@code socketTimeout} in the URL replaces that time.
     */
    public DataSource dataSource() {
        return dataSource(SOCKET_TIMEOUT_SECONDS);
    }

    /** For migrations and backups, whose statements take as long as the tables are large. */
    public DataSource withoutTimeout() {
        return dataSource(0);
    }

    private DataSource dataSource(int timeoutSeconds) {
        var source = new PGSimpleDataSource();
        source.setUser(user);
        source.setPassword(password);
        source.setApplicationName("smpc-lab");
        source.setTcpKeepAlive(true);
        source.setUrl(jdbcUrl);
        if (timeoutSeconds == 0 || !jdbcUrl.matches(".*[?&]socketTimeout=.*")) {
            source.setSocketTimeout(timeoutSeconds);
        }
        return source;
    }

    public HikariDataSource pool(int size) {
        var pool = new HikariDataSource();
        pool.setDataSource(dataSource());
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(Math.min(size, 2));
        pool.setConnectionTimeout(10_000);
        // A machine that vanishes in mid-transaction would otherwise keep its locks for hours.
        pool.setConnectionInitSql(
                "set tcp_keepalives_idle = 5; set tcp_keepalives_interval = 2; set tcp_keepalives_count = 3");
        return pool;
    }

    /** Fails with the server's reason unless the database lets us in. */
    public void requireReachable() {
        try (Connection connection = dataSource().getConnection()) {
            connection.getMetaData();
        } catch (SQLException e) {
            throw new SetupException(
                    "Cannot connect to the database at %s: %s%nCheck LAB_DATABASE_URL, LAB_DATABASE_USER and LAB_DATABASE_PASSWORD."
                            .formatted(this, e.getMessage()),
                    e);
        }
    }

    /** The address without its parameters, which may hold a password. */
    @Override
    public String toString() {
        return jdbcUrl.replaceFirst("\\?.*", "");
    }
}
