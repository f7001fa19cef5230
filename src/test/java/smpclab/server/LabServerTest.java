package smpclab.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import smpclab.TestLab;
import smpclab.database.SetupException;

class LabServerTest {
    @Test
    void reportsItsHealthToAnyone() throws Exception {
        HttpResponse<String> response = get("/actuator/health");

        assertThat(response.statusCode()).isEqualTo(200);
        assertThat(response.body()).contains("\"status\":\"UP\"");
        assertThat(TestLab.bean(Clock.class)).isSameAs(TestLab.clock());
    }

    @Test
    void explainsATakenPort() {
        int port = URI.create(TestLab.url()).getPort();

        assertThatThrownBy(new LabServer("127.0.0.1", port, 0)::requireFreePort)
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("port " + port, "--port");
    }

    private static HttpResponse<String> get(String path) throws Exception {
        try (HttpClient client = HttpClient.newHttpClient()) {
            var request = HttpRequest.newBuilder(URI.create(TestLab.url() + path));
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        }
    }
}
