package smpclab.archive.links;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import smpclab.accounts.Actor;
import smpclab.database.PublicUrl;
import tools.jackson.databind.JsonNode;

@RestController
@Tag(name = "Share links")
class LinksApi {
    private static final String LINKS = "/api/v1/jobs/{id}/links";

    record LinkRequest(
            @Nullable Instant expiresAt, @Nullable String authors) {}

    record ResultLink(
            UUID id,
            String url,
            String authors,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable String madeBy,
            boolean stopped) {}

    private final ShareLinks links;
    private final PublicUrl publicUrl;

    LinksApi(ShareLinks links, PublicUrl publicUrl) {
        this.links = links;
        this.publicUrl = publicUrl;
    }

    @PostMapping(LINKS)
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a link; url and url/result.json open with no account")
    ResultLink createLink(
            Actor actor, @PathVariable UUID id, @RequestBody(required = false) @Nullable LinkRequest body) {
        LinkRequest request = Objects.requireNonNullElse(body, new LinkRequest(null, null));
        return described(links.create(actor, id, "", Objects.toString(request.authors(), ""), request.expiresAt()));
    }

    @GetMapping(LINKS)
    @Operation(summary = "List a job's links")
    List<ResultLink> listLinks(Actor actor, @PathVariable UUID id) {
        return links.list(actor, id).stream().map(this::described).toList();
    }

    @DeleteMapping(LINKS + "/{linkId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Revoke a link")
    void revokeLink(Actor actor, @PathVariable UUID id, @PathVariable UUID linkId) {
        links.revoke(actor, id, linkId);
    }

    // With its type stated, it opens in a browser too, which asks for HTML first.
    @GetMapping("/s/{token}/result.json")
    ResponseEntity<JsonNode> sharedResult(@PathVariable String token) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .body(links.result(links.open(token)).raw());
    }

    private ResultLink described(ShareLink link) {
        return new ResultLink(
                link.id(),
                publicUrl.of(link.base()),
                link.authors(),
                link.createdAt(),
                link.expiresAt(),
                link.madeBy(),
                link.stopped());
    }
}
