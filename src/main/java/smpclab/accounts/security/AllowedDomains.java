package smpclab.accounts.security;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The rule of {@code LAB_OIDC_DOMAINS}. With no domains it keeps nobody out. */
record AllowedDomains(List<String> domains) {
    private static final String GOOGLE = "https://accounts.google.com";

    /** Why the provider's claims keep a user out, if they do. */
    Optional<String> objection(String issuer, Map<String, Object> claims) {
        if (domains.isEmpty()) {
            return Optional.empty();
        }
        String email = Objects.toString(claims.get("email"), "");
        // Anybody can make a Google account with an address that they once had. Only hd says who manages the account.
        if (issuer.equals(GOOGLE)) {
            return includes(Objects.toString(claims.get("hd"), ""))
                    ? Optional.empty()
                    : Optional.of("The Google account of " + email + " has no hd claim that is in LAB_OIDC_DOMAINS.");
        }
        if (!email.contains("@")) {
            return Optional.of("The provider sent no e-mail address, which LAB_OIDC_DOMAINS needs.");
        }
        if (!includes(email.substring(email.lastIndexOf('@') + 1))) {
            return Optional.of(email + " is not in LAB_OIDC_DOMAINS.");
        }
        // Microsoft Entra sends no email_verified, but xms_edov: as a boolean, or as the text "1".
        Object verified = claims.containsKey("email_verified") ? claims.get("email_verified") : claims.get("xms_edov");
        return String.valueOf(verified).matches("(?i)true|1")
                ? Optional.empty()
                : Optional.of(
                        "The provider does not say that " + email
                                + " is verified. It must send email_verified, or for Microsoft Entra the optional claim xms_edov.");
    }

    private boolean includes(String domain) {
        return !domain.isEmpty() && domains.stream().anyMatch(domain::equalsIgnoreCase);
    }
}
