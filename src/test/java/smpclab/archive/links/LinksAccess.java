package smpclab.archive.links;

import static smpclab.access.Caller.EVERYBODY;
import static smpclab.access.Caller.MEMBERS;
import static smpclab.access.Caller.OWNER;
import static smpclab.access.Row.page;
import static smpclab.access.Row.route;

import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import smpclab.TestLab;
import smpclab.access.AccessRows;
import smpclab.access.Fixtures;
import smpclab.access.Row;

/** The access table's rows for share links. */
class LinksAccess implements AccessRows {
    private final ShareLinks links = TestLab.bean(ShareLinks.class);

    @Override
    public List<Row> rows() {
        UUID job = Fixtures.sharedResult();
        Supplier<ShareLink> link = () -> links.create(OWNER.actor(), job, "", "", null);
        ShareLink live = link.get();
        ShareLink revoked = link.get();
        links.revoke(OWNER.actor(), job, revoked.id());
        return List.of(
                page(live.base())
                        .opensFor(EVERYBODY)
                        .shows(Fixtures.NAME, EVERYBODY)
                        .shows("Change and run")
                        .shows(job.toString()),
                page(live.base() + "/feasibility").opensFor(EVERYBODY),
                page(live.base() + "/replay").opensFor(EVERYBODY),
                page(revoked.base()).answers(404, EVERYBODY),
                page("results/{id}/design", () -> job)
                        .when("it can be linked")
                        .opensFor(MEMBERS)
                        .shows("Share a link", OWNER),
                route("GET /s/{token}/result.json", live::token).opensFor(EVERYBODY),
                route("GET /s/{token}/result.json", revoked::token)
                        .when("it is revoked")
                        .answers(404, EVERYBODY),
                route("GET /s/{token}/result.json", () -> job)
                        .when("it is the job's id")
                        .answers(404, EVERYBODY),
                route("POST /api/v1/jobs/{id}/links", () -> job)
                        .answers(403, MEMBERS)
                        .answers(201, OWNER),
                route("GET /api/v1/jobs/{id}/links", () -> job)
                        .answers(403, MEMBERS)
                        .opensFor(OWNER)
                        .shows(live.token(), OWNER),
                route(
                                "DELETE /api/v1/jobs/{id}/links/{linkId}",
                                () -> job,
                                () -> link.get().id())
                        .answers(403, MEMBERS)
                        .answers(204, OWNER));
    }
}
