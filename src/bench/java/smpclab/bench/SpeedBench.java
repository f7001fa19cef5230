package smpclab.bench;

import java.util.Arrays;
import java.util.List;
import smpclab.bench.engine.Case;
import smpclab.bench.engine.SpeedTables;

/** Times the cases that are named, or else all, and prints Markdown tables. */
public final class SpeedBench {
    private SpeedBench() {}

    public static void main(String[] names) {
        SpeedTables.print(
                names.length == 0
                        ? List.of(Case.values())
                        : Arrays.stream(names).map(Case::named).toList());
    }
}
