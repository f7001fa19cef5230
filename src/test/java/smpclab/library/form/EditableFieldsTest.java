package smpclab.library.form;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import smpclab.access.Fixtures;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Words;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.grading.Samples;
import smpclab.grading.Task;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

class EditableFieldsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            design.horizon               | design.horizon               | 7         | true
            design.horizon               | design.epsilon               | 0.2       | false
            design                       | design.Q[0][0]               | 2         | true
            simulation.x0[1]             | simulation.x0[1]             | 2         | true
            simulation.x0[1]             | simulation.x0[0]             | 2         | false
            simulation.x0[1]             | simulation.x0                | [-10,5,0] | false
            controllers[0]               | controllers[2].name          | "New"     | false
            controllers                  | controllers[2].name          | "New"     | true
            controllers[0].mu            | controllers[0].mu            | 10        | true
            simulation.noise.correlation | simulation.noise.correlation | 0.5       | true
            design.horizon               | design.lambda                | 0.5       | false
            """)
    void allowsAChangeOnlyAtOrBelowAnEditablePath(String editable, String changed, String json, boolean allowed) {
        ObjectNode before = ExperimentFile.tree(Fixtures.experiment());
        ObjectNode after = before.deepCopy();
        Trees.put(after, changed, Json.parse("[" + json + "]").get(0));
        assertThat(EditableFields.allBut(List.of(editable)).allow(before, after))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @EnumSource(value = Scheme.class, mode = EnumSource.Mode.EXCLUDE, names = "EXTERNAL")
    void everySchemeCanBeChosenWhileItsOptionsAreLocked(Scheme scheme) {
        Task task = Samples.assignment(
                        "{editable: ['controllers[0].scheme'], experiment: {controllers: [{scheme: 'ms-smpc', tightening: 'each', exactPenalty: true}]}}")
                .task();
        ObjectNode tree = ExperimentFile.tree(task.start());
        Trees.put(tree, "controllers[0].scheme", StringNode.valueOf(Words.keyword(scheme)));

        ObjectNode file =
                EditableFields.allBut(List.of("controllers[0].scheme")).applicablePart(tree);

        assertThat(task.accept(ExperimentFile.read(file))
                        .controllers()
                        .getFirst()
                        .scheme())
                .isEqualTo(scheme);
        assertThat(tree.at("/controllers/0/exactPenalty").booleanValue()).isTrue();
    }
}
