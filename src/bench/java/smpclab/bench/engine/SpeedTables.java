package smpclab.bench.engine;

import java.time.Duration;
import java.util.ArrayList;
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

    private final List<Case> chosen;
    private final List<Target> targets = new ArrayList<>();

    private SpeedTables(List<Case> chosen) {
        this.chosen = chosen;
    }

    public static void print(List<Case> chosen) {
        SpeedTables tables = new SpeedTables(chosen);
        // It comes first, as a user's calibration meets a cold JVM too.
        if (chosen.contains(Case.CALIBRATION)) {
            tables.targets.add(calibration());
        }
        tables.printTable("DAQP", POLYTOPES, AgainstDaqp::measure, DAQP_GOAL);
        tables.printTable("ECOS", ELLIPSOIDS, AgainstEcos::measure, ECOS_GOAL);
        System.out.println();
        Target.print(tables.targets);
    }

    private void printTable(String peer, Set<Case> all, Function<Case, PeerTable.Row> measure, double goal) {
        List<Case> cases = all.stream().filter(chosen::contains).toList();
        if (!cases.isEmpty()) {
            PeerTable.printHead(peer);
        }
        double product = 1;
        for (Case each : cases) {
            PeerTable.Row row = measure.apply(each);
            PeerTable.print(each, row);
            targets.add(Target.atLeast(each.title, row.times().ratio(), "beside " + peer, goal));
            product *= row.times().ratio();
            if (each == Case.LANE && cases.containsAll(IN_THE_MEAN)) {
                String title = "Geometric mean of these seven";
                double mean = Math.pow(product, 1.0 / IN_THE_MEAN.size());
                PeerTable.printMean(title, mean);
                targets.add(Target.atLeast(title, mean, "beside " + peer, MEAN_GOAL));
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
