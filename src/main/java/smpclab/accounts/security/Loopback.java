package smpclab.accounts.security;

import java.util.regex.Pattern;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;

/** Tells the names of this machine from all others, with no look-up that a foreign name server could answer. */
final class Loopback {
    private static final Pattern NAME = Pattern.compile(
            "([a-z0-9-]+\\.){0,4}localhost\\.?|127(\\.\\d{1,3}){3}|\\[?(::1|(0:){7}1)]?", Pattern.CASE_INSENSITIVE);

    private Loopback() {}

    static boolean isNamedBy(String host) {
        return NAME.matcher(host).matches();
    }

    /** Whether only this machine can connect to the lab. */
    static boolean isOnlyListener(ServerProperties server) {
        return server.getAddress() != null && server.getAddress().isLoopbackAddress();
    }
}
