package smpclab.library.editor;

import com.vaadin.flow.component.html.Paragraph;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.Actor;
import smpclab.engine.model.Experiment;
import smpclab.library.Drafts;
import smpclab.library.Plants;
import smpclab.library.fields.AboutCard;
import smpclab.library.fields.ControllersCard;
import smpclab.library.fields.DesignCard;
import smpclab.library.fields.LimitsCard;
import smpclab.library.fields.NoiseFields;
import smpclab.library.fields.PlantCard;
import smpclab.library.fields.RunsCard;
import smpclab.library.fields.SweepCard;
import smpclab.library.fields.TaskCard;
import smpclab.library.review.Review;
import smpclab.library.review.ReviewPanel;
import smpclab.library.review.Reviewer;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** Edits an experiment, beside a live review of its design. */
public final class ExperimentEditor extends Editor<Experiment> {

    private static final String TUNING = "The lab scales each controller’s margins from ε, on runs of its own.";

    private final ReviewPanel panel;
    private final PlantCard plant;
    private final Paragraph tuningTime = Ui.hint();

    ExperimentEditor(Actor actor, Drafts drafts, Plants plants, Reviewer reviewer, ObjectNode file) {
        super(FileKind.EXPERIMENT, actor, drafts, file);
        panel = new ReviewPanel(reviewer, form, this::reviewed);
        Menu library = new Menu("Library")
                .action("Use a stored plant…", () -> new PlantPicker(actor, plants, plantCard()::replace).open())
                .action("Save this plant to the library", () -> PlantSaving.save(actor, plants, form));
        plant = new PlantCard(form, this::openImport, Ui.button("Import…", () -> openImport("")), library);
        section("Plant", AboutCard.of(form), plant);
        section("Limits", LimitsCard.of(form, true));
        section("Noise", NoiseFields.card(form));
        section("Task", TaskCard.of(form, false));
        section("Cost and risk", DesignCard.of(form, panel::design, tuningTime));
        section("Controllers", ControllersCard.of(form));
        section("Runs", RunsCard.of(form));
        section("Sweep", SweepCard.of(form));
        build(panel);
    }

    @Override
    PlantCard plantCard() {
        return plant;
    }

    @Override
    void review(@Nullable Experiment valid) {
        plant.show(valid == null ? null : valid.plant());
        tuningTime.setText(TUNING);
        panel.review(valid);
        if (valid != null) {
            showState("Checking…", Tone.NEUTRAL);
        }
    }

    private void reviewed(Review review) {
        switch (review) {
            case Review.Refused refused -> showProblems(refused.problems());
            case Review.Designed designed
            when designed.experiment().calibration() != null -> {
                tuningTime.setText(TUNING + " With the runs, that takes " + designed.duration() + ".");
                showState("Tuned in the runs", Tone.NEUTRAL);
            }
            case Review.Designed designed -> {
                boolean certified = designed.certified();
                showState(certified ? "Certified" : "Not certified", certified ? Tone.GOOD : Tone.WARNING);
            }
        }
    }
}
