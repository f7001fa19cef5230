package smpclab.library.fields;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.Div;
import org.junit.jupiter.api.Test;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Samples;
import smpclab.formats.Trees;
import smpclab.library.form.Form;

class LimitRisksTest {

    @Test
    void aRiskStaysWithItsLimitOrGoesWithIt() {
        Form form = new Form(new Div(), () -> {});
        form.afterEachChange(LimitRisks::fit);
        form.load(ExperimentFile.tree(
                ExperimentFile.read(Samples.withDefaults("design.epsilonByLimit = {\"stateLimits\": [0.01, null]}"))));

        form.change(tree -> PlantChanges.resize(tree, 3, 1));
        assertThat(form.get(LimitRisks.ALL + ".stateLimits")).isEqualTo(Json.parse("[0.01, null, null]"));
        assertThat(Samples.problems(() -> ExperimentFile.read(form.tree()))).isEmpty();

        form.change(tree -> Trees.put(
                tree,
                "plant.stateLimits",
                Json.parse("{\"H\": [[0, 1, 0], [0, -1, 0], [0, 0, 1]], \"h\": [1, 1, 1]}")));
        assertThat(form.has(LimitRisks.ALL)).isFalse();
    }
}
