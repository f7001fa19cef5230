package smpclab.jobs.work;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The first chunks of a round, merged. Before the first merge there is no state. */
@SuppressWarnings("ArrayRecordComponent") // It only carries a row, and is never compared.
record Checkpoint(int round, int chunks, byte @Nullable [] state) {
    static Checkpoint read(ResultSet row, int index) throws SQLException {
        return new Checkpoint(row.getInt("round"), row.getInt("merged"), row.getBytes("checkpoint"));
    }
}
