package smpclab.engine.calibration;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What the search's runs showed of one controller at one scale of its margins.
 *
 * @param fine whether it had all the runs, or only the coarse ones
 * @param largest whether a larger scale leaves no first plan
 * @param risk by the calibration's measure; NaN where no scale leaves a first plan
 * @param averageRisk the measure {@code average}
 * @param cost the mean; NaN where every run diverged
 * @param coarseCost the same over the coarse runs
 */
public record Evaluation(
        double scale, boolean fine, boolean largest, double risk, double averageRisk, double cost, double coarseCost) {

    public static final Evaluation NO_PLAN =
            new Evaluation(0, false, true, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    public static Evaluation read(DataInput in) throws IOException {
        return new Evaluation(
                in.readDouble(),
                in.readBoolean(),
                in.readBoolean(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble());
    }

    public void write(DataOutput out) throws IOException {
        out.writeDouble(scale);
        out.writeBoolean(fine);
        out.writeBoolean(largest);
        out.writeDouble(risk);
        out.writeDouble(averageRisk);
        out.writeDouble(cost);
        out.writeDouble(coarseCost);
    }
}
