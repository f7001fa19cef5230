package smpclab.accounts.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.ForbiddenException;

class AccountLinksTest {
    private final AccountLinks links = TestLab.bean(AccountLinks.class);
    private final Actor admin = TestUsers.admin().actor();

    @AfterEach
    void resetClock() {
        TestLab.clock().reset();
    }

    @Test
    void anInvitationOutlastsAPreviewAndARefusedFormAndThenWorksOnce() {
        String path = links.invite(admin, "");
        Http.to(TestLab.url()).get("/" + path).expect(200);
        assertThatThrownBy(() -> links.accept(secret(path), new NewAccount("admin", "long enough")))
                .isInstanceOf(UsernameTakenException.class);

        assertThat(links.accept(secret(path), somebody()).admin()).isFalse();

        assertThatThrownBy(() -> links.accept(secret(path), somebody())).hasMessageContaining("was used");
    }

    @Test
    void ofSeveralWhoUseAnInvitationAtOnceOneGetsIn() throws InterruptedException {
        String secret = secret(links.invite(admin, ""));
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            List<Future<Actor>> tries =
                    threads.invokeAll(Collections.<Callable<Actor>>nCopies(4, () -> links.accept(secret, somebody())));

            assertThat(tries)
                    .filteredOn(each -> each.state() == Future.State.SUCCESS)
                    .hasSize(1);
        }
    }

    @Test
    void aResetLinkEndsWhenThePasswordChanges() {
        TestUser user = TestUsers.create("remembered");
        String secret = secret(links.issueReset(admin, user.id()));

        TestLab.bean(Credentials.class).changePassword(user.actor(), user.password(), "a new password", "127.0.0.1");

        assertThat(links.resets(secret)).isEmpty();
    }

    @Test
    void linksExpire() {
        String invitation = secret(links.invite(admin, ""));
        String reset = secret(links.issueReset(admin, TestUsers.create("late").id()));

        TestLab.clock().shift(Duration.ofHours(25));
        assertThat(links.resets(reset)).isEmpty();
        assertThat(links.invites(invitation)).isTrue();
        TestLab.clock().shift(Duration.ofDays(7));
        assertThat(links.invites(invitation)).isFalse();
    }

    @Test
    void aResetReplacesEarlierOnesWorksOnceAndEndsSessionsAndTokens() {
        TestUser user = TestUsers.create("robbed");
        Http session = user.web();
        String earlier = secret(links.issueReset(admin, user.id()));
        String secret = secret(links.issueReset(admin, user.id()));
        assertThat(links.resets(earlier)).isEmpty();
        assertThat(links.invites(secret)).isFalse();

        links.reset(secret, "a new password");

        assertThat(links.resets(secret)).isEmpty();
        session.get("/account").expect(302);
        user.api().get("/me").expect(401);
        user.api()
                .withPassword(user.username(), user.password())
                .post("/tokens", "")
                .expect(401);
        user.api()
                .withPassword(user.username(), "a new password")
                .post("/tokens", "")
                .expect(201);
    }

    @Test
    void onlyAdminsIssueLinksAndTheirsEndWithTheirOffice() {
        Administration administration = TestLab.bean(Administration.class);
        TestUser user = TestUsers.create("deputy");
        assertThatThrownBy(() -> links.invite(user.actor(), "")).isInstanceOf(ForbiddenException.class);
        assertThatThrownBy(() -> links.issueReset(user.actor(), admin.id())).isInstanceOf(ForbiddenException.class);

        administration.setAdmin(admin, user.id(), true);
        String secret = secret(links.issueReset(new Actor(user.id(), user.username(), true), admin.id()));
        administration.setAdmin(admin, user.id(), false);

        assertThat(links.resets(secret)).isEmpty();
    }

    private static NewAccount somebody() {
        return new NewAccount(UUID.randomUUID().toString(), "long enough");
    }

    private static String secret(String path) {
        return path.substring(path.indexOf('/') + 1);
    }
}
