package smpclab.accounts.security;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.oauth2.client.OAuth2LoginConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import org.springframework.security.web.authentication.logout.SecurityContextLogoutHandler;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;
import smpclab.accounts.Refusal;
import smpclab.accounts.users.Identities;
import smpclab.database.PublicUrl;
import smpclab.database.SetupException;
import smpclab.ui.Routes;

/** Sign-in through an OpenID Connect provider, where the {@code LAB_OIDC_…} settings name one. */
@Component
public class OpenId {
    private static final Logger LOG = LoggerFactory.getLogger(OpenId.class);
    private static final String REGISTRATION = "oidc";
    private static final String NEXT = OpenId.class.getName() + ".next";

    /** Without domains, and unless it is open, only an invitation or a course's link makes an account. */
    @ConfigurationProperties("lab.oidc")
    record Settings(
            @DefaultValue("") String issuer,
            @DefaultValue("") String clientId,
            @DefaultValue("") String clientSecret,
            @DefaultValue("") String name,
            @DefaultValue List<String> domains,
            @Nullable Boolean open) {
        boolean registersWithoutLink() {
            return Boolean.TRUE.equals(open) || !domains.isEmpty();
        }
    }

    private final Settings settings;
    private final PublicUrl publicUrl;
    private final Identities identities;
    private final Sessions sessions;
    // Asked for at the first sign-in, so that the lab starts while its provider is away.
    private final Supplier<ClientRegistration> provider = SingletonSupplier.of(this::discover);

    OpenId(Settings settings, PublicUrl publicUrl, Identities identities, Sessions sessions) {
        if (settings.issuer().isBlank() != settings.clientId().isBlank()) {
            throw new SetupException(
                    "OpenID Connect needs both LAB_OIDC_ISSUER and LAB_OIDC_CLIENT_ID. Set both, or neither.");
        }
        this.settings = settings;
        this.publicUrl = publicUrl;
        this.identities = identities;
        this.sessions = sessions;
    }

    /** What the sign-in page calls the provider; empty where there is none. */
    public Optional<String> providerName() {
        return settings.issuer().isBlank()
                ? Optional.empty()
                : Optional.of(settings.name().isBlank() ? "your institution" : settings.name());
    }

    /** Sends the browser of the present Vaadin request to the provider. */
    public void begin(Destination next) {
        String id = provider.get().getRegistrationId();
        VaadinServletRequest.getCurrent().getSession().setAttribute(NEXT, next.path());
        UI.getCurrentOrThrow().getPage().setLocation("/oauth2/authorization/" + id);
    }

    void configure(OAuth2LoginConfigurer<HttpSecurity> login) {
        login.loginPage("/" + Routes.LOGIN)
                .clientRegistrationRepository(id -> id.equals(REGISTRATION) ? provider.get() : null)
                .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                .successHandler((request, response, proof) -> admit(proof, request, response))
                .failureHandler((request, response, cause) -> {
                    logFailure(String.valueOf(cause.getMessage()));
                    refuse("The provider did not confirm who you are. Try again.", next(request), request, response);
                });
    }

    private ClientRegistration discover() {
        try {
            return ClientRegistrations.fromOidcIssuerLocation(settings.issuer().strip())
                    .registrationId(REGISTRATION)
                    .clientId(settings.clientId())
                    .clientSecret(settings.clientSecret())
                    .clientAuthenticationMethod(
                            settings.clientSecret().isEmpty()
                                    ? ClientAuthenticationMethod.NONE
                                    : ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
                    .scope("openid", "profile", "email")
                    .redirectUri(publicUrl.configured().map(URI::toString).orElse("{baseUrl}") + "/login/oauth2/code/"
                            + REGISTRATION)
                    .build();
        } catch (RuntimeException e) {
            LOG.warn("Cannot read the settings of the provider at LAB_OIDC_ISSUER: {}", e.getMessage());
            throw new Refusal(
                    HttpStatus.FAILED_DEPENDENCY, "The provider does not answer. Try again later, or tell an admin.");
        }
    }

    private void admit(Authentication proof, HttpServletRequest request, HttpServletResponse response) {
        Destination next = next(request);
        // The provider's word alone opens nothing: only an account of the lab does.
        new SecurityContextLogoutHandler().logout(request, response, proof);
        OidcUser user = (OidcUser) Objects.requireNonNull(proof.getPrincipal());
        Optional<String> objection =
                new AllowedDomains(settings.domains()).objection(String.valueOf(user.getIssuer()), user.getClaims());
        if (objection.isPresent()) {
            logFailure(objection.get());
            refuse(
                    "This lab is not open to your e-mail address. Ask an admin for an invitation.",
                    next,
                    request,
                    response);
            return;
        }
        var identity = new Identities.Identity(
                String.valueOf(user.getIssuer()),
                Objects.requireNonNull(user.getSubject()),
                Objects.toString(user.getPreferredUsername(), ""),
                Objects.toString(user.getFullName(), ""),
                Objects.toString(user.getEmail(), ""));
        try {
            Identities.Arrival arrival = identities.signIn(identity, next.path(), settings.registersWithoutLink());
            sessions.succeed(arrival.actor(), Destination.of(arrival.page()), request, response);
        } catch (Refusal refusal) {
            logFailure("The subject " + identity.subject() + " (" + identity.email() + ") was told: "
                    + refusal.getMessage());
            refuse(refusal.getMessage(), next, request, response);
        }
    }

    private static void logFailure(String reason) {
        LOG.warn("A sign-in through OpenID Connect failed: {}", reason.replaceAll("\\p{Cc}", " "));
    }

    private void refuse(String message, Destination next, HttpServletRequest request, HttpServletResponse response) {
        sessions.fail(new Sessions.Failure("", message), next, request, response);
    }

    private static Destination next(HttpServletRequest request) {
        return Destination.of((String) request.getSession().getAttribute(NEXT));
    }
}
