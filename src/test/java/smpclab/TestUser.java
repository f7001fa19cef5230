package smpclab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import smpclab.accounts.Actor;

/** An account of the shared lab, with its ways in. */
public record TestUser(Actor actor, String password, String token) {
    public UUID id() {
        return actor.id();
    }

    public String username() {
        return actor.username();
    }

    public Http api() {
        return Http.to(TestLab.url() + "/api/v1").with("Authorization", "Bearer " + token);
    }

    /** The cookie of a new session, as {@code NAME=value}. */
    public String sessionCookie() {
        Http.Reply reply = Http.to(TestLab.url()).signIn(username(), password).expect(302);
        assertThat(reply.header("Location")).as("the page after signing in").isEqualTo("/");
        return reply.cookie();
    }

    /** A client for pages and downloads, in a new session. */
    public Http web() {
        return Http.to(TestLab.url()).with("Cookie", sessionCookie());
    }
}
