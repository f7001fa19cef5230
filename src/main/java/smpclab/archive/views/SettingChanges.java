package smpclab.archive.views;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Difference;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import tools.jackson.databind.JsonNode;

/** Tells results of one name apart, by the settings that differ. It keeps what it reads, so make one for a page. */
final class SettingChanges {
    private static final int MAX_NAMED = 3;

    private final Jobs jobs;
    private final Actor actor;
    private final Map<UUID, JsonNode> read = new HashMap<>();

    SettingChanges(Jobs jobs, Actor actor) {
        this.jobs = jobs;
        this.actor = actor;
    }

    /** An experiment without its labels. */
    static JsonNode settings(Experiment experiment) {
        return ExperimentFile.tree(experiment).without(List.of("name", "description", "tags"));
    }

    /** What a job changes from the result that it was copied from, or else from the first of the older ones with its name. */
    Optional<String> changes(Job job, List<Job> older) {
        return origin(job)
                .map(base -> describe(List.of(settings(base), settings(job)), "the result that it was copied from"))
                .or(() -> older.stream()
                        .filter(other -> other.name().equals(job.name()))
                        .findFirst()
                        .map(base ->
                                describe(List.of(settings(base), settings(job)), "the earlier result of this name")));
    }

    private Optional<Job> origin(Job job) {
        try {
            return Optional.ofNullable(job.origin().jobId()).map(id -> jobs.get(actor, id));
        } catch (NotFoundException hidden) {
            return Optional.empty();
        }
    }

    private JsonNode settings(Job job) {
        return read.computeIfAbsent(job.id(), id -> settings(jobs.experiment(actor, id)));
    }

    static String describe(List<JsonNode> trees, String base) {
        // A sweep is named once, and not entry by entry.
        List<String> changes = Difference.among(trees)
                .map(change -> change.path().toString().startsWith("sweep")
                        ? sweep(trees.getLast())
                        : change.label(trees) + " (" + value(change, 0) + " → " + value(change, 1) + ")")
                .distinct()
                .limit(MAX_NAMED + 1)
                .toList();
        if (changes.isEmpty()) {
            return "The same settings as " + base;
        }
        return changes.stream()
                .limit(MAX_NAMED)
                .collect(Collectors.joining(
                        "; ", "Changes from " + base + ": ", changes.size() > MAX_NAMED ? "; and more" : ""));
    }

    private static String sweep(JsonNode tree) {
        List<String> axes = tree.path("sweep")
                .valueStream()
                .map(axis -> Fields.label(FieldPath.parse(axis.path("path").asString()), tree) + " over "
                        + Words.count(axis.path("values").size(), "value"))
                .toList();
        return axes.isEmpty() ? "it has no sweep" : "it sweeps " + Words.series(axes, "and");
    }

    private static String value(Difference change, int tree) {
        return change.text(tree).equals(Numbers.NONE) ? "not set" : Words.excerpt(change.text(tree));
    }
}
