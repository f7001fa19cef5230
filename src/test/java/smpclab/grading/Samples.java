package smpclab.grading;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import smpclab.engine.model.Experiment;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.PaperOptions;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The assignment of the first released format, and changes to it, with the defaults of that release. */
public final class Samples {
    public static final String SOLUTION_NAME = "Secret model";
    public static final String HARD = "{controllers: [{name: 'Mine', scheme: 'ms-smpc', firstInput: 'hard'}]}";

    private Samples() {}

    /** The file with merge patches applied. In a patch, names need no quotes and text has single ones. */
    public static ObjectNode file(String... patches) {
        try (InputStream in = Samples.class.getResourceAsStream("/released/assignment-1.json")) {
            return (ObjectNode) EarlierDefaults.writtenOutInAssignment(patched(Json.parse(in), patches));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Assignment assignment(String... patches) {
        return AssignmentFile.read(file(patches));
    }

    /** The file's experiment with patches, and the {@link PaperOptions}. */
    public static Experiment submission(String... patches) {
        return ExperimentFile.read(PaperOptions.in(patched(file().get("experiment"), patches)));
    }

    private static ObjectNode patched(JsonNode tree, String... patches) {
        JsonNode result = tree;
        for (String patch : patches) {
            result = MergePatch.apply(
                    result, Json.parse(patch.replaceAll("(\\w+):", "\"$1\":").replace('\'', '"')));
        }
        return (ObjectNode) result;
    }
}
