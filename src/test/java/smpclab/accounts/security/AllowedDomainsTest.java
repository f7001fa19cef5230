package smpclab.accounts.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowedDomainsTest {
    private final AllowedDomains domains = new AllowedDomains(List.of("campus.example"));

    @ParameterizedTest
    @CsvSource({"campus.example, true", "other.example, false", ", false"})
    void withGoogleOnlyTheHostedDomainCounts(String hd, boolean admitted) {
        Map<String, Object> claims = new HashMap<>(Map.of("email", "ada@campus.example", "email_verified", true));
        claims.put("hd", hd);

        assertThat(domains.objection("https://accounts.google.com", claims).isEmpty())
                .isEqualTo(admitted);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "true, true", "0, false", "false, false"})
    void entraMaySendItsClaimAsText(String claim, boolean admitted) {
        assertThat(domains.objection("https://entra.example", Map.of("email", "ada@campus.example", "xms_edov", claim))
                        .isEmpty())
                .isEqualTo(admitted);
    }
}
