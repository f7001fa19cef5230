package smpclab.database;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** The lab's address as its users see it, for links that leave the lab. */
@Component
public final class PublicUrl {
    private final Environment environment;
    private final @Nullable URI configured;

    PublicUrl(Environment environment) {
        this.environment = environment;
        String setting = environment.getProperty("lab.public-url", "").strip();
        configured = setting.isEmpty() ? null : parse(setting);
    }

    private static URI parse(String setting) {
        String remedy =
                "LAB_PUBLIC_URL is %s, but must be a scheme and a host with no path, such as https://lab.example.org."
                        .formatted(setting);
        try {
            var url = new URI(setting.replaceFirst("/$", ""));
            if (url.getHost() == null || !url.toString().matches("https?://[^/?#@]+")) {
                throw new SetupException(remedy);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new SetupException(remedy, e);
        }
    }

    /** {@code LAB_PUBLIC_URL}, where it is set. */
    public Optional<URI> configured() {
        return Optional.ofNullable(configured);
    }

    /** The address with no slash at its end: the setting, or else that of the current request, or else the local one. */
    public String base() {
        if (configured != null) {
            return configured.toString();
        }
        return RequestContextHolder.getRequestAttributes() == null
                ? local()
                : ServletUriComponentsBuilder.fromCurrentContextPath().toUriString();
    }

    /** The full address of a route such as {@code s/TOKEN}. */
    public String of(String route) {
        return base() + (route.startsWith("/") ? "" : "/") + route;
    }

    /** The address on the lab's own machine. */
    public String local() {
        String host = environment.getRequiredProperty("server.address");
        String reachable = host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
        String port = environment.getProperty("local.server.port", environment.getRequiredProperty("server.port"));
        return "http://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port;
    }
}
