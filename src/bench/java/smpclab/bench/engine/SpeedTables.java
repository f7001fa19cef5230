package smpclab.bench.engine;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;

/** The lab beside DAQP on polytopes and beside ECOS on ellipsoids, and the time that a calibration takes. */
public final class SpeedTables {
    private static final Set<Case> IN_THE_MEAN = EnumSet.range(Case.TWO_ROOMS, Case.LANE);
    private static final Set<Case> POLYTOPES = EnumSet.range(Case.TWO_ROOMS, Case.BATTERY_PRICES);
    private static final Set<Case> ELLIPSOIDS = EnumSet.range(Case.PAPER, Case.QUADCOPTER_ELLIPSOIDS);

    private static final double MEAN_GOAL = 2;
    private static final double DAQP_GOAL = 1;
    private static final double ECOS_GOAL = 40;
    private static final int CALIBRATION_SECONDS = 20;

    private SpeedTables() {}

    public static void print(List<Case> chosen) {
        // A user's first calibration meets a cold JVM too.
        List<Target> calibration = chosen.contains(Case.CALIBRATION) ? List.of(calibration()) : List.of();
        printTable("DAQP", POLYTOPES, chosen, AgainstDaqp::measure, DAQP_GOAL);
        printTable("ECOS", ELLIPSOIDS, chosen, AgainstEcos::measure, ECOS_GOAL);
        if (!calibration.isEmpty()) {
            System.out.println();
            Target.print(calibration);
        }
    }

    private static void printTable(
            String peer, Set<Case> all, List<Case> chosen, Function<Case, PeerTable.Row> measure, double goal) {
        List<Case> cases = all.stream().filter(chosen::contains).toList();
        if (!cases.isEmpty()) {
            PeerTable.printHead(peer);
        }
        double product = 1;
        for (Case each : cases) {
            PeerTable.Row row = measure.apply(each);
            PeerTable.print(each, row, goal);
            product *= row.times().ratio();
            if (each == Case.LANE && cases.containsAll(IN_THE_MEAN)) {
                PeerTable.printMean("Geometric mean of these", Math.pow(product, 1.0 / IN_THE_MEAN.size()), MEAN_GOAL);
            }
        }
    }

    private static Target calibration() {
        Duration before = processorTime();
        long start = System.nanoTime();
        Computations.run(Study.of(Case.CALIBRATION.experiment(), List.of()), 2, progress -> {});
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Target(
                Case.CALIBRATION.title,
                "%.1f s on two threads (%.1f s of processor time)"
                        .formatted(seconds, processorTime().minus(before).toMillis() / 1e3),
                "under " + CALIBRATION_SECONDS + " s",
                seconds < CALIBRATION_SECONDS);
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }
}
