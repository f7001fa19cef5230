package smpclab.library;

import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;

/** How lists and headers speak of plants and experiments. */
public final class Wording {

    private static final String COPY = " (copy)";

    private Wording() {}

    /** Such as "2 states, 1 input". */
    public static String size(Plant plant) {
        return Words.count(plant.stateCount(), "state") + ", " + Words.count(plant.inputCount(), "input");
    }

    static String summary(Plant plant) {
        Double sampleTime = plant.sampleTime();
        return size(plant)
                + (plant.equations() == null ? "" : " · equations")
                + (plant.continuous() ? " · continuous" : " · discrete")
                + (sampleTime == null ? "" : " · sample time " + Numbers.plain(sampleTime));
    }

    static String summary(Experiment experiment) {
        SimulationSpec simulation = experiment.simulation();
        return String.join(
                        " · ",
                        experiment.plant().name(),
                        Words.count(experiment.controllers().size(), "controller"),
                        Words.count(simulation.runs(), "run") + " of " + Words.count(simulation.steps(), "step"))
                + (experiment.sweep().isEmpty() ? "" : " · sweep");
    }

    /** The name that a copy starts with. One that has no room for the mark stays as it is. */
    public static String nameOfCopy(String name) {
        return name.length() + COPY.length() > SizeLimits.NAME_LENGTH ? name : name + COPY;
    }
}
