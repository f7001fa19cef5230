package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Noise.Distribution;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Dimension;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Choice;
import smpclab.library.form.Choice.Option;
import smpclab.library.form.DeviationGrid;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.MatrixGrid;
import smpclab.ui.widgets.Card;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields of a noise: the plant's, or the true noise of the runs. */
public final class NoiseFields {

    private NoiseFields() {}

    public static Card card(Form form) {
        return new Card("Noise")
                .hint("Added to the state at each step, with a mean of zero.")
                .with(of(form, "plant.noise"));
    }

    static Component of(Form form, String path) {
        return Inputs.beside(
                Inputs.fields(
                        new Choice(
                                        form,
                                        path + ".distribution",
                                        Option.of(Distribution.GAUSSIAN, "Gaussian"),
                                        Option.of(Distribution.UNIFORM, "Uniform"),
                                        Option.of(Distribution.LAPLACE, "Laplace"),
                                        Option.of(Distribution.STUDENT_T, "Student’s t"),
                                        Option.of(Distribution.SAMPLES, "Measured samples"))
                                .byDefault(absent -> Words.keyword(
                                        form.has(path + ".samples") ? Distribution.SAMPLES : Distribution.GAUSSIAN))
                                .then((tree, chosen) -> adapt(tree, path, chosen)),
                        Inputs.numbers(form, path)),
                Inputs.when(
                        () -> form.has(path + ".covariance") || !form.has(path + ".samples"),
                        DeviationGrid.withMatrix(form, path + ".covariance")),
                Inputs.when(() -> form.has(path + ".samples"), new MatrixGrid(form, path + ".samples")));
    }

    private static boolean is(JsonNode keyword, Distribution distribution) {
        return keyword.stringValue("").equalsIgnoreCase(Words.keyword(distribution));
    }

    /** Gives the noise the fields that its new distribution needs, with the variances that it had. */
    private static void adapt(ObjectNode tree, String path, JsonNode chosen) {
        JsonNode noise = Trees.get(tree, path);
        int states = Dimension.STATES.count(tree);
        Trees.put(tree, path + ".degrees", is(chosen, Distribution.STUDENT_T) ? Json.number(5) : NullNode.instance);
        if (is(chosen, Distribution.SAMPLES)) {
            JsonNode covariance = noise.path("covariance");
            Matrix samples = Matrix.of(
                    2 * states,
                    states,
                    (i, j) -> i / 2 != j
                            ? 0
                            : (i % 2 == 0 ? 1 : -1)
                                    * Numbers.rounded(Math.sqrt(states
                                            * Math.abs(
                                                    covariance.path(j).path(j).doubleValue(0)))));
            Trees.put(tree, path + ".samples", Json.of(samples));
            Trees.remove(tree, path + ".covariance");
        } else if (noise.has("samples")) {
            JsonNode samples = noise.path("samples");
            Matrix measured = Matrix.of(
                    Math.max(1, samples.size()),
                    states,
                    (i, j) -> samples.path(i).path(j).doubleValue(0));
            Matrix covariance = Noise.covarianceOf(measured);
            Trees.put(
                    tree,
                    path + ".covariance",
                    Json.of(Matrix.of(states, states, (i, j) -> Numbers.rounded(covariance.get(i, j)))));
            Trees.remove(tree, path + ".samples");
        }
    }
}
