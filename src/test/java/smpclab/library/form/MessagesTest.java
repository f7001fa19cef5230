package smpclab.library.form;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Samples;
import tools.jackson.databind.JsonNode;

class MessagesTest {

    @Test
    void namesEveryFieldByItsLabelAndLeavesTheUsersTextAlone() {
        JsonNode tree = ExperimentFile.tree(Samples.experiment(""));
        assertThat(Messages.withLabels("plant.A[0][1] is \"design.Q\", e.g. in plant.m. Set design.horizon.", tree))
                .isEqualTo("Dynamics A, row 1, column 2 is \"design.Q\", e.g. in plant.m. Set “Horizon N”.");
        assertThat(Messages.withLabels("Its diagonal entry [0][0] is negative, and [0][1] is 2.", tree))
                .isEqualTo("Its diagonal entry in row 1, column 1 is negative, and row 1, column 2 is 2.");
    }
}
