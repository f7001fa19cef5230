package smpclab.server;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.groups.Groups;
import smpclab.accounts.users.FirstAccount;
import smpclab.accounts.users.NewAccount;
import smpclab.database.DatabaseAddress;
import smpclab.database.PublicUrl;
import smpclab.ui.Routes;

/** A user keeps typing in several tabs while the lab restarts. */
class RestartBrowserTest {
    private static final String CELL = "Dynamics A, row 1, column 2";

    @Test
    void nobodyIsSignedOutAndNothingTypedIsLost() {
        DatabaseAddress database = TestLab.emptyDatabase();
        var lab = TestLab.startOn(database, Map.of());
        String url = lab.getBean(PublicUrl.class).local();
        Actor user = lab.getBean(FirstAccount.class).create(new NewAccount("typist", TestUsers.PASSWORD));
        lab.getBean(Groups.class).create(user, "Group");
        try (Browser browser = Browser.open(url).signIn("typist", TestUsers.PASSWORD)) {
            Page editor = browser.visit(Routes.experimentFromExample("near-the-boundary"));
            Page account = editor.context().newPage();
            account.navigate(url + "/account");
            account.getByLabel("Your name").fill("Typed before");
            account.locator("input[name=current]").fill("a secret");
            Page groups = editor.context().newPage();
            groups.navigate(url + "/groups");
            groups.getByLabel("Rename: Group").click();
            Locator dialogField = groups.locator("vaadin-dialog input");
            dialogField.waitFor();

            lab.close();
            assertThat(editor.getByText("The lab is away")).isVisible();
            editor.getByLabel(CELL, new Page.GetByLabelOptions().setExact(true)).fill("0.987654321012");
            editor.locator(".editor vaadin-text-field input").first().fill("Typed meanwhile");
            dialogField.fill("Typed in a dialog");
            assertThat(groups.getByText("The lab is away")).isVisible();
            lab = TestLab.startOn(
                    database, Map.of("server.port", "" + URI.create(url).getPort()));

            assertThat(groups.getByText("Name: Typed in a dialog")).isVisible();
            groups.getByLabel("Rename: Group").click();
            assertThat(dialogField).hasValue("Typed in a dialog");
            dialogField.press("Enter");
            assertThat(groups.getByLabel("Rename: Typed in a dialog")).isVisible();

            JdbcClient sql = lab.getBean(JdbcClient.class);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(sql.sql("select content from draft")
                                    .query(String.class)
                                    .list())
                            .singleElement()
                            .asString()
                            .contains("0.987654321012", "Typed meanwhile"));
            assertThat(editor.getByText("The lab is away")).isHidden();
            assertThat(account.locator("input[name=current]")).isEmpty();
            assertThat(account.getByLabel("Your name")).hasValue("Typed before");

            browser.openMenu("typist");
            browser.button("Sign out").click();
            assertThat(browser.heading("Sign in")).isVisible();
            assertThat(sql.sql("select hash from sign_in").query(String.class).list())
                    .isEmpty();
            browser.forgetConnectionErrors();
        } finally {
            lab.close();
        }
    }

    @Test
    void twoEditorsKeepTheirTextOverSeveralRestarts() {
        DatabaseAddress database = TestLab.emptyDatabase();
        var lab = TestLab.startOn(database, Map.of());
        String url = lab.getBean(PublicUrl.class).local();
        lab.getBean(FirstAccount.class).create(new NewAccount("typist", TestUsers.PASSWORD));
        try (Browser browser = Browser.open(url).signIn("typist", TestUsers.PASSWORD)) {
            Page first = browser.visit(Routes.NEW_PLANT);
            List<Page> tabs = List.of(first, first.context().newPage());
            tabs.getLast().navigate(first.url());
            tabs.getLast().getByLabel("Name of the plant").waitFor();
            for (int restart = 1; restart <= 3; restart++) {
                lab.close();
                List<String> names = List.of("First " + restart, "Second " + restart);
                for (int i = 0; i < tabs.size(); i++) {
                    tabs.get(i).getByLabel("Name of the plant").fill(names.get(i));
                }
                if (restart == 1) {
                    // Tabs that come back together may take this way by themselves.
                    first.navigate("about:blank");
                }
                lab = TestLab.startOn(
                        database, Map.of("server.port", "" + URI.create(url).getPort()));
                if (restart == 1) {
                    first.navigate(url + "/help/accounts");
                    first.getByText("Name of the plant: First 1").waitFor();
                    first.navigate(url + "/login?next=" + Routes.NEW_PLANT);
                }
                JdbcClient sql = lab.getBean(JdbcClient.class);
                first.waitForCondition(() -> sql.sql("select title from draft order by title")
                        .query(String.class)
                        .list()
                        .equals(names));
                for (int i = 0; i < tabs.size(); i++) {
                    assertThat(tabs.get(i)
                                    .getByRole(AriaRole.HEADING, new Page.GetByRoleOptions().setName(names.get(i))))
                            .isVisible();
                }
            }
            browser.forgetConnectionErrors();
        } finally {
            lab.close();
        }
    }
}
