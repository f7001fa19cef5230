package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.Problem;
import tools.jackson.databind.node.ObjectNode;

class FieldsTest {
    private static final String EVERY_OBJECT =
            Samples.TASK + "; " + "plant.noise.distribution = \"student-t\"; plant.noise.degrees = 5;"
                    + " simulation.noise = {\"distribution\": \"student-t\", \"degrees\": 5}; plant.states = [\"position\", \"speed\"];"
                    + " sweep = {\"path\": \"simulation.seed\", \"values\": [1]}";
    private static final ObjectNode TREE = ExperimentFile.tree(Samples.experiment(EVERY_OBJECT));

    @Test
    void eachRecordHasItsDeclaredFieldsAndNoOthers() {
        Stream.concat(Stream.of(Fields.EXPERIMENT), Fields.in(TREE).stream().map(Fields.Placed::spec))
                .forEach(spec -> {
                    if (spec.shape() instanceof Shape.RecordOf object
                            && object.type().isRecord()) {
                        // A plant keeps its parameters and terms within its equations.
                        assertThat(object.fields().stream()
                                        .filter(field -> object.type() != Plant.class
                                                || !field.name().matches("parameters|terms"))
                                        .map(field -> field.name().toLowerCase(Locale.ROOT)))
                                .containsExactlyInAnyOrderElementsOf(Stream.of(
                                                object.type().getRecordComponents())
                                        .map(component -> component.getName().toLowerCase(Locale.ROOT))
                                        .toList());
                    }
                });
    }

    @Test
    void theRulesTakeWhatIsJustInsideEachDeclaredRangeAndRefuseWhatIsJustOutside() {
        List<Fields.Placed> ranged = Fields.in(TREE).stream()
                .filter(field -> !field.path().toString().startsWith("schedule.reference[1]"))
                .filter(field -> !field.spec().range().isEmpty()
                        && field.spec().appliesIn(field.path().parent().get(TREE)))
                .toList();
        assertThat(ranged).hasSizeGreaterThan(10);
        for (Fields.Placed field : ranged) {
            for (Schemas.End end : Schemas.End.of(field.spec())) {
                double outwards = (end.upper() ? 1 : -1) * (field.spec().shape() == Shape.Scalar.INTEGER ? 1 : 1e-6);
                double inside = end.open() ? end.value() - outwards : end.value();
                assertThat(refusedPaths(field.path(), inside))
                        .as("%s = %s", field.path(), inside)
                        .isEmpty();
                assertThat(refusedPaths(field.path(), end.open() ? end.value() : end.value() + outwards))
                        .contains(field.path().toString());
            }
        }
    }

    private static List<String> refusedPaths(FieldPath path, double value) {
        ObjectNode tree = TREE.deepCopy();
        // These would tie the number to others.
        Stream.of("plant.sensor", "simulation.recorded", "schedule.reference[1]")
                .forEach(part -> Trees.remove(tree, part));
        path.set(tree, Json.number(value));
        return Samples.problems(() -> ExperimentFile.read(tree)).stream()
                .map(Problem::path)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        design.horizon              | Horizon N
        controllers[0].sets         | Sets of MS-SMPC
        controllers[1]              | All options of IS-SMPC
        simulation.x0[1]            | Start of speed
        plant.stateLimits.upper     | Upper state limits
        plant.stateLimits.upper[0]  | Upper limit of position
        design.Q[1][1]              | Weight Q of speed
        plant.A[0][1]               | Dynamics A, row 1, column 2
        design.epsilon[2]           | Risk ε, value 3
        simulation.noise.covariance | True noise covariance Γ
        schedule.reference[1].value[0] | Set point of height (entry 2)
        sweep[0].values              | Values (entry 1)
        design.nothing              | design.nothing
        """)
    void labelsAFieldOrAnEntry(String path, String label) {
        assertThat(Fields.label(FieldPath.parse(path), TREE)).isEqualTo(label);
    }
}
