package smpclab.accounts.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.Http;
import smpclab.TestLab;

class HeadersTest {
    private final Http stranger = Http.to(TestLab.url());

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/account", "/api/v1/me", "/actuator/health"})
    void guardsEveryAnswer(String path) {
        Http.Reply reply = stranger.get(path);

        assertThat(reply.header("Content-Security-Policy")).contains("default-src 'self'", "frame-ancestors 'none'");
        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(reply.header("Referrer-Policy")).isEqualTo("same-origin");
        assertThat(reply.header("Cache-Control")).contains("no-store");
    }

    @Test
    void asksForHttpsBehindAProxyThatSpeaksIt() {
        Http.Reply reply = stranger.with("X-Forwarded-Proto", "https").get("/login");

        assertThat(reply.header("Strict-Transport-Security")).startsWith("max-age=");
        assertThat(reply.header("Set-Cookie")).contains("Secure");
        assertThat(stranger.get("/login").header("Strict-Transport-Security")).isEmpty();
    }

    @Test
    void letsBrowsersKeepAssetsUntilTheyChange() {
        Http.Reply first = stranger.get("/lab/lab.css").expect(200);

        assertThat(first.header("Cache-Control")).contains("max-age=0").doesNotContain("no-store");
        stranger.with("If-Modified-Since", first.header("Last-Modified"))
                .get("/lab/lab.css")
                .expect(304);
    }

    @Test
    void allowsOnlyTheInlineScriptsThatBearThePagesOwnNonce() {
        String policy = stranger.get("/login").header("Content-Security-Policy");
        assertThat(policy).containsPattern("script-src 'self' 'unsafe-eval' 'nonce-[\\w-]{32}';");
        assertThat(stranger.get("/login").header("Content-Security-Policy")).isNotEqualTo(policy);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "127.0.0.1, 200",
        "[::1]:9000, 200",
        "LOCALHOST, 200",
        "rebound.example, 403",
        "localhost.rebound.example, 403",
        "127.0.0.1.rebound.example:80, 403"
    })
    void answersOnlyToItsOwnNames(String host, int status) throws IOException {
        assertThat(statusWithHost(TestLab.url(), host)).isEqualTo(status);
    }

    /** The JDK's client does not let a caller set this header. A page can add X-Forwarded-Host, so that counts for nothing. */
    static int statusWithHost(String lab, String host) throws IOException {
        URI address = URI.create(lab);
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            String request =
                    "GET /actuator/health HTTP/1.1\r\nHost: " + host + "\r\nX-Forwarded-Host: localhost\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            byte[] start = socket.getInputStream().readNBytes("HTTP/1.1 200".length());
            return Integer.parseInt(new String(start, StandardCharsets.US_ASCII).split(" ", 2)[1]);
        }
    }
}
