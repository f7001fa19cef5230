package smpclab.ui;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.StaticFileHandlerFactory;
import com.vaadin.flow.server.StaticFileServer;
import com.vaadin.flow.server.VaadinServiceInitListener;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.UUID;
import org.jsoup.nodes.Document;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Adds the lab's scripts to the page, shows errors as notifications, and serves the files that the help links to. */
@Configuration(proxyBeanMethods = false)
class UiSetup implements VaadinServiceInitListener, WebMvcConfigurer {
    /** Differs at each start of the lab. frontend/restart.js compares that of its page with that of a later answer. */
    private final String start = UUID.randomUUID().toString();

    @Bean
    FilterRegistrationBean<Filter> startHeader() {
        var registration = new FilterRegistrationBean<Filter>((request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Lab-Start", start);
            chain.doFilter(request, response);
        });
        registration.addUrlPatterns("/lab/icon.svg");
        return registration;
    }

    /** Our scripts keep their names, so a browser must ask whether they changed, or it runs old ones after an upgrade. */
    @Bean
    StaticFileHandlerFactory staticFiles() {
        return service -> new StaticFileServer(service) {
            @Override
            protected int getCacheTime(String path) {
                return path.startsWith("/lab/") ? 0 : super.getCacheTime(path);
            }
        };
    }

    @Override
    public void serviceInit(ServiceInitEvent event) {
        event.addIndexHtmlRequestListener(response -> addScripts(response.getDocument()));
        event.getSource()
                .addSessionInitListener(
                        init -> init.getSession().setErrorHandler(error -> Notifications.error(error.getThrowable())));
    }

    private void addScripts(Document page) {
        page.selectXpath("/html").attr("lang", "en-GB").attr("data-start", start);
        // Not a module, so that it runs before the first paint.
        page.head().appendElement("script").attr("src", "lab/theme.js");
        page.head().appendElement("script").attr("type", "module").attr("src", "lab/lab.js");
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/lab/docs/**").addResourceLocations("classpath:/docs/");
        registry.addResourceHandler("/" + Routes.client("*")).addResourceLocations("classpath:/smpclab/clients/");
    }
}
