package smpclab.library.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import smpclab.formats.text.Text;
import smpclab.imports.Imported;
import smpclab.imports.Importer;
import smpclab.imports.Source;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.Variable;
import smpclab.imports.documents.Notebook;
import smpclab.library.form.Inputs;
import smpclab.ui.widgets.Fold;
import tools.jackson.databind.JsonNode;

/** One file or paste of an import, with the fields in which the user says which matrix is which. */
final class ImportSource extends Div {

    private static final Pattern JSON = Pattern.compile("\\s*+\\{\\s*+[\"/]");
    private static final int MAX_VARIABLES = 60;
    /** The key of a source that has one matrix, with no name. */
    private static final String WHOLE = "";

    /** What a variable is taken for. A struct that is used gives all that it has under usual names. */
    private record Use(boolean used, @Nullable Part part) {
        static final Use NONE = new Use(false, null);
        static final Use MODEL = new Use(true, null);

        String label() {
            return part != null ? part.label : used ? "The model" : "Not used";
        }
    }

    private final String fileName;
    private final byte[] bytes;
    private final Map<String, Select<Use>> uses = new LinkedHashMap<>();
    private Map<Part, Variable> found = Map.of();
    private boolean chosenByUser;
    private boolean needsAnswer;

    /** Reads the source once by itself, to offer what the importer makes of it. A paste has no file name. */
    ImportSource(String fileName, byte[] bytes, Runnable onChange) {
        this.fileName = fileName;
        this.bytes = bytes;
        List<String> variables = List.of();

        boolean lacksModel = false;
        try {
            variables = Importer.variables(source(null));
            Imported imported = Importer.read(List.of(source(null)));
            found = imported.parts();
            lacksModel = !imported.missingModel().isEmpty();
        } catch (InvalidInputException refused) {
            needsAnswer = refused.problems().stream()
                    .anyMatch(problem -> problem.path().equals(Importer.NEEDS_CHOICE));
        }
        // Those that are in use come first, so that the limit never drops one of them.
        Set<String> used = found.values().stream().map(Variable::name).collect(Collectors.toSet());
        List<String> listed = variables.stream()
                .sorted(Comparator.comparing(name -> !used.contains(name)))
                .limit(MAX_VARIABLES)
                .toList();
        for (String variable : listed.isEmpty() ? List.of(WHOLE) : listed) {
            boolean isStruct = variables.stream().anyMatch(other -> other.startsWith(variable + "."));
            uses.put(variable, select(variable, isStruct, onChange));
        }
        Fold fold = new Fold(
                "Which matrix is which in " + (fileName.isEmpty() ? "the text" : fileName),
                Inputs.fields(uses.values().toArray(Component[]::new)));
        fold.setOpen(needsAnswer || lacksModel);
        add(fold);
        setVisible(needsAnswer || !variables.isEmpty() || !found.isEmpty());
    }

    private Source source(@Nullable Part as) {
        return Source.file(fileName, bytes, as);
    }

    /** Empty for a binary file. */
    String text() {
        try {
            return Text.decodeLoosely(bytes);
        } catch (InvalidInputException binary) {
            return "";
        }
    }

    /** The tree, where this is JSON and so one of the lab's own files. */
    Optional<JsonNode> ownFile() {
        String text = text();
        return JSON.matcher(text).lookingAt() && !Notebook.matches(text)
                ? Optional.of(Json.parse(bytes))
                : Optional.empty();
    }

    /** The A that the source holds by the usual names. */
    Optional<Matrix> dynamics() {
        return Optional.ofNullable(found.get(Part.A)).map(Variable::matrix);
    }

    private Select<Use> select(String variable, boolean isStruct, Runnable onChange) {
        List<Use> choices = new ArrayList<>(List.of(Use.NONE));
        choices.addAll(
                isStruct
                        ? List.of(Use.MODEL)
                        : Arrays.stream(Part.values())
                                .map(part -> new Use(true, part))
                                .toList());
        Select<Use> select = new Select<>();
        select.setLabel(variable.isEmpty() ? "This matrix is" : variable);
        select.setWidthFull();
        select.setItemLabelGenerator(Use::label);
        select.setItems(choices);
        select.setValue(found.entrySet().stream()
                .filter(one -> !isStruct
                        && (variable.isEmpty() || one.getValue().name().equals(variable)))
                .map(one -> new Use(true, one.getKey()))
                .findFirst()
                .orElse(Use.NONE));
        select.addValueChangeListener(chosen -> {
            if (chosen.isFromClient()) {
                // One variable for each part.
                uses.values().stream()
                        .filter(other ->
                                !other.equals(select) && other.getValue().equals(chosen.getValue()))
                        .forEach(other -> other.setValue(Use.NONE));
                chosenByUser = true;
                onChange.run();
            }
        });
        return select;
    }

    /** Whether the user has yet to say what the source holds. */
    boolean needsAnswer() {
        return chosenByUser ? sources().isEmpty() : needsAnswer;
    }

    List<Source> sources() {
        if (!chosenByUser) {
            return needsAnswer ? List.of() : List.of(source(null));
        }
        return uses.entrySet().stream()
                .filter(use -> use.getValue().getValue().used())
                .map(use -> source(use.getValue().getValue().part()).only(use.getKey()))
                .toList();
    }
}
