package smpclab.engine.design;

import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;

/** All that a design may depend on. The designer sees nothing else, so equal inputs can share one design. */
public record DesignInput(Plant plant, DesignSpec spec, boolean hasPrices) {
    public static DesignInput of(Experiment experiment) {
        Plant plant = experiment.plant();
        DesignSpec spec = experiment.design();
        boolean needsCovariance = plant.sensor() != null || plant.hasRateLimits();
        boolean prefersCovariance =
                spec.tube() == null && !experiment.schedule().isEmpty();
        return new DesignInput(
                plant,
                needsCovariance || prefersCovariance ? spec.withTube(DesignSpec.TubeKind.COVARIANCE) : spec,
                experiment.schedule().hasPrices());
    }
}
