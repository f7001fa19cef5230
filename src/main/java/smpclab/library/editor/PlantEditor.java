package smpclab.library.editor;

import org.jspecify.annotations.Nullable;
import smpclab.accounts.Actor;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.InvalidInputException;
import smpclab.library.Drafts;
import smpclab.library.fields.LimitsCard;
import smpclab.library.fields.NoiseFields;
import smpclab.library.fields.PlantCard;
import smpclab.library.fields.TaskCard;
import smpclab.library.review.PlantPanel;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** Edits a plant, beside its poles. */
public final class PlantEditor extends Editor<Plant> {

    private final PlantPanel panel = new PlantPanel();
    private final PlantCard plant = new PlantCard(form, this::openImport, Ui.button("Import…", () -> openImport("")));

    PlantEditor(Actor actor, Drafts drafts, ObjectNode file) {
        super(FileKind.PLANT, actor, drafts, file);
        section("Plant", plant);
        section("Limits", LimitsCard.of(form, false));
        section("Noise", NoiseFields.card(form));
        section("More", TaskCard.of(form, true));
        build(panel);
    }

    @Override
    PlantCard plantCard() {
        return plant;
    }

    @Override
    void review(@Nullable Plant valid) {
        plant.show(valid);
        try {
            panel.show(valid);
        } catch (InvalidInputException notSampled) {
            showProblems(notSampled.problems());
        }
    }
}
