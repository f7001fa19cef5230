package smpclab.archive;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problems;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Field;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.text.FileLimit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The file that takes results from one lab to another. */
final class SelectionFile {
    static final int MAX_RESULTS = 1000;

    /**
     * One result.
     *
     * @param id its id in the lab that first made it
     * @param experiment as it was submitted
     */
    record Item(UUID id, Instant createdAt, Labels labels, Experiment experiment, ResultFile result) {}

    private SelectionFile() {}

    /** Stops as soon as the file would be too large to be read again. */
    static byte[] write(Iterator<Item> items) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        String separator = "{\"format\": " + Json.FORMAT + ", \"results\": [\n";
        while (items.hasNext()) {
            file.writeBytes((separator + tree(items.next())).getBytes(StandardCharsets.UTF_8));
            separator = ",\n";
            if (file.size() > FileLimit.BYTES - 8) {
                throw new InvalidInputException(
                        "results",
                        "These results are larger than the limit of 20 MB for one file. Export fewer at a time.");
            }
        }
        file.writeBytes("\n]}\n".getBytes(StandardCharsets.UTF_8));
        return readable(file.toByteArray());
    }

    /** The reader also limits the numbers and fields of a file, which many short ones reach below 20 MB. */
    private static byte[] readable(byte[] file) {
        try {
            Json.parseResults(file);
            return file;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "results", "These results hold more values than one file may. Export fewer at a time.");
        }
    }

    private static ObjectNode tree(Item item) {
        ObjectNode tree = Json.object()
                .put("id", item.id().toString())
                .put("createdAt", item.createdAt().toString())
                .put("name", item.labels().name())
                .put("notes", item.labels().notes());
        item.labels().tags().forEach(tree.putArray("tags")::add);
        tree.set("experiment", ExperimentFile.tree(item.experiment()));
        tree.set("result", item.result().tree());
        return tree;
    }

    /** Also takes a single result file, such as {@code lab run --json} prints, as made at the given time. */
    static List<Item> read(byte[] file, Instant now) {
        JsonNode tree = Json.parseResults(file);
        if (tree.has("software")) {
            return List.of(single(ResultFile.read(tree), now));
        }
        if (!tree.path("results").isArray()) {
            throw new InvalidInputException(
                    "results",
                    "This file holds no results. Import a file that Export made on the Results page, or a result's JSON.");
        }
        Problems problems = new Problems();
        Field root = Field.root(tree, problems);
        root.requireFormat();
        problems.throwIfAny();
        List<Item> items = root.object("format", "results").get("results").list(MAX_RESULTS, SelectionFile::item);
        problems.throwIfAny();
        return items;
    }

    /** Such a file has no id, so its numbers stand for one. */
    private static Item single(ResultFile result, Instant now) {
        Experiment experiment = result.result().experiment();
        byte[] numbers =
                result.tree().without(List.of("timing", "software")).toString().getBytes(StandardCharsets.UTF_8);
        return new Item(
                UUID.nameUUIDFromBytes(numbers),
                now,
                new Labels(experiment.name(), experiment.tags(), ""),
                experiment,
                result);
    }

    private static Item item(Field entry) {
        entry.object("id", "createdAt", "name", "notes", "tags", "experiment", "result");
        try {
            Instant createdAt = Instant.parse(entry.get("createdAt").text());
            if (createdAt.isBefore(Instant.EPOCH) || createdAt.isAfter(Instant.parse("9999-01-01T00:00:00Z"))) {
                throw new InvalidInputException("createdAt", "createdAt is out of range.");
            }
            JsonNode experiment = entry.get("experiment").node();
            JsonNode result = entry.get("result").node();
            return new Item(
                    UUID.fromString(entry.get("id").text()),
                    createdAt,
                    new Labels(
                            entry.get("name").text(),
                            entry.get("tags").list(Field::text),
                            entry.get("notes").or("", Field::text)),
                    ExperimentFile.read(
                            ResultFile.hasEarlierDefaults(result)
                                    ? EarlierDefaults.writtenOut(experiment)
                                    : experiment),
                    ResultFile.read(result));
        } catch (IllegalArgumentException | DateTimeParseException e) {
            throw new InvalidInputException(
                    entry.path(), entry.path() + " has no valid id or createdAt. Export it again.");
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    entry.path(),
                    entry.path() + " is damaged. " + e.problems().getFirst().message());
        }
    }
}
