package smpclab.engine.control;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.Lanes;

/** What is needed of the plans of one step, in {@link Lanes}. A law gives no more than this, as the rest is seldom needed. */
final class FirstStages {
    /** The start of (v₀, z₁): up to the input, and z₁ too where the next plan may start there. */
    final double[][] entries;

    final double[][] input;

    /** z₁; empty where no plan starts there. */
    final double[][] predicted;

    final double[] deltaR;

    /** Whether a law gave the plan. The fields below are then its problem. */
    final boolean[] isByLaw;

    final double[][] theta;
    int age;

    @Nullable
    Preview preview;

    private final int size;

    FirstStages(ControlProblem problem, int lanes) {
        PlanLayout layout = problem.layout;
        size = layout.size();
        int inputAt = layout.inputAt(0) - size;
        boolean predicts = problem.spec.scheme().start().triesPredicted();
        entries = new double[predicts ? layout.stride() : inputAt + layout.m()][lanes];
        input = Arrays.copyOfRange(entries, inputAt, inputAt + layout.m());
        predicted = predicts ? Arrays.copyOfRange(entries, layout.m(), entries.length) : new double[0][];
        deltaR = new double[lanes];
        isByLaw = new boolean[lanes];
        theta = new double[problem.parameters()][lanes];
    }

    void set(int lane, Solution plan) {
        for (int i = 0; i < entries.length; i++) {
            entries[i][lane] = plan.at(size + i);
        }
        deltaR[lane] = plan.deltaR;
    }
}
