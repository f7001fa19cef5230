package smpclab.engine.margins;

import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.validation.SizeLimits;

/**
 * The margins of scenario MPC (Schildbach, Fagiano, Frei and Morari, Automatica, 2014). Each step draws fresh paths of the
 * error, and a row's margin is the largest H·e among them. One thread uses it for consecutive runs side by side, and a
 * step allocates nothing.
 */
public final class Scenarios {
    /** The draws have a stream of their own, so that they leave the noise of the runs as it is. */
    private static final long STREAM = 0x7363656e6172L << 16;

    private final LimitRows rows;
    private final ErrorPaths paths;
    private final double scale;
    private final double[] values;
    private final double[] ofScenario;

    /** By step of the plan, row and lane. */
    private final double[][][] margins;

    public Scenarios(Experiment experiment, Design design, ControllerSpec controller, int horizon, int lanes) {
        int count = experiment.design().scenarios(controller);
        rows = LimitRows.of(design);
        paths = new ErrorPaths(design, lanes, count, experiment.simulation().seed() ^ STREAM);
        scale = controller.marginScale();
        values = new double[count * lanes];
        ofScenario = new double[lanes];
        margins = new double[horizon + 1][rows.count()][lanes];
    }

    /** The margins depend on the seed, the run and the step alone. */
    public void draw(int firstRun, int step) {
        long perStep = SizeLimits.HORIZON + 1;
        paths.start(((long) firstRun * SizeLimits.STEPS + step) * perStep, SizeLimits.STEPS * perStep);
        for (int t = 1; t < margins.length; t++) {
            paths.advance();
            for (int row = 0; row < margins[t].length; row++) {
                paths.values(row, values);
                writeLargest(margins[t][row]);
            }
        }
    }

    private void writeLargest(double[] largest) {
        int lanes = largest.length;
        System.arraycopy(values, 0, largest, 0, lanes);
        for (int at = lanes; at < values.length; at += lanes) {
            // The compiler uses vector instructions only where the arrays have the same index.
            System.arraycopy(values, at, ofScenario, 0, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                largest[lane] = Math.max(largest[lane], ofScenario[lane]);
            }
        }
        for (int lane = 0; scale != 1 && lane < lanes; lane++) {
            largest[lane] = Margins.scaled(largest[lane], scale);
        }
    }

    /** By lane, as a share of the limit's distance from the centre. It may be negative. */
    public double[] margins(Side side, int row, int t) {
        return margins[t][rows.first(side) + row];
    }
}
