package smpclab.archive;

import static smpclab.access.Caller.EDITOR;
import static smpclab.access.Caller.MEMBERS;
import static smpclab.access.Caller.OWNER;
import static smpclab.access.Caller.SIGNED_IN;
import static smpclab.access.Caller.VIEWER;
import static smpclab.access.Row.page;
import static smpclab.access.Row.route;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import smpclab.TestLab;
import smpclab.access.AccessRows;
import smpclab.access.Fixtures;
import smpclab.access.Row;
import smpclab.jobs.Jobs;

/** The access table's rows for the archive. */
class ArchiveAccess implements AccessRows {
    @Override
    public List<Row> rows() {
        UUID shared = named(Fixtures.sharedResult(), "Archived for the group");
        UUID own = named(Fixtures.privateResult(), "Archived for one");
        TestLab.bean(Archive.class).delete(OWNER.actor(), named(Fixtures.sharedResult(), "Archived in the bin"));
        String file = new String(
                        TestLab.bean(Exchange.class).export(OWNER.actor(), List.of(Fixtures.privateResult())),
                        StandardCharsets.UTF_8)
                .replace(Fixtures.NAME, "Brought along");
        return List.of(
                page("results?q=archived")
                        .opensFor(SIGNED_IN)
                        .shows("Archived for one", OWNER)
                        .shows("Archived for the group", MEMBERS)
                        .shows("Archived in the bin"),
                page("bin").opensFor(SIGNED_IN).shows("Archived in the bin", OWNER),
                page("results/compare?id={a}&id={b}", () -> shared, Fixtures::sharedResult)
                        .opensFor(MEMBERS),
                page("results/compare?id={a}&id={b}", () -> shared, () -> own)
                        .when("one is private")
                        .opensFor(MEMBERS)
                        .shows("Archived for one", OWNER),
                route("GET /api/v1/jobs?q=archived")
                        .opensFor(SIGNED_IN)
                        .shows(own.toString(), OWNER)
                        .shows(shared.toString(), MEMBERS),
                route("PATCH /api/v1/jobs/{id}", Fixtures::sharedResult)
                        .body(() -> "{\"notes\": \"Seen\"}")
                        .opensFor(EDITOR, OWNER)
                        .answers(403, VIEWER),
                route("PUT /api/v1/jobs/{id}/group", Fixtures::sharedResult)
                        .body(() -> "{\"groupId\": null}")
                        .answers(403, MEMBERS)
                        .opensFor(OWNER),
                route("DELETE /api/v1/jobs/{id}", Fixtures::sharedResult)
                        .answers(403, MEMBERS)
                        .answers(204, OWNER),
                route("POST /api/v1/jobs/export")
                        .body(() -> "{\"ids\": [\"" + shared + "\"]}")
                        .opensFor(MEMBERS),
                route("POST /api/v1/jobs/import").body(() -> file).opensFor(SIGNED_IN));
    }

    private static UUID named(UUID id, String name) {
        long version = TestLab.bean(Jobs.class).get(OWNER.actor(), id).version();
        return TestLab.bean(Archive.class)
                .label(OWNER.actor(), id, version, new Labels(name, List.of(), ""))
                .id();
    }
}
