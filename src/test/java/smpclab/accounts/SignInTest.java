package smpclab.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.users.Credentials;

class SignInTest {
    private final Http stranger = Http.to(TestLab.url());

    @AfterEach
    void resetClock() {
        TestLab.clock().reset();
    }

    @Test
    void sendsAStrangerToSignInAndBackToThePageTheyWanted() {
        String login = stranger.get("/account?a=1&b=%C3%A4").expect(302).header("Location");
        assertThat(login).startsWith("/login?next=");
        stranger.get(login).expect(200);

        assertThat(signIn(login.replace("/login", "/sign-in")).header("Location"))
                .isEqualTo("/account?a=1&b=%C3%A4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/elsewhere.example", "%5Celsewhere.example", "%09/elsewhere.example", "a%0D%0Ab"})
    void neverLeadsToAnotherHost(String next) {
        assertThat(signIn("/sign-in?next=" + next).header("Location")).isEqualTo("/");
    }

    @Test
    void givesTheSessionANewIdThatScriptsCannotRead() {
        String before = stranger.get("/login").cookie();
        Http.Reply reply = stranger.with("Cookie", before).signIn("ADMIN", TestLab.ADMIN_PASSWORD);

        assertThat(reply.cookie()).isNotEqualTo(before);
        assertThat(reply.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
        stranger.with("Cookie", before).get("/account").expect(302);
        stranger.with("Cookie", reply.cookie()).get("/account").expect(200);
    }

    @Test
    void resumesAStoredSignInUntilItExpiresOrTheAccountChanges() {
        TestUser user = TestUsers.create("returning");
        Http idle = storedSignIn(user);
        Http active = storedSignIn(user);
        TestLab.clock().shift(Duration.ofHours(7));
        String session = active.get("/account").expect(200).cookie();
        active.with("Cookie", active.headers().get("Cookie") + "; " + session)
                .get("/account")
                .expect(200);
        TestLab.clock().reset();
        TestLab.clock().shift(Duration.ofHours(9));

        idle.get("/account").expect(302);
        active.get("/account").expect(200);
        TestLab.bean(Credentials.class).changePassword(user.actor(), user.password(), "another password", "192.0.2.1");
        active.get("/account").expect(302);
    }

    /** A browser that has lost its session, as after a restart. */
    private Http storedSignIn(TestUser user) {
        String cookie = stranger.signIn(user.username(), user.password()).header("Set-Cookie");
        assertThat(cookie).startsWith("LAB_SIGN_IN=").contains("HttpOnly");
        return stranger.with("Cookie", cookie.replaceFirst(";.*", ""));
    }

    @Test
    void refusesAFormThatAnotherSiteSent() {
        stranger.with("Sec-Fetch-Site", "cross-site")
                .signIn("admin", TestLab.ADMIN_PASSWORD)
                .expect(403);
    }

    @Test
    void goesByTheOriginWhereTheBrowserSaysNoMore() {
        stranger.with("Origin", "http://elsewhere.example")
                .signIn("admin", TestLab.ADMIN_PASSWORD)
                .expect(403);
        stranger.with("Origin", TestLab.url())
                .signIn("admin", TestLab.ADMIN_PASSWORD)
                .expect(302);
    }

    @Test
    void throttlesTheFormAndBasicTogetherUntilTimeHasPassed() {
        TestUser user = TestUsers.create("forgetful");
        Http right = stranger.withPassword(user.username(), user.password());
        for (int i = 0; i < 2; i++) {
            stranger.signIn(user.username().toUpperCase(Locale.ROOT), "wrong").expect(302);
            stranger.withPassword(user.username(), "wrong")
                    .post("/api/v1/tokens", "")
                    .expect(401);
        }
        stranger.withPassword(user.username(), "wrong")
                .post("/api/v1/tokens", "")
                .expect(401);

        assertThat(Integer.parseInt(right.post("/api/v1/tokens", "").expect(429).header("Retry-After")))
                .isBetween(1, 61);
        assertThat(stranger.signIn(user.username(), user.password()).header("Location"))
                .isEqualTo("/login");
        right.with("X-Forwarded-For", "192.0.2.7").post("/api/v1/tokens", "").expect(201);

        TestLab.clock().shift(Duration.ofSeconds(61));
        right.post("/api/v1/tokens", "").expect(201);
    }

    private Http.Reply signIn(String action) {
        return stranger.with("Content-Type", "application/x-www-form-urlencoded")
                .post(action, "username=admin&password=" + TestLab.ADMIN_PASSWORD.replace(' ', '+'))
                .expect(302);
    }

    @Test
    void aClientOnAPrivateNetworkCannotChooseTheAddressThatIsThrottled() {
        TestUser user = TestUsers.create("campus");
        // The proxy on loopback appends the client's real address to whatever the client sent.
        IntFunction<Http.Reply> attempt = i -> stranger.with("X-Forwarded-For", "192.0.2." + i + ", 10.1.2.3")
                .withPassword(user.username(), "wrong")
                .post("/api/v1/tokens", "");

        IntStream.range(0, 5).forEach(i -> attempt.apply(i).expect(401));
        attempt.apply(5).expect(429);
    }
}
