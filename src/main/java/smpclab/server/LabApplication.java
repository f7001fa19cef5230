package smpclab.server;

import com.vaadin.flow.spring.annotation.EnableVaadin;
import java.time.Clock;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.scheduling.annotation.EnableScheduling;

/** The Spring application, which {@link LabServer} starts. */
@SpringBootApplication(scanBasePackages = "smpclab", proxyBeanMethods = false)
@AutoConfigurationPackage(basePackages = "smpclab")
@EnableJpaRepositories(basePackages = "smpclab", considerNestedRepositories = true)
@EnableVaadin("smpclab")
@EnableScheduling
class LabApplication {

    @Bean
    @Fallback
    Clock systemClock() {
        return Clock.systemUTC();
    }
}
