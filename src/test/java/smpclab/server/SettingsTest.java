package smpclab.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.tomcat.autoconfigure.TomcatServerProperties;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.FileSystemResource;

/** The settings that the manual names. */
class SettingsTest {
    @Test
    void composePassesEachOneOn() throws IOException {
        String manual = Files.readString(Path.of("docs/server.md")) + Files.readString(Path.of("docs/accounts.md"));
        var compose = new YamlPropertySourceLoader()
                .load("compose", new FileSystemResource("docker-compose.yml"))
                .getFirst();

        assertThat(Pattern.compile("\\b(LAB|SERVER|JDK)_[A-Z_]+")
                        .matcher(manual)
                        .results()
                        .map(MatchResult::group))
                .filteredOn(setting ->
                        !List.of("LAB_LISTEN", "LAB_NETWORK", "LAB_COMMIT").contains(setting))
                .contains("JDK_JAVA_OPTIONS")
                .allMatch(setting -> compose.containsProperty("services.lab.environment." + setting));
        assertThat(compose.containsProperty("services.worker.environment.JDK_JAVA_OPTIONS"))
                .isTrue();
        assertThat(compose.getProperty("services.lab.build.args.COMMIT"))
                .asString()
                .contains("LAB_COMMIT");
    }

    @Test
    void composeTrustsTheGatewayByWhichAProxyOnTheHostComes() throws IOException {
        var compose = new YamlPropertySourceLoader()
                .load("compose", new FileSystemResource("docker-compose.yml"))
                .getFirst();

        assertThat(compose.getProperty("services.lab.environment.SERVER_TOMCAT_REMOTEIP_INTERNALPROXIES"))
                .asString()
                .endsWith(":-" + compose.getProperty("networks.default.ipam.config[0].gateway") + "/32}");
    }

    @Test
    void aProxyOnAPublicAddressCanBeTrusted() throws IOException {
        String setting = "SERVER_TOMCAT_REMOTEIP_INTERNALPROXIES";
        var environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "test-systemEnvironment", Map.of(setting, "203.0.113.7/32")));

        assertThat(Files.readString(Path.of("docs/server.md"))).contains(setting + "=203.0.113.7/32");
        assertThat(Binder.get(environment)
                        .bindOrCreate("server.tomcat", TomcatServerProperties.class)
                        .getRemoteip()
                        .getInternalProxies())
                .isEqualTo("203.0.113.7/32");
    }
}
