package smpclab.accounts.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.accounts.Actor;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.users.AccountLinks;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.Identities;
import smpclab.courses.Classroom;
import smpclab.courses.members.JoinLinks;
import smpclab.database.PublicUrl;

/** A lab with a provider and no further setting. */
class ProviderSignUpTest {
    @Test
    void onlyALinkMakesAnAccountAndThenItKeepsWorking() {
        try (Provider provider = new Provider();
                var lab = TestLab.startAnother(provider.settingsWith("lab.admin-password", TestLab.ADMIN_PASSWORD))) {
            String url = lab.getBean(PublicUrl.class).local();
            provider.register(url + "/login/oauth2/code/oidc");
            Accounts accounts = lab.getBean(Accounts.class);
            Actor admin =
                    accounts.actor(accounts.named("admin").orElseThrow().id()).orElseThrow();
            Classroom room = new Classroom(lab, admin, "Control");

            try (Browser browser = Browser.open(url)) {
                Page page = browser.visit("account");
                browser.button("Sign in with Campus").click();
                page.locator("#username").fill("ada@anywhere.example");
                page.locator("#password").fill(Provider.PASSWORD);
                page.keyboard().press("Enter");
                page.getByText("You have no account in this lab.").waitFor();
                assertThat(accounts.named("admin-2")).isEmpty();

                browser.visit(JoinLinks.PAGE + room.joinToken());
                browser.assertAccessible();
                browser.button("Sign in with Campus").click();
                page.getByText("You are in the course.").waitFor();
            }

            Identities identities = lab.getBean(Identities.class);
            Function<String, Identities.Identity> identity =
                    subject -> new Identities.Identity(provider.issuer(), subject, "", "", "");
            assertThat(identities
                            .signIn(identity.apply("ada@anywhere.example"), "", false)
                            .actor()
                            .username())
                    .isEqualTo("admin-2");
            String invitation = lab.getBean(AccountLinks.class).invite(admin, "");
            assertThat(identities
                            .signIn(identity.apply("invited"), invitation, false)
                            .page())
                    .isEmpty();
            for (String dead : List.of(invitation, JoinLinks.PAGE + "guessed")) {
                assertThatThrownBy(() -> identities.signIn(identity.apply("stranger"), dead, false))
                        .isInstanceOf(ForbiddenException.class);
            }
            assertThat(identities
                            .signIn(identity.apply("stranger"), "", true)
                            .actor()
                            .admin())
                    .isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LAB_OIDC_OPEN, true, true",
        "LAB_OIDC_OPEN, false, false",
        "LAB_OIDC_OPEN, '', false",
        "LAB_OIDC_DOMAINS, staff.example, true",
        "LAB_OIDC_DOMAINS, '', false"
    })
    void onlyASettingOpensTheLabToPeopleWithoutALink(String variable, String value, boolean opens) {
        var environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", Map.of(variable, value)));

        assertThat(Binder.get(environment)
                        .bindOrCreate("lab.oidc", OpenId.Settings.class)
                        .registersWithoutLink())
                .isEqualTo(opens);
    }
}
