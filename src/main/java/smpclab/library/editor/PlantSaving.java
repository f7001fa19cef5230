package smpclab.library.editor;

import java.util.List;
import smpclab.accounts.Actor;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.FieldPath;
import smpclab.formats.PlantFile;
import smpclab.library.Entry;
import smpclab.library.Plants;
import smpclab.library.Saved;
import smpclab.library.form.Form;
import smpclab.library.form.Messages;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Confirmation;

/** Saves an experiment's plant to the library, and makes no twin of one that is there. */
final class PlantSaving {

    private PlantSaving() {}

    static void save(Actor actor, Plants plants, Form form) {
        Plant plant = plantOf(form);
        String name = "“" + plant.name() + "”";
        List<Saved<Plant>> namesakes = plants.named(actor, plant.name());
        if (namesakes.stream().anyMatch(saved -> PlantFile.tree(saved.value()).equals(PlantFile.tree(plant)))) {
            Notifications.success(name + " is among your plants already.");
        } else if (namesakes.isEmpty()) {
            plants.create(actor, plant, null);
            Notifications.success(name + " is now among your plants.");
        } else {
            Entry old = namesakes.getFirst().entry();
            Confirmation.ask(
                    "Replace " + name + "?",
                    "You have another plant of this name. To keep both, give this one a new name first.",
                    "Replace",
                    () -> {
                        plants.update(actor, old.id(), old.version(), plant);
                        Notifications.success(name + " is replaced.");
                    });
        }
    }

    private static Plant plantOf(Form form) {
        if (form.placeholders().stream().anyMatch(value -> value.startsWith(FieldPath.parse("plant")))) {
            throw new InvalidInputException("", "Type or accept the plant’s marked values first.");
        }
        try {
            return PlantFile.read(form.tree());
        } catch (InvalidInputException invalid) {
            throw new InvalidInputException(
                    "", Messages.withLabels(invalid.problems().getFirst().message(), form.tree()));
        }
    }
}
