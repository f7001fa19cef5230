package smpclab.library.fields;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.Div;
import org.junit.jupiter.api.Test;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Samples;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import tools.jackson.databind.node.StringNode;

class DefaultTighteningTest {

    @Test
    void followsTheNoiseThroughAnInvalidFormAndLeavesAChoiceAlone() {
        Form form = new Form(new Div(), () -> {});
        form.afterEachChange(new DefaultTightening(form));
        form.load(ExperimentFile.tree(ExperimentFile.read(Samples.withDefaults(
                "controllers = [{\"scheme\": \"ms-smpc\"}, {\"scheme\": \"is-smpc\", \"tightening\": \"split\"}]"))));

        form.change(tree -> Trees.put(tree, "plant.noise.distribution", StringNode.valueOf("student-t")));
        form.change(tree -> Trees.put(tree, "plant.noise.degrees", Json.number(5)));
        assertThat(form.get("controllers").findValuesAsString("tightening")).containsExactly("sampled", "split");

        form.change(tree -> Trees.put(tree, "design.epsilon", Json.number(1e-4)));
        assertThat(form.get("controllers").findValuesAsString("tightening")).containsExactly("each", "split");
    }
}
