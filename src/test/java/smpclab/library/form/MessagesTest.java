package smpclab.library.form;

import smpclab.formats.ExperimentFile;
import tools.jackson.databind.JsonNode;
import smpclab.formats.Samples;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

class MessagesTest {

    @Test
    void namesEveryFieldByItsLabelAndLeavesTheUsersTextAlone() {
        JsonNode tree = ExperimentFile.tree(Samples.experiment(""));
        assertThat(Messages.withLabels("plant.A[0][1] is \"design.Q\", e.g. in plant.m. Set design.horizon.", tree))
                .isEqualTo("Dynamics A, row 1, column 2 is \"design.Q\", e.g. in plant.m. Set “Horizon N”.");
    }
}
