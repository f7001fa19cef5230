package smpclab.bench.engine;

import static smpclab.bench.engine.Times.digits;

import java.util.Locale;

/** Prints the lab beside a peer as a Markdown table, each row as soon as it is measured. */
final class PeerTable {
    /**
     * @param method how the peer solved
     * @param difference the largest between their inputs, as a share of the largest input
     */
    record Row(int runs, Times times, String method, double difference) {}

    private PeerTable() {}

    static void printHead(String peer) {
        System.out.printf(
                "%n| One step, in µs | Runs | Lab | After the pilot | %1$s | %1$s's start | Inputs differ | %1$s ÷ lab |%n",
                peer);
        System.out.println("|---".repeat(8) + "|");
    }

    static void print(Case source, Row row) {
        Times times = row.times();
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %s | %s | %s | %s | %.0e | %s |%n",
                source.title,
                row.runs(),
                digits(times.lab()),
                digits(times.afterPilot()),
                digits(times.peer()),
                row.method(),
                row.difference(),
                digits(times.ratio()));
    }

    static void printMean(String title, double ratio) {
        System.out.printf("| **%s** | | | | | | | **%s** |%n", title, digits(ratio));
    }
}
