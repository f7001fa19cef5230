package smpclab.engine.description;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Design;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Side;
import smpclab.engine.model.Signal;

/** All that a controller may know, in absolute values. The seed and the true plant are not among it. */
public record ProblemData(
        String name,
        int runs,
        int steps,
        int horizon,
        @Nullable Double sampleTime,
        List<Signal> states,
        List<Signal> inputs,
        Matrix a,
        Matrix b,
        Matrix e,
        Vector offset,
        Matrix c,
        OperatingPoint operatingPoint,
        Vector x0,
        Vector u0,
        boolean saturate,
        Matrix q,
        Matrix r,
        Matrix rateWeight,
        Matrix k,
        Matrix p,
        Vector epsilon,
        Vector epsilonInput,
        @Nullable Sides<Vector> epsilonByLimit,
        ProcessNoise noise,
        @Nullable SensorModel sensor,
        Sides<LimitRows> limits,
        boolean preview,
        List<ScheduleEntry> schedule,
        List<ControllerData> controllers) {

    public record ProcessNoise(Matrix covariance, double correlation) {}

    public record SensorModel(Matrix c, Matrix covariance, Matrix gain, Matrix errorCovariance) {}

    public record Sides<T>(T state, T input, T rate) {
        static <T> Sides<T> of(Function<Side, T> value) {
            return new Sides<>(value.apply(Side.STATE), value.apply(Side.INPUT), value.apply(Side.RATE));
        }
    }

    public record LimitRows(Matrix normals, Vector bounds, List<String> labels) {}

    /** For controllers with what the lab chose for them at the start. */
    public static ProblemData of(ScaledModel model, List<ControllerSpec> controllers) {
        Experiment experiment = model.experiment();
        Design design = model.design();
        Plant plant = experiment.plant();
        DiscretePlant sampled = design.plant();
        DesignSpec spec = experiment.design();
        OperatingPoint point = plant.operatingPoint();
        KalmanFilter filter = design.filter();
        return new ProblemData(
                experiment.name(),
                experiment.simulation().runs(),
                experiment.simulation().steps(),
                spec.horizon(),
                plant.sampleTime(),
                plant.states(),
                plant.inputs(),
                sampled.a(),
                sampled.b(),
                sampled.e(),
                point.x().minus(sampled.a().times(point.x())).minus(sampled.b().times(point.u())),
                plant.outputMatrix(),
                point,
                experiment.simulation().x0(),
                model.inputBeforeStart(),
                experiment.simulation().saturate(),
                spec.stateWeight(plant),
                spec.r(),
                Objects.requireNonNullElse(spec.rateWeight(), spec.r().times(0)),
                design.k(),
                design.costToGo(),
                spec.epsilon(),
                Objects.requireNonNullElse(spec.epsilonInput(), spec.epsilon()),
                spec.hasRiskByLimit() ? Sides.of(side -> spec.riskByLimit().byRow(plant, side)) : null,
                new ProcessNoise(plant.noise().covariance(), plant.noise().correlation()),
                filter == null
                        ? null
                        : new SensorModel(
                                filter.sensor(), filter.sensorCovariance(), filter.gain(), filter.errorCovariance()),
                Sides.of(
                        side -> rows(plant.limits(side).about(model.origin(side).times(-1)))),
                experiment.schedule().preview(),
                ScheduleEntry.knownAtStart(model),
                controllers.stream().map(each -> ControllerData.of(model, each)).toList());
    }

    private static LimitRows rows(HalfSpaces limits) {
        return new LimitRows(limits.normals(), limits.bounds(), limits.labels());
    }
}
