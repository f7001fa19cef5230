package smpclab.access;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One feature's part of the table. {@link AccessTest} finds every class that implements this. */
public interface AccessRows {
    List<Row> rows();

    /** Who tries these rows. */
    default Set<Caller> callers() {
        return EnumSet.range(Caller.STRANGER, Caller.ADMIN);
    }
}
