package smpclab.access;

import com.vaadin.flow.component.HasElement;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.RouteConfiguration;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServlet;
import com.vaadin.flow.server.startup.ApplicationRouteRegistry;
import com.vaadin.flow.shared.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.formats.Json;
import smpclab.ui.ErrorPage;
import smpclab.ui.Routes;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Opens pages as Vaadin's client does, without a browser. That is quick, it passes by the check of the page's first
 * request as a click inside the lab does, and it shows all that the server sends, visible or not.
 */
final class Visits implements AutoCloseable {
    private static final Pattern DOWNLOAD = Pattern.compile("VAADIN/dynamic/resource/[^\"]+");

    /** What a caller was sent, and the outcome as an HTTP status. */
    record Visit(int status, String text, List<String> downloads) {}

    private final Map<String, UI> opened = new ConcurrentHashMap<>();
    private final VaadinService service =
            TestLab.context().getBeansOfType(ServletRegistrationBean.class).values().stream()
                    .map(registration -> (Object) registration.getServlet())
                    .flatMap(servlet ->
                            servlet instanceof VaadinServlet vaadin ? Stream.of(vaadin.getService()) : Stream.empty())
                    .findFirst()
                    .orElseThrow();
    private final Registration listener =
            service.addUIInitListener(event -> opened.put(event.getUI().getCsrfToken(), event.getUI()));

    RouteConfiguration routes() {
        return RouteConfiguration.forRegistry(ApplicationRouteRegistry.getInstance(service.getContext()));
    }

    Optional<Class<?>> viewAt(String address) {
        return routes().getRoute(new Location(address).getPath()).map(view -> view);
    }

    Visit open(Http browser, String address) {
        JsonNode start =
                browser.get("/?v-r=init&location=&query=").expect(200).json().get("appConfig");
        String key = start.at("/uidl/Vaadin-Security-Key").asString();
        Location location = new Location(address);
        ObjectNode message =
                Json.object().put("csrfToken", key).put("syncId", 0).put("clientId", 0);
        message.putArray("rpc")
                .addObject()
                .put("type", "event")
                .put("node", 1)
                .put("event", "ui-navigate")
                .putObject("data")
                .put("route", location.getPath())
                .put("query", location.getQueryParameters().getQueryString())
                .put("appShellTitle", "")
                .put("trigger", "link")
                .putObject("historyState");
        String text = browser.post("/?v-r=uidl&v-uiId=" + start.get("v-uiId"), message.toString())
                .expect(200)
                .text();
        List<String> downloads = DOWNLOAD.matcher(text)
                .results()
                .map(link -> "/" + link.group())
                .distinct()
                .toList();
        return new Visit(status(opened.get(key), address, text), text, downloads);
    }

    private int status(UI ui, String address, String text) {
        List<HasElement> shown = new ArrayList<>();
        ui.accessSynchronously(() -> shown.addAll(ui.getActiveRouterTargetsChain()));
        Optional<Class<?>> view = shown.stream().findFirst().map(Object::getClass);
        if (view.isPresent() && view.equals(viewAt(address))) {
            return 200;
        }
        if (view.equals(viewAt(Routes.LOGIN)) || (view.isEmpty() && text.contains("\"/login"))) {
            return 302;
        }
        if (view.filter(ErrorPage.class::isAssignableFrom).isEmpty()) {
            return Row.LEADS_ON;
        }
        return text.contains("There is nothing here") ? 404 : text.contains("Something went wrong") ? 500 : 403;
    }

    @Override
    public void close() {
        listener.remove();
        opened.values().stream().filter(UI::isAttached).forEach(ui -> ui.accessSynchronously(ui::close));
    }
}
