package smpclab.accounts.security;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The page that a visitor wanted when they were asked to sign in, as a path within the lab with no leading slash. */
public record Destination(String path) {
    public static final String PARAMETER = "next";
    public static final Destination HOME = new Destination("");

    // Printable ASCII that cannot be read as another host's address.
    private static final Pattern LOCAL = Pattern.compile("(?![/\\\\])[!-~]{0,4000}");

    /** Anything that is not a page of this lab leads home. */
    public static Destination of(@Nullable String path) {
        return path != null && LOCAL.matcher(path).matches() ? new Destination(path) : HOME;
    }

    static Destination wantedBy(HttpServletRequest request) {
        String query = request.getQueryString();
        return of(request.getRequestURI().substring(1) + (query == null ? "" : "?" + query));
    }

    public String url() {
        return "/" + path;
    }

    /** The address of the sign-in page that leads here. */
    public String signInUrl() {
        return "/login" + query();
    }

    /** Where the sign-in form that leads here is sent. */
    public String formAction() {
        return PageSecurity.SIGN_IN + query();
    }

    private String query() {
        return path.isEmpty() ? "" : "?" + PARAMETER + "=" + URLEncoder.encode(path, StandardCharsets.UTF_8);
    }
}
