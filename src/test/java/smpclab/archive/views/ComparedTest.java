package smpclab.archive.views;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.result.Result;
import smpclab.formats.Samples;
import smpclab.reports.ProbabilityTable;

class ComparedTest {
    @Test
    void allResultsShowTheSameLimit() {
        List<Result> results =
                List.of(Samples.result("simulation.x0 = [-40, 37]"), Samples.result("simulation.x0 = [40, -37]"));
        assertThat(results.stream()
                        .map(result ->
                                ProbabilityTable.subjects(result).getFirst().title()))
                .as("the worst limit of each")
                .doesNotHaveDuplicates();

        assertThat(Compared.sharedLimits(results).getFirst())
                .isEqualTo(
                        ProbabilityTable.subjects(results.getFirst()).getFirst().title());
    }

    @Test
    void aLimitThatOneResultLacksIsNotOffered() {
        assertThat(Compared.sharedLimits(List.of(Samples.result(""), Samples.result("plant.inputLimits.upper = 12"))))
                .anyMatch(title -> title.endsWith("−10"))
                .noneMatch(title -> title.endsWith("≤ 10"));
    }

    @Test
    void aSweepIsNamedInPlainWords() {
        assertThat(SettingChanges.describe(
                        List.of(
                                SettingChanges.settings(Samples.experiment("")),
                                SettingChanges.settings(Samples.experiment(
                                        "sweep = {\"path\": \"design.horizon\", \"values\": [5, 6]}"))),
                        "the other"))
                .isEqualTo("Changes from the other: it sweeps Horizon N over 2 values");
    }
}
