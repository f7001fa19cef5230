package smpclab.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Result;
import smpclab.engine.validation.Problems;
import tools.jackson.databind.JsonNode;

/** The experiments that ship with the lab. */
public final class Examples {
    /** Every {@code lab run} looks among these, and should not wait for the others to be read. */
    private static final List<Example> PUBLISHED = load(entry -> entry.node().has("published"));

    private static final class All {
        static final List<Example> LIST = load(entry -> true);
    }

    private Examples() {}

    /** In the order in which they are best met. */
    public static List<Example> all() {
        return All.LIST;
    }

    public static Optional<Example> find(String slug) {
        return All.LIST.stream().filter(example -> example.slug().equals(slug)).findFirst();
    }

    /**
     * The example with published figures that a result can be set beside: its experiment is the example's, but for its
     * name, notes, seed and number of runs.
     */
    public static Optional<Example> publishedFor(Result result) {
        return PUBLISHED.stream()
                .filter(example -> isRunOf(example.experiment(), result.experiment()))
                .findFirst();
    }

    private static boolean isRunOf(Experiment example, Experiment asRun) {
        SimulationSpec simulation = example.simulation();
        return example.plant().equals(asRun.plant())
                && example.controllers().equals(asRun.controllers())
                && simulation.equals(
                        asRun.simulation().withRuns(simulation.runs()).withSeed(simulation.seed()))
                && Designer.design(example).pinned().equals(asRun.design());
    }

    private static List<Example> load(Predicate<Field> isWanted) {
        Problems problems = new Problems();
        List<Example> examples = Field.root(resource("index"), problems).list(entry -> entry).stream()
                .filter(isWanted)
                .map(Examples::example)
                .toList();
        problems.throwIfAny();
        return examples;
    }

    private static Example example(Field entry) {
        String slug = entry.get("slug").text();
        return new Example(
                slug,
                entry.get("group").choice(Example.Group.class),
                entry.get("source").text(),
                entry.get("sourceUrl").optional(Field::text),
                entry.get("published")
                        .list(figure -> new Example.Figure(
                                figure.get("label").text(),
                                new BigDecimal(figure.get("value").text()),
                                FieldPath.parse(figure.get("path").text()))),
                ExperimentFile.read(resource(slug)));
    }

    private static JsonNode resource(String name) {
        try (InputStream in = Examples.class.getResourceAsStream("/smpclab/examples/" + name + ".json")) {
            return Json.parse(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Example> in(Example.Group group) {
        return All.LIST.stream().filter(example -> example.group() == group).toList();
    }
}
