package smpclab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseAddressTest {
    @ParameterizedTest
    @CsvSource({
        "jdbc:postgresql://db:5433/lab?sslmode=require, jdbc:postgresql://db:5433/lab?sslmode=require, user, secret",
        "postgresql://db/lab, jdbc:postgresql://db/lab, user, secret",
        "postgres://other@db:5433/lab?sslmode=require, jdbc:postgresql://db:5433/lab?sslmode=require, other, secret",
        "postgresql://other:a%2Fb+c@d@[::1]:5433/lab, jdbc:postgresql://[::1]:5433/lab, other, a/b+c@d"
    })
    void readsBothFormsOfUrl(String url, String jdbcUrl, String user, String password) {
        var environment =
                Map.of("LAB_DATABASE_URL", url, "LAB_DATABASE_USER", "user", "LAB_DATABASE_PASSWORD", "secret");

        assertThat(DatabaseAddress.from(environment)).contains(new DatabaseAddress(jdbcUrl, user, password));
    }

    @ParameterizedTest
    @ValueSource(strings = {"db:5432/lab", "jdbc:mysql://db/lab", "postgresql://user:100%@db/lab"})
    void refusesOtherUrls(String url) {
        assertThatThrownBy(() -> DatabaseAddress.from(Map.of("LAB_DATABASE_URL", url)))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("LAB_DATABASE_URL");
    }

    @Test
    void keepsPasswordsOutOfMessages() {
        assertThat(new DatabaseAddress("jdbc:postgresql://db/lab?password=secret", "user", "secret"))
                .hasToString("jdbc:postgresql://db/lab");
    }
}
