package smpclab.engine.study;

import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.PaperOptions;
import tools.jackson.databind.JsonNode;

/** Shipped examples with changes, written as JSON merge patches in which ' stands for ". */
final class Variations {
    private Variations() {}

    static Experiment example(String slug) {
        return Examples.find(slug).orElseThrow().experiment();
    }

    static Experiment of(String slug, String patch) {
        return of(example(slug), patch);
    }

    static Experiment of(Experiment experiment, String patch) {
        return ExperimentFile.read(patched(experiment, patch));
    }

    private static JsonNode patched(Experiment experiment, String patch) {
        return MergePatch.apply(ExperimentFile.tree(experiment), Json.parse(patch.replace('\'', '"')));
    }

    /** The paper's plant, design and options. */
    static Experiment paper(String patch) {
        return ExperimentFile.read(PaperOptions.in(patched(example("first-input-rules"), patch)));
    }

    /** A result without what may differ between two runs of it. */
    static Result untimed(Result result) {
        return result.withTiming(new Result.Timing(0, 0));
    }

    /** A whole experiment, written in the same way. */
    static Experiment read(String json) {
        return ExperimentFile.read(Json.parse(json.replace('\'', '"')));
    }
}
