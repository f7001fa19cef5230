package smpclab.library.editor;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Plant;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Dimension;
import smpclab.formats.PlantFile;
import smpclab.imports.Imported;
import smpclab.imports.Importer;
import smpclab.imports.Source;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Variable;
import smpclab.library.Wording;
import smpclab.library.fields.PlantCard;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.TextInput;
import smpclab.ui.Uploads;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a model from a paste and from files, shows what it found, and only then changes the form. */
final class ImportDialog extends Dialog {

    /** What a draft keeps of an open dialog. Files of up to 20 MB are too large for that, so it has their names. */
    record Unfinished(String paste, List<String> files) {
        static final Unfinished NOTHING = new Unfinished("", List.of());
    }

    /** The key of the paste among the files. */
    private static final String PASTE = "";

    private final Form form;
    private final PlantCard plant;
    private final Consumer<ObjectNode> openFile;
    private final Map<String, ImportSource> given = new LinkedHashMap<>();
    private final Div files = Ui.div("import-files");
    private final Div sources = Ui.div("contents");
    private final Div preview = Ui.div("contents");
    private final ImportQuestions questions = new ImportQuestions(this::read);
    private final Button confirm = Ui.mainButton("Import", this::confirm);
    private final TextArea paste = Ui.styled(
            new TextArea("Paste a script, the plant’s equations, a printed matrix, LaTeX or cells"),
            "code import-text");
    private final List<String> lostFiles;
    private Consumer<Unfinished> keep = unfinished -> {};
    private @Nullable Runnable ready;

    /** A whole experiment file goes to {@code openFile}. */
    ImportDialog(Form form, PlantCard plant, Consumer<ObjectNode> openFile, Unfinished start) {
        this.form = form;
        this.plant = plant;
        this.openFile = openFile;
        lostFiles = new ArrayList<>(start.files());
        paste.setPlaceholder("Ts = 0.1;\nA = [1 Ts; 0 1];\nB = [Ts^2/2; Ts];");
        paste.setMinRows(4);
        paste.setMaxRows(9);
        paste.setAutofocus(true);
        paste.setValueChangeMode(ValueChangeMode.LAZY);
        paste.setValueChangeTimeout(TextInput.TYPING_PAUSE_MILLIS);
        paste.addValueChangeListener(typed -> put(
                PASTE,
                typed.getValue().strip().isEmpty() ? null : typed.getValue().getBytes(StandardCharsets.UTF_8)));

        setHeaderTitle("Import a plant");
        setWidth("760px");
        setCloseOnOutsideClick(false);
        add(Ui.styled(
                Ui.stack(
                        paste,
                        Uploads.of("Upload files…", this::put),
                        Ui.hint(
                                "Scripts (.m, .py, .jl), notebooks, Markdown, .mat, .npy, .npz, .csv, .xlsx, or one of the lab’s own files."
                                        + " A script is read, never run."),
                        files,
                        questions,
                        preview,
                        sources),
                "import"));
        getFooter().add(Ui.button("Cancel", this::close), confirm);
        confirm.setEnabled(false);
        paste.setValue(start.paste());
        listFiles();
    }

    /** Tells what the dialog holds whenever that changes. A closed one holds nothing. */
    void onChange(Consumer<Unfinished> listener) {
        keep = listener;
        addOpenedChangeListener(change -> keep.accept(unfinished()));
    }

    private Unfinished unfinished() {
        List<String> names = Stream.concat(lostFiles.stream(), given.keySet().stream())
                .filter(name -> !name.equals(PASTE))
                .toList();
        return isOpened()
                ? new Unfinished(given.containsKey(PASTE) ? paste.getValue() : "", names)
                : Unfinished.NOTHING;
    }

    /** Takes a file or the paste; with null, takes it away. */
    private void put(String name, byte @Nullable [] bytes) {
        if (bytes == null) {
            given.remove(name);
        } else {
            given.put(name, new ImportSource(name, bytes, this::readChanged));
        }
        lostFiles.remove(name);
        listFiles();
        keep.accept(unfinished());
        readChanged();
    }

    private void listFiles() {
        files.removeAll();
        sources.removeAll();
        if (!lostFiles.isEmpty()) {
            files.add(new Notice(
                    Tone.WARNING,
                    "Uploaded files are not kept over a reload.",
                    "Upload " + Words.series(lostFiles, "and") + " again."));
        }
        given.forEach((file, content) -> {
            sources.add(content);
            if (!file.equals(PASTE)) {
                Button remove = Inputs.tool("Remove", () -> put(file, null));
                remove.setAriaLabel("Remove " + file);
                files.add(Ui.row(Ui.span("strong", file), remove));
            }
        });
    }

    private void readChanged() {
        questions.forget();
        read();
    }

    private void read() {
        ready = null;
        preview.removeAll();
        Optional<EquationImport> equations = given.values().stream()
                .filter(source -> given.size() == 1)
                .findFirst()
                .flatMap(source ->
                        EquationImport.of(source.text(), Dimension.STATES.names(form.tree()), source.dynamics()));
        sources.setVisible(equations.isEmpty());
        equations.ifPresentOrElse(this::offer, this::readMatrices);
        confirm.setEnabled(ready != null);
    }

    private void offer(EquationImport found) {
        Integer answer = questions.answers().get(EquationImport.timeDomain(null).key());
        boolean continuous = answer == null || answer == 1;
        questions.show(List.of(EquationImport.timeDomain(answer)));
        preview.add(found.preview(continuous));
        ready = answer == null ? null : () -> plant.takeEquations(found.equations(), continuous);
    }

    private void readMatrices() {
        try {
            Optional<JsonNode> own =
                    given.size() == 1 ? given.values().iterator().next().ownFile() : Optional.empty();
            List<Source> all = given.values().stream()
                    .flatMap(file -> file.sources().stream())
                    .toList();
            if (own.isPresent()) {
                offer(own.get());
            } else if (!all.isEmpty()) {
                offer(Importer.read(all, questions.answers()));
            }
        } catch (InvalidInputException refused) {
            refused.problems().stream()
                    .limit(5)
                    .forEach(problem -> preview.add(new Notice(Tone.BAD, "", problem.message())));
        }
        if (given.values().stream().anyMatch(file -> file.needsAnswer())) {
            preview.add(new Notice(Tone.NEUTRAL, "Which matrix is which?", "The names do not show it. Choose below."));
            ready = null;
        }
    }

    private void offer(JsonNode file) {
        JsonNode content = file.path("experiment").isObject() ? file.path("experiment") : file;
        if (form.tree().has("design") && content.has("design") && content instanceof ObjectNode experiment) {
            preview.add(new Notice(
                    Tone.NEUTRAL,
                    "A complete experiment.",
                    "“" + experiment.path("name").stringValue("Experiment") + "” replaces everything in the form."));
            ready = () -> openFile.accept(experiment);
            return;
        }
        Plant whole = PlantFile.read(content);
        preview.add(new Notice(
                Tone.NEUTRAL,
                "A complete plant.",
                "“" + whole.name() + "” has " + Wording.size(whole) + ", and its own noise and limits."));
        ready = () -> plant.replace(whole);
    }

    private void offer(Imported imported) {
        boolean hasDesign = form.tree().has("design");
        Map<Part, Variable> found = new TreeMap<>(imported.parts());
        found.keySet().removeIf(part -> !hasDesign && !part.inPlant());
        List<String> notes = new ArrayList<>(imported.notes());
        if (found.size() < imported.parts().size()) {
            notes.add(
                    "Weights, the horizon, a reference and the initial state belong to an experiment, so a plant leaves them out.");
        }

        if (!imported.missingModel().isEmpty()) {
            preview.add(new Notice(
                    Tone.WARNING, "No A and B were found.", "Choose them below, or import only these parts."));
        }
        imported.warnings().forEach(warning -> preview.add(new Notice(Tone.WARNING, "", warning)));
        preview.add(ImportPreview.of(found));
        questions.show(imported.questions());
        if (!notes.isEmpty()) {
            preview.add(Ui.hint(String.join(" ", notes)));
        }
        boolean open = imported.questions().stream().anyMatch(question -> question.answer() == null);
        ready = found.isEmpty() || open ? null : () -> plant.takeImport(patch(imported));
    }

    /** With a new model, null removes what the form has for the old one and the import says is not there. */
    private static ObjectNode patch(Imported imported) {
        ObjectNode patch = imported.experiment();
        if (imported.parts().containsKey(Part.A)) {
            ObjectNode fields = patch.withObjectProperty("plant");
            fields.putIfAbsent("sampleTime", patch.nullNode());
            for (JsonNode field : fields) {
                if (field instanceof ObjectNode box && box.has("lower") != box.has("upper")) {
                    box.putNull(box.has("lower") ? "upper" : "lower");
                }
            }
            if (imported.parts().containsKey(Part.OUTPUT_WEIGHT)) {
                patch.withObjectProperty("design").putIfAbsent("Q", patch.nullNode());
            }
        }
        return patch;
    }

    private void confirm() {
        if (ready != null) {
            ready.run();
            close();
        }
    }
}
