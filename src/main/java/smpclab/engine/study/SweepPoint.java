package smpclab.engine.study;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;

/** One point of a sweep: an experiment with no sweep of its own, or the reason why these values make none. */
public record SweepPoint(
        Vector values,
        @Nullable Experiment experiment,
        @Nullable String error) {
    SweepPoint map(UnaryOperator<Experiment> change) {
        return experiment == null ? this : new SweepPoint(values, change.apply(experiment), null);
    }
}
