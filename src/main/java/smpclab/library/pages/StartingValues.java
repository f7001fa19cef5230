package smpclab.library.pages;

import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SimulationSpec;
import smpclab.library.fields.PlantChanges;

/** What a new plant or experiment starts as: small, valid, and ready to be pasted over. */
final class StartingValues {

    private StartingValues() {}

    static Plant plant() {
        return Plant.of(
                        "My plant",
                        Matrix.of(new double[][] {{1, 0.1}, {0, 1}}),
                        Matrix.of(new double[][] {{0.005}, {0.1}}),
                        Noise.gaussian(Matrix.identity(2).times(1e-4)))
                .withStateLimits(new Limits.Box(Vector.of(-10, -10), Vector.of(10, 10)))
                .withInputLimits(new Limits.Box(Vector.of(-5), Vector.of(5)));
    }

    static Experiment experiment(String name, Plant plant) {
        DesignSpec design =
                DesignSpec.of(Matrix.identity(plant.stateCount()), Matrix.identity(plant.inputCount()), 15, 0.1);
        ControllerDefaults defaults = ControllerDefaults.of(plant, design);
        // The pair often ties, and nominal MPC then shows what the margins are worth.
        ControllerSpec nominal = defaults.controller(Scheme.NOMINAL_MPC.title(), Scheme.NOMINAL_MPC);
        return Experiment.of(
                name,
                plant,
                design,
                Stream.concat(defaults.pair().stream(), Stream.of(nominal)).toList(),
                SimulationSpec.of(PlantChanges.startFor(plant), 40, 1000));
    }
}
