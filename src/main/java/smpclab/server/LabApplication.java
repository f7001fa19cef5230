package smpclab.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.time.Clock;
import java.util.Arrays;
import org.flywaydb.core.api.MigrationState;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.boot.task.ThreadPoolTaskSchedulerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.config.BootstrapMode;
import org.springframework.scheduling.annotation.EnableScheduling;
import smpclab.database.DatabaseAddress;
import smpclab.database.DatabaseFailure;
import smpclab.database.SetupException;

/** The Spring application, which {@link LabServer} starts. */
@SpringBootApplication(scanBasePackages = "smpclab", proxyBeanMethods = false)
@AutoConfigurationPackage(basePackages = "smpclab")
// Parsing the queries of all repositories would take a seventh of the start.
@EnableJpaRepositories(basePackages = "smpclab", considerNestedRepositories = true, bootstrapMode = BootstrapMode.LAZY)
@EnableVaadin("smpclab")
@EnableScheduling
class LabApplication {

    @Bean
    @Fallback
    Clock systemClock() {
        return Clock.systemUTC();
    }

    @Bean
    ThreadPoolTaskSchedulerCustomizer backgroundTasks() {
        return scheduler -> {
            // Progress must reach the pages while another task grades or deletes.
            scheduler.setPoolSize(4);
            scheduler.setErrorHandler(DatabaseFailure::log);
        };
    }

    @Bean
    FlywayConfigurationCustomizer migrateWithoutTimeout(DatabaseAddress database) {
        return flyway -> flyway.dataSource(database.withoutTimeout());
    }

    /** Flyway would let an older lab run on tables that it does not know. */
    @Bean
    FlywayMigrationStrategy migrateUnlessNewer() {
        return flyway -> {
            if (Arrays.stream(flyway.info().applied())
                    .anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
                throw new SetupException(
                        "A newer version of the lab has used this database. Start that version, or restore a backup from before the upgrade.");
            }
            flyway.migrate();
        };
    }
}
