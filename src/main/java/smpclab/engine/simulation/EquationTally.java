package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Parameter;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.EquationRuns.Cause;

/** Which equations ended runs, and how the runs went at each value of each uncertain parameter. */
final class EquationTally {
    private static final int BINS = 10;
    private static final List<Cause> CAUSES = List.of(Cause.values());

    private final List<String> controllers;
    private final List<Parameter> parameters;

    /** By controller, equation and cause. */
    private final int[][][] failures;

    /** By controller, then parameter, then bin. */
    private final List<Bin> bins = new ArrayList<>();

    private static final class Bin {
        final Moments cost = new Moments();
        int runs;
        int brokenRuns;

        EquationRuns.Bin summary() {
            boolean hasCost = cost.count() > 0;
            return new EquationRuns.Bin(runs, brokenRuns, hasCost ? cost.mean() : null, hasCost ? cost.ci95() : null);
        }
    }

    EquationTally(Simulation simulation, EquationSystem system) {
        controllers =
                simulation.running().stream().map(law -> law.spec().name()).toList();
        parameters = system.uncertain();
        failures = new int[controllers.size()][system.stateCount()][CAUSES.size()];
        while (bins.size() < controllers.size() * parameters.size() * BINS) {
            bins.add(new Bin());
        }
    }

    private Vector range(int parameter) {
        return Objects.requireNonNull(parameters.get(parameter).range());
    }

    private Bin bin(int controller, int parameter, int bin) {
        return bins.get((controller * parameters.size() + parameter) * BINS + bin);
    }

    /** Counts a run that a loop has just made. A recorded value beyond its range goes to the nearest bin. */
    void add(int controller, ClosedLoop loop, int lane, double[] values) {
        double cost = loop.cost(lane);
        if (loop.plant.failures[lane] instanceof TruePlant.Failure(int equation, Cause cause)) {
            failures[controller][equation][CAUSES.indexOf(cause)]++;
        }
        for (int p = 0; p < values.length; p++) {
            double share = (values[p] - range(p).get(0)) / (range(p).get(1) - range(p).get(0));
            Bin bin = bin(controller, p, Math.clamp((long) (share * BINS), 0, BINS - 1));
            bin.runs++;
            bin.brokenRuns += loop.isBroken(lane) ? 1 : 0;
            if (!Double.isNaN(cost)) {
                bin.cost.add(cost);
            }
        }
    }

    void write(DataOutput out) throws IOException {
        for (int[][] ofController : failures) {
            for (int[] ofEquation : ofController) {
                for (int runs : ofEquation) {
                    out.writeInt(runs);
                }
            }
        }
        for (Bin bin : bins) {
            bin.cost.write(out);
            out.writeInt(bin.runs);
            out.writeInt(bin.brokenRuns);
        }
    }

    void merge(DataInput in) throws IOException {
        for (int[][] ofController : failures) {
            for (int[] ofEquation : ofController) {
                for (int cause = 0; cause < CAUSES.size(); cause++) {
                    ofEquation[cause] += in.readInt();
                }
            }
        }
        for (Bin bin : bins) {
            bin.cost.merge(in);
            bin.runs += in.readInt();
            bin.brokenRuns += in.readInt();
        }
    }

    EquationRuns summary() {
        List<EquationRuns.Failure> failed = new ArrayList<>();
        for (int c = 0; c < failures.length; c++) {
            for (int equation = 0; equation < failures[c].length; equation++) {
                for (int cause = 0; cause < CAUSES.size(); cause++) {
                    int runs = failures[c][equation][cause];
                    if (runs > 0) {
                        failed.add(new EquationRuns.Failure(controllers.get(c), equation, CAUSES.get(cause), runs));
                    }
                }
            }
        }
        return new EquationRuns(
                List.copyOf(failed),
                IntStream.range(0, parameters.size())
                        .filter(p -> range(p).get(0) < range(p).get(1))
                        .mapToObj(this::byParameter)
                        .toList());
    }

    private EquationRuns.ByParameter byParameter(int p) {
        return new EquationRuns.ByParameter(
                parameters.get(p).name(),
                Vector.of(BINS + 1, i -> (range(p).get(0) * (BINS - i) + range(p).get(1) * i) / BINS),
                IntStream.range(0, controllers.size())
                        .mapToObj(c -> new EquationRuns.Series(
                                controllers.get(c),
                                IntStream.range(0, BINS)
                                        .mapToObj(i -> bin(c, p, i).summary())
                                        .toList()))
                        .toList());
    }
}
