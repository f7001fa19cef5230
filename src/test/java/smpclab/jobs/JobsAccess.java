package smpclab.jobs;

import static smpclab.access.Caller.EDITOR;
import static smpclab.access.Caller.MEMBERS;
import static smpclab.access.Caller.OWNER;
import static smpclab.access.Caller.SIGNED_IN;
import static smpclab.access.Caller.VIEWER;
import static smpclab.access.Row.route;

import java.util.List;
import java.util.UUID;
import smpclab.access.AccessRows;
import smpclab.access.Fixtures;
import smpclab.access.Row;
import smpclab.formats.ExperimentFile;

/** The access table's rows for running jobs through the API. */
class JobsAccess implements AccessRows {
    @Override
    public List<Row> rows() {
        UUID shared = Fixtures.sharedResult();
        return List.of(
                route("POST /api/v1/jobs")
                        .body(() -> ExperimentFile.write(Fixtures.experiment()))
                        .answers(202, SIGNED_IN),
                route("GET /api/v1/jobs/{id}", () -> shared).opensFor(MEMBERS),
                route("GET /api/v1/jobs/{id}", Fixtures::privateResult)
                        .when("it is private")
                        .opensFor(OWNER),
                route("GET /api/v1/jobs/{id}/experiment", () -> shared)
                        .opensFor(MEMBERS)
                        .shows(Fixtures.NAME, MEMBERS),
                route("GET /api/v1/jobs/{id}/result", () -> shared)
                        .opensFor(MEMBERS)
                        .shows(Fixtures.NAME, MEMBERS),
                route("POST /api/v1/jobs/{id}/cancel", () -> shared)
                        .answers(202, EDITOR, OWNER)
                        .answers(403, VIEWER));
    }
}
