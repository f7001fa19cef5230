package smpclab.accounts;

import java.io.Serializable;
import java.security.Principal;
import java.util.UUID;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** What Spring Security holds of a caller, however they signed in. Its name is the username. */
public record SignedIn(UUID accountId, String username) implements Principal, Serializable {
    public static Authentication authentication(Actor actor) {
        return UsernamePasswordAuthenticationToken.authenticated(
                new SignedIn(actor.id(), actor.username()),
                null,
                AuthorityUtils.createAuthorityList(actor.admin() ? "ROLE_" + Actor.ADMIN_ROLE : "ROLE_USER"));
    }

    @Override
    public String getName() {
        return username;
    }
}
