package smpclab.engine.review;

import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;

/**
 * A change that fixes a fault in one click.
 *
 * @param title what the button says, such as "Run all under one rule"
 * @param experiment the experiment with the change made
 */
public record Remedy(String title, Experiment experiment) {
    /** With a title that says so, where it leaves a controller without a first plan. */
    Remedy namingWhoCannotStart() {
        ScaledModel model = new ScaledModel(experiment, Designer.design(experiment));
        return Warnings.names(
                        experiment.controllers(),
                        each -> each.scheme().plans()
                                && !FirstSolve.of(model, ControlLaw.resolved(model, each), model.horizon())
                                        .hasPlan())
                .map(names -> new Remedy(title + " (leaves " + names + " with no plan)", experiment))
                .orElse(this);
    }
}
