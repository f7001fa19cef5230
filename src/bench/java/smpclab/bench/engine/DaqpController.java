package smpclab.bench.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.bench.engine.MonteCarlo.Visit;
import smpclab.engine.algebra.Vector;

/** One way for DAQP to solve the problems that the lab's runs meet. */
final class DaqpController {
    /** The active set that a solve starts from. A warm start keeps its factors too. */
    enum Start {
        LAST_STEP("last step"),
        /** That of the same step in the run before: all runs take one step, and then the next. */
        LAST_RUN("last run"),
        COLD("cold");

        private final String title;

        Start(String title) {
            this.title = title;
        }
    }

    private final List<Visit> visits;
    private final CondensedPlan plan;
    private final Start start;
    private final int[] instances;
    private final double[][] parameters;
    private final double[] input;

    /** With Δ = 0. It is smaller, and has two-sided and simple bounds. */
    private final @Nullable ParametricDaqp hard;

    private final ParametricDaqp relaxed;

    /** @param triesHardFirst whether Δ becomes a variable only where there is no plan without it */
    DaqpController(CondensedPlan plan, List<Visit> visits, Start start, boolean triesHardFirst) {
        this.plan = plan;
        this.start = start;
        this.visits = start == Start.LAST_RUN
                ? visits.stream().sorted(Comparator.comparingInt(Visit::step)).toList()
                : visits;
        instances = this.visits.stream().mapToInt(plan::instance).toArray();
        parameters = this.visits.stream().map(plan::parameter).toArray(double[][]::new);
        input = new double[visits.getFirst().u().size()];
        hard = triesHardFirst ? new ParametricDaqp(plan.hard(), input.length, start == Start.COLD) : null;
        relaxed = new ParametricDaqp(plan.relaxed(), input.length, start == Start.COLD);
    }

    String method() {
        return start.title + (hard == null ? ", with `Δ`" : "");
    }

    /** From the lab's inputs. */
    double difference() {
        return MonteCarlo.difference(visits, visit -> {
            solve(plan.instance(visit), plan.parameter(visit));
            return Vector.of(input);
        });
    }

    void solveAll() {
        for (int i = 0; i < instances.length; i++) {
            solve(instances[i], parameters[i]);
        }
    }

    private void solve(int instance, double[] parameter) {
        if ((hard == null || !hard.solve(instance, parameter, input)) && !relaxed.solve(instance, parameter, input)) {
            Arrays.fill(input, Double.NaN);
        }
    }
}
