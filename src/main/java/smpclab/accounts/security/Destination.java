package smpclab.accounts.security;

import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.WrappedSession;
import com.vaadin.flow.server.auth.NavigationAccessControl;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.ui.Routes;

/** The page that a visitor wanted when they were asked to sign in, as a path within the lab with no leading slash. */
public record Destination(String path) {
    static final String PARAMETER = "next";
    public static final Destination HOME = new Destination("");

    // Printable ASCII that cannot be read as another host's address, and is not the way in itself.
    private static final Pattern LOCAL = Pattern.compile("(?![/\\\\]|login|setup)[!-~]{0,4000}");

    /** Anything that is not a page of this lab leads home. */
    public static Destination of(@Nullable String path) {
        return path != null && LOCAL.matcher(path).matches() ? new Destination(path) : HOME;
    }

    static Destination wantedBy(HttpServletRequest request) {
        String query = request.getQueryString();
        return of(request.getRequestURI().substring(1) + (query == null ? "" : "?" + query));
    }

    /** From the address; else the page that navigation just refused; else the public page that the visitor came from. */
    public static Destination wantedBefore(BeforeEnterEvent event) {
        WrappedSession session = event.getUI().getSession().getSession();
        String refused = (String) session.getAttribute(NavigationAccessControl.SESSION_STORED_REDIRECT);
        session.removeAttribute(NavigationAccessControl.SESSION_STORED_REDIRECT);
        return of(event.getLocation()
                .getQueryParameters()
                .getSingleParameter(PARAMETER)
                .or(() -> Optional.ofNullable(refused))
                .orElseGet(() -> event.getUI().getActiveViewLocation().getPathWithQueryParameters()));
    }

    public QueryParameters asParameters() {
        return path.isEmpty() ? QueryParameters.empty() : QueryParameters.of(PARAMETER, path);
    }

    public String url() {
        return "/" + path;
    }

    /** The address of the sign-in page that leads here. */
    public String signInUrl() {
        return "/" + Routes.LOGIN + query();
    }

    /** Where the sign-in form that leads here is sent. */
    public String formAction() {
        return PageSecurity.SIGN_IN + query();
    }

    private String query() {
        return path.isEmpty() ? "" : "?" + PARAMETER + "=" + URLEncoder.encode(path, StandardCharsets.UTF_8);
    }
}
