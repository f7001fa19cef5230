package smpclab.accounts.security;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.servlet.context.AnnotationConfigServletWebServerApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.jose.jws.SignatureAlgorithm;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.server.authorization.client.InMemoryRegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClient;
import org.springframework.security.oauth2.server.authorization.client.RegisteredClientRepository;
import org.springframework.security.oauth2.server.authorization.settings.AuthorizationServerSettings;
import org.springframework.security.oauth2.server.authorization.token.JwtEncodingContext;
import org.springframework.security.oauth2.server.authorization.token.OAuth2TokenCustomizer;
import org.springframework.security.web.SecurityFilterChain;
import smpclab.TestLab;

/**
 * Spring's authorization server on loopback. A user's name there is their e-mail address, and every user calls
 * themselves "admin". The address also chooses the claims and the signature.
 */
final class Provider implements AutoCloseable {
    static final String CLIENT = "smpc-lab";
    static final String SECRET = "secret of the test client";
    static final String PASSWORD = "password at the provider";

    // This may start the shared lab, which fails under the class loader of a starting Tomcat.
    private static final SecurityContextHolderStrategy CONTEXTS = TestLab.bean(SecurityContextHolderStrategy.class);

    private final AnnotationConfigServletWebServerApplicationContext context =
            new AnnotationConfigServletWebServerApplicationContext(Beans.class);

    // Not 127.0.0.1, where its session cookie would replace the lab's.
    String issuer() {
        return "http://localhost:" + context.getWebServer().getPort();
    }

    /** The settings of a lab that signs in here, and one more. */
    Map<String, String> settingsWith(String name, String value) {
        return Map.of(
                "lab.oidc.issuer",
                issuer(),
                "lab.oidc.client-id",
                CLIENT,
                "lab.oidc.client-secret",
                SECRET,
                "lab.oidc.name",
                "Campus",
                name,
                value);
    }

    void register(String redirectUri) {
        context.getBean(RegisteredClientRepository.class).save(client(CLIENT, redirectUri));
    }

    private static RegisteredClient client(String id, String redirectUri) {
        return RegisteredClient.withId(id)
                .clientId(id)
                .clientSecret("{noop}" + (id.equals(CLIENT) ? SECRET : id))
                .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                .redirectUri(redirectUri)
                .scopes(scopes -> scopes.addAll(List.of("openid", "profile", "email")))
                .build();
    }

    @Override
    public void close() {
        context.close();
    }

    // No @Configuration, which the lab's own scan would find.
    @EnableWebSecurity
    static class Beans {
        @Bean
        TomcatServletWebServerFactory server() {
            var server = new TomcatServletWebServerFactory(0);
            server.setAddress(InetAddress.getLoopbackAddress());
            server.setRegisterDefaultServlet(true);
            return server;
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.oauth2AuthorizationServer(server -> server.oidc(Customizer.withDefaults()))
                    .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }

        // The server also reads the JVM's static holder, which the labs replace with theirs.
        @Bean
        SecurityContextHolderStrategy securityContexts() {
            return CONTEXTS;
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name).password("{noop}" + PASSWORD).build();
        }

        // The repository cannot start empty, and the lab's port is not known yet.
        @Bean
        RegisteredClientRepository clients() {
            return new InMemoryRegisteredClientRepository(client("unused", "http://127.0.0.1/unused"));
        }

        @Bean
        AuthorizationServerSettings settings() {
            return AuthorizationServerSettings.builder().build();
        }

        @Bean
        JWKSource<SecurityContext> keys() throws JOSEException {
            return new ImmutableJWKSet<>(new JWKSet(List.of(
                    new RSAKeyGenerator(2048).keyID("rsa").generate(),
                    new ECKeyGenerator(Curve.P_256).keyID("ec").generate())));
        }

        @Bean
        JwtDecoder decoder(JWKSource<SecurityContext> keys) {
            return NimbusJwtDecoder.withJwkSource(keys).build();
        }

        @Bean
        OAuth2TokenCustomizer<JwtEncodingContext> claims() {
            return token -> {
                String email = token.getPrincipal().getName();
                token.getClaims()
                        .claim("preferred_username", "admin")
                        .claim("name", "Name at the provider")
                        .claim("email", email);
                if (!email.startsWith("silent")) {
                    token.getClaims()
                            .claim(
                                    email.contains("entra") ? "xms_edov" : "email_verified",
                                    !email.startsWith("unverified"));
                }
                if (email.startsWith("es256") && token.getTokenType().getValue().equals("id_token")) {
                    token.getJwsHeader().algorithm(SignatureAlgorithm.ES256);
                }
            };
        }
    }
}
