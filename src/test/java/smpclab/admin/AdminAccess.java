package smpclab.admin;

import static smpclab.access.Caller.ADMIN;
import static smpclab.access.Row.page;

import java.util.List;
import smpclab.access.AccessRows;
import smpclab.access.Fixtures;
import smpclab.access.Row;

/** The access table's row for the admin's page. */
class AdminAccess implements AccessRows {
    @Override
    public List<Row> rows() {
        return List.of(
                page("admin").opensFor(ADMIN).shows("Make an invitation", ADMIN).shows(Fixtures.NAME));
    }
}
