package smpclab.engine.control;

import org.jspecify.annotations.Nullable;

/** An external controller once its program has ended: it gives the program's inputs again. */
final class InputPlayback implements Controller {
    private final ScaledModel model;
    private final double[] inputs;
    private final double[] noRelaxation;
    private int firstRun;

    /** @param inputs absolute, by run, step and input */
    InputPlayback(ScaledModel model, double[] inputs, int lanes) {
        this.model = model;
        this.inputs = inputs;
        noRelaxation = new double[lanes];
    }

    @Override
    public void start(int firstRun) {
        this.firstRun = firstRun;
    }

    @Override
    public void step(int k, Estimate estimate, double[][] u, OutcomeListener outcomes) {
        int perRun = model.experiment().simulation().steps() * model.m();
        model.scaleInputs(inputs, firstRun * perRun + k * model.m(), perRun, u);
    }

    @Override
    public double[] deltaR() {
        return noRelaxation;
    }

    @Override
    public @Nullable NominalPath plan(int k, Estimate estimate) {
        return null;
    }
}
