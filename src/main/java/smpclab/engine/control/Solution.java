package smpclab.engine.control;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.Multipliers;

/** An accepted solve: the written part of its path, and its multipliers. */
final class Solution {
    /** The plan, less the feedforward of {@link #preview} where there is one. */
    final double[] path;

    final Multipliers multipliers;

    @Nullable
    Preview preview;

    int stages;
    int age;
    double deltaR;

    private final ControlProblem problem;
    private final int size;
    private final int stride;

    Solution(ControlProblem problem) {
        this(problem, new double[problem.layout.length()], new Multipliers(problem.problem));
    }

    private Solution(ControlProblem problem, double[] path, Multipliers multipliers) {
        this.problem = problem;
        this.path = path;
        this.multipliers = multipliers;
        size = problem.layout.size();
        stride = problem.layout.stride();
    }

    /** A warm start, which is only to be read, with its multipliers as the solver keeps them. */
    Solution snapshot(Multipliers kept) {
        Solution copy = new Solution(problem, Arrays.copyOf(path, stages * stride + size), kept);
        copy.stages = stages;
        copy.age = age;
        copy.deltaR = deltaR;
        return copy;
    }

    void set(double[] path, int stages, int age, double deltaR, Multipliers multipliers, @Nullable Preview preview) {
        setPlan(path, stages, age, deltaR, preview);
        this.multipliers.set(multipliers);
    }

    /** Takes a plan in place of one that a law gave. The multipliers stay those of an earlier solve. */
    void setPlan(double[] path, int stages, int age, double deltaR, @Nullable Preview preview) {
        System.arraycopy(path, 0, this.path, 0, stages * stride + size);
        this.stages = stages;
        this.age = age;
        this.deltaR = deltaR;
        this.preview = preview;
    }

    /** An entry of the plan, within the written stages. */
    double at(int index) {
        return preview == null ? path[index] : path[index] + preview.feedforward(index);
    }

    boolean startsAt(double[] start, int age) {
        for (int i = 0; i < size; i++) {
            if (path[i] != start[i]) {
                return false;
            }
        }
        return age == this.age;
    }

    /** Writes the whole plan, which may go into {@link #path} itself. */
    void complete(double[] whole) {
        System.arraycopy(path, 0, whole, 0, path.length);
        problem.problem.complete(whole, stages);
        for (int i = 0; preview != null && i < whole.length; i++) {
            whole[i] += preview.feedforward(i);
        }
    }

    /** Drops the first stage, and keeps c. The caller writes the new last one. */
    void shift() {
        complete(path);
        System.arraycopy(path, stride, path, 0, problem.layout.decisionAt(problem.layout.horizon()) - stride);
        multipliers.clear();
        preview = null;
        stages = problem.layout.stages();
        age++;
    }
}
