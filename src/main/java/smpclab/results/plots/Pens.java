package smpclab.results.plots;

import java.util.List;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Swatch;

/** The one pen that each controller of an experiment has, everywhere. */
public record Pens(List<String> controllers) {
    private static final int FEW = 4;

    public static Pens of(Experiment experiment) {
        return new Pens(
                experiment.controllers().stream().map(ControllerSpec::name).toList());
    }

    /** One that is not in the experiment gets the first pen that is free. */
    public Pen of(String controller) {
        int index = controllers.indexOf(controller);
        return Pen.controller(index < 0 ? controllers.size() : index);
    }

    public Swatch swatch(String controller) {
        return new Swatch(of(controller), controller);
    }

    /** Whether there are so many that a plot must leave out detail to stay readable. */
    public boolean crowded() {
        return controllers.size() > FEW;
    }
}
