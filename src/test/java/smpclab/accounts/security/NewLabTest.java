package smpclab.accounts.security;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import smpclab.Browser;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.accounts.Actor;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.Administration;
import smpclab.accounts.users.FirstAccount;
import smpclab.accounts.users.NewAccount;
import smpclab.database.PublicUrl;

/** A lab of its own, from its first account to sign-in through a provider. The tests follow one another. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ExtendWith(OutputCaptureExtension.class)
class NewLabTest {
    private static final NewAccount FIRST = new NewAccount("admin", "the first password");

    private Provider provider;
    private ConfigurableApplicationContext lab;
    private String url;

    @BeforeAll
    void start() {
        provider = new Provider();
        lab = TestLab.startAnother(provider.settingsWith("lab.oidc.domains", "staff.example, students.example"));
        url = lab.getBean(PublicUrl.class).local();
        provider.register(url + "/login/oauth2/code/oidc");
    }

    @AfterAll
    void stop() {
        lab.close();
        provider.close();
    }

    @Test
    @Order(1)
    void asksForTheCodeWhereverOthersMayReachTheLab() throws IOException {
        var request = new MockHttpServletRequest();
        FirstAccount firstAccount = lab.getBean(FirstAccount.class);
        var none = new MockEnvironment();

        assertThat(lab.getBean(Setup.class).needsCode(request)).isFalse();
        for (Setup exposed : List.of(
                new Setup(firstAccount, listeningOn("0.0.0.0"), publicUrl(""), none),
                new Setup(firstAccount, listeningOn("127.0.0.1"), publicUrl("https://lab.example"), none))) {
            assertThatThrownBy(() -> exposed.complete(FIRST, "", request)).hasMessageContaining("not the code");
        }
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, LAB.example, 200", "127.0.0.1, other.example, 403", "0.0.0.0, other.example, 200"})
    void answersToItsPublicNameAndBeyondLoopbackToAny(String address, String host, int status) throws Exception {
        var request = new MockHttpServletRequest();
        request.addHeader("Host", host);
        var response = new MockHttpServletResponse();

        new HostCheck(listeningOn(address), publicUrl("https://lab.example"), address)
                .doFilter(request, response, new MockFilterChain());

        assertThat(response.getStatus()).isEqualTo(status);
    }

    @Test
    @Order(2)
    void makesTheFirstAccountOnceAndLeadsOnToThePageThatWasWanted(CapturedOutput console) {
        try (Browser local = Browser.open(url);
                Browser proxied = Browser.open(url)) {
            local.visit("groups");
            assertThat(local.heading("Welcome to SMPC Lab")).isVisible();
            assertThat(local.page().getByLabel("Setup code")).isHidden();
            local.assertAccessible();

            proxied.page().setExtraHTTPHeaders(Map.of("X-Forwarded-For", "192.0.2.7"));
            Page page = proxied.visit("groups");
            page.locator("input[name=password]").fill(FIRST.password());
            page.getByLabel("Setup code").fill("0000-0000-0000-0000");
            page.keyboard().press("Enter");
            assertThat(page.getByText("That is not the code.").first()).isVisible();
            String code = Pattern.compile("setup code is (\\S+)")
                    .matcher(console.getAll())
                    .results()
                    .toList()
                    .getLast()
                    .group(1);
            page.getByLabel("Setup code").fill(code);
            page.keyboard().press("Enter");
            assertThat(proxied.heading("Groups")).isVisible();

            local.page().locator("input[name=password]").fill("a second password");
            local.button("Open the lab").click();
            assertThat(local.page().getByText("has its first account already").first())
                    .isVisible();
        }
        assertThat(lab.getBean(Accounts.class).named("admin").orElseThrow().admin())
                .isTrue();
    }

    @Test
    @Order(3)
    void givesEachIdentityAnOrdinaryAccountOfItsOwnUntilThatIsDisabled() {
        Accounts accounts = lab.getBean(Accounts.class);
        try (Browser browser = Browser.open(url)) {
            signInAtProvider(browser, "ada@staff.example");
            assertThat(browser.page().getByText("Signed in as admin-2.")).isVisible();
            assertThat(browser.page().getByLabel("E-mail")).hasValue("ada@staff.example");

            browser.openMenu("admin-2");
            browser.button("Sign out").click();
            browser.button("Sign in with Campus").click();
            assertThat(browser.page().locator(".account-menu > summary")).hasText("admin-2");

            browser.page().navigate("about:blank");
            Actor admin =
                    accounts.actor(accounts.named("admin").orElseThrow().id()).orElseThrow();
            lab.getBean(Administration.class)
                    .setDisabled(admin, accounts.named("admin-2").orElseThrow().id(), true);
            browser.visit("account");
            browser.button("Sign in with Campus").click();
            assertThat(browser.page().getByText("Your account is disabled.")).isVisible();
        }
    }

    @Order(4)
    @ParameterizedTest
    @CsvSource({
        "guest@elsewhere.example, is not in LAB_OIDC_DOMAINS",
        "unverified@staff.example, is verified",
        "unverified-entra@staff.example, is verified",
        "silent@staff.example, is verified"
    })
    void turnsAwayAnAddressOutsideTheDomainsAndLogsWhy(String email, String reason, CapturedOutput log) {
        try (Browser browser = Browser.open(url)) {
            signInAtProvider(browser, email);
            assertThat(browser.page().getByText("not open to your e-mail address"))
                    .isVisible();
        }
        assertThat(lab.getBean(Accounts.class).named("admin-3")).isEmpty();
        assertThat(log.getAll()).contains(email + " " + reason);
    }

    @Test
    @Order(6)
    void takesAnEs256TokenWithTheClaimOfMicrosoftEntra() {
        try (Browser browser = Browser.open(url)) {
            signInAtProvider(browser, "es256-entra@staff.example");
            assertThat(browser.page().getByText("Signed in as admin-3.")).isVisible();
        }
    }

    @Test
    @Order(5)
    void refusesAnAnswerThatNobodyAskedTheProviderFor() {
        assertThat(Http.to(url)
                        .get("/login/oauth2/code/oidc?code=a&state=b")
                        .expect(302)
                        .header("Location"))
                .isEqualTo("/login");
    }

    private static ServerProperties listeningOn(String address) throws IOException {
        var server = new ServerProperties();
        server.setAddress(InetAddress.getByName(address));
        return server;
    }

    private static PublicUrl publicUrl(String setting) {
        try (var beans = new AnnotationConfigApplicationContext()) {
            beans.setEnvironment(new MockEnvironment().withProperty("lab.public-url", setting));
            beans.register(PublicUrl.class);
            beans.refresh();
            return beans.getBean(PublicUrl.class);
        }
    }

    private static void signInAtProvider(Browser browser, String email) {
        Page page = browser.visit("account");
        browser.button("Sign in with Campus").click();
        page.locator("#username").fill(email);
        page.locator("#password").fill(Provider.PASSWORD);
        page.keyboard().press("Enter");
    }
}
