package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How two controllers differed, run by run. Each difference is the first's figure less the second's. */
final class PairTally {
    /** Over the runs in which both have a cost. */
    final Moments cost = new Moments();

    final Moments brokenRuns = new Moments();
    final Moments violations = new Moments();

    /** The runs in which their inputs differed. */
    int differentRuns;

    void write(DataOutput out) throws IOException {
        cost.write(out);
        brokenRuns.write(out);
        violations.write(out);
        out.writeInt(differentRuns);
    }

    void merge(DataInput in) throws IOException {
        cost.merge(in);
        brokenRuns.merge(in);
        violations.merge(in);
        differentRuns += in.readInt();
    }
}
