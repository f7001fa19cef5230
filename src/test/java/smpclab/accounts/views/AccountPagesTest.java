package smpclab.accounts.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.Http;
import smpclab.LabProcess;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.groups.GroupRole;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.users.AccountLinks;
import smpclab.accounts.users.Administration;
import smpclab.accounts.users.Recovery;
import smpclab.courses.Classroom;

class AccountPagesTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)> \"O'Neil\" $x$";

    @Test
    void aVisitorSignsInMakesATokenChangesThePasswordAndIsThrownOutWhenDisabled() {
        TestUser user = TestUsers.create("visitor");
        Http otherBrowser = user.web();
        try (Browser browser = Browser.open()) {
            Page page = browser.visit("account");
            field(page, "username").fill(user.username());
            submit(field(page, "password"), "a wrong password");
            assertThat(page.getByText("The username or the password is wrong.")).isVisible();
            assertThat(field(page, "username")).hasValue(user.username());
            browser.assertAccessible();
            submit(field(page, "password"), user.password());

            submit(page.getByLabel("What is it for?"), MARKUP);
            Http script = user.api()
                    .with(
                            "Authorization",
                            "Bearer " + page.getByLabel("New token").inputValue());
            script.get("/me").expect(200);
            assertThat(page.locator("lab-moment").first()).containsText(Pattern.compile("now|ago"));
            browser.assertAccessible();
            browser.button("Revoke: " + MARKUP).click();
            assertThat(page.getByLabel("New token")).isHidden();
            script.get("/me").expect(401);

            field(page, "current").fill(user.password());
            submit(field(page, "password"), "another password");
            assertThat(page.getByText("Your password is changed.")).isVisible();
            otherBrowser.get("/account").expect(302);

            TestLab.bean(Administration.class).setDisabled(TestUsers.admin().actor(), user.id(), true);
            assertThat(browser.heading("Sign in")).isVisible();
        }
    }

    @Test
    void somebodyWhoIsInvitedJoinsAndFoundsAGroup() {
        TestUser colleague = TestUsers.create("colleague");
        String invitation =
                TestLab.bean(AccountLinks.class).invite(TestUsers.admin().actor(), "");
        try (Browser browser = Browser.open()) {
            Page page = browser.visit(invitation);
            field(page, "displayName").fill(MARKUP);
            field(page, "username").fill(colleague.username());
            submit(field(page, "password"), "long enough");
            assertThat(page.getByText("That username is taken.").first()).isVisible();
            browser.assertAccessible();
            submit(field(page, "username"), "invited");
            assertThat(page.locator(".account-menu > summary")).hasText("invited");

            browser.visit("groups");
            submit(page.getByLabel("Name of the new group"), MARKUP);
            submit(page.getByLabel("Add a member by username"), colleague.username());
            assertThat(browser.button("Remove: " + colleague.username())).isVisible();
            assertThat(browser.heading(MARKUP)).isVisible();
            assertThat(browser.table("Members of " + MARKUP).getFirst().getFirst())
                    .contains(MARKUP);
            browser.assertAccessible();
        }
        assertThat(TestLab.bean(Groups.class).of(colleague.actor()))
                .extracting(Groups.Group::role)
                .containsExactly(GroupRole.EDITOR);
    }

    @Test
    void anAdminHandsOutLinksAndDisablesAnAccount() {
        TestUser user = TestUsers.create("listed");
        String course = "Course of " + user.username();
        new Classroom(TestLab.context(), user.actor(), course);
        AccountLinks links = TestLab.bean(AccountLinks.class);
        try (Browser browser = Browser.open().signIn("admin", TestLab.ADMIN_PASSWORD)) {
            Page page = browser.visit("admin");
            submit(page.getByLabel("Whom is it for?"), MARKUP);
            String invitation = secretShown(browser, "invitation");
            assertThat(links.invites(invitation)).isTrue();
            browser.button("Withdraw: " + MARKUP).click();
            assertThat(browser.button("Withdraw: " + MARKUP)).isHidden();
            assertThat(links.invites(invitation)).isFalse();

            submit(page.getByLabel("Search the users"), user.username());
            assertThat(browser.button("Reset password: admin")).isHidden();
            browser.button("Reset password: " + user.username()).click();
            assertThat(links.resets(secretShown(browser, "reset"))).contains(user.actor());

            browser.button("Disable: " + user.username()).click();
            assertThat(page.getByText("It has no other lecturer")).isVisible();
            browser.button("Disable").click();
            assertThat(browser.button("Enable: " + user.username())).isVisible();
            browser.button("Name a lecturer: " + course).click();
            page.getByLabel("Username").fill(TestUsers.create("successor").username());
            browser.button("Make them the lecturer").click();
            assertThat(page.getByText("The course has a lecturer again.")).isVisible();
        }
        user.api().get("/me").expect(401);
    }

    @Test
    void signingInFromAPublicPageLeadsBackThere() {
        TestUser user = TestUsers.create("reader");
        try (Browser browser = Browser.open()) {
            Page page = browser.visit("help/accounts");
            browser.link("Sign in").click();
            field(page, "username").fill(user.username());
            submit(field(page, "password"), user.password());

            assertThat(page.locator(".account-menu > summary")).hasText(user.username());
            assertThat(page).hasURL(TestLab.url() + "/help/accounts");
        }
    }

    @Test
    void aRecoveredAdminSetsAPasswordAtTheLink() {
        TestUser user = TestUsers.create("locked-out");
        TestUsers.admin()
                .api()
                .send("PATCH", "/users/" + user.id(), "{\"admin\": true, \"disabled\": true}")
                .expect(200);
        assertThatThrownBy(() -> Recovery.issue(TestLab.database().dataSource(), "nobody", Instant.now()))
                .hasMessageContaining(user.username());

        Map<String, String> settings = new HashMap<>(LabProcess.using(TestLab.database()));
        settings.put("LAB_PUBLIC_URL", TestLab.url());
        String link;
        try (var recover = new LabProcess(LabProcess.QUICK_START, settings, "recover", user.username())) {
            assertThat(recover.exitStatus()).isZero();
            link = recover.output().strip();
        }

        try (Browser browser = Browser.open()) {
            Page page = browser.visit(link);
            submit(field(page, "password"), "a new password");
            assertThat(page.locator(".account-menu > summary")).hasText(user.username());
            browser.visit(link);
            assertThat(browser.heading("This link no longer works")).isVisible();
        }
    }

    private static String secretShown(Browser browser, String route) {
        String link = browser.page().locator(".copyable input").inputValue();
        browser.button("Done").click();
        assertThat(browser.page().locator(".copyable")).hasCount(0);
        assertThat(link).startsWith(TestLab.url() + "/" + route + "/");
        return link.substring(link.lastIndexOf('/') + 1);
    }

    private static Locator field(Page page, String name) {
        return page.locator("input[name=" + name + "]");
    }

    private static void submit(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
    }
}
