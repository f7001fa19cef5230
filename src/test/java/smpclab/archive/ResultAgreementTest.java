package smpclab.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import smpclab.archive.ResultAgreement.Finding;
import smpclab.archive.Verification.Outcome;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Replayer;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import tools.jackson.databind.node.ObjectNode;

class ResultAgreementTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "result-1",
                "results/bare-schemes",
                "results/joint-left-out",
                "results/set-point",
                "results/swept-auto"
            })
    void aReleasedResultReplaysAndRunsAgainToTheSameNumbers(String name) throws IOException {
        ResultFile released = ResultFile.read(released(name));
        ResultFile again = ResultFile.of(Samples.result(ExperimentFile.read(released(name))));

        Finding finding = ResultAgreement.of(released, again, false);

        assertThat(finding.outcome()).as(finding.text()).isIn(Outcome.SAME, Outcome.UNWARNED);
        assertThat(ResultFile.read(released.write())).isEqualTo(released);
        assertThat(new Replayer(released.result().experiment()).replay(1))
                .isEqualTo(new Replayer(again.result().experiment()).replay(1));
    }

    @ParameterizedTest
    @CsvSource({
        "dead-time, no input could reach",
        "two-heaters, several steady states",
        "diverged, had diverged",
        "at-rest, inputs at rest",
        "slow-loop, so slow a loop"
    })
    void aCorrectionIsNamed(String name, String words) throws IOException {
        ResultFile released = ResultFile.read(released("results/" + name));

        Finding finding = ResultAgreement.of(released, again(released), false);

        assertThat(finding.outcome()).isEqualTo(Outcome.CORRECTED);
        assertThat(finding.text()).contains(words);
    }

    @Test
    void aPenaltyThatWasLeftToTheLabIsNamedAsCorrected() throws IOException {
        ResultFile released = ResultFile.read(released("results/late-set-point"));
        Experiment submitted = released.result().experiment().withEachController(each -> each.withMu(null));

        Finding finding = ResultAgreement.of(released, ResultFile.of(Samples.result(submitted)), false);

        assertThat(finding.outcome()).isEqualTo(Outcome.CORRECTED);
        assertThat(finding.text()).contains("later set point");
        assertThat(ResultAgreement.of(released, again(released), false).outcome())
                .isIn(Outcome.SAME, Outcome.UNWARNED);
    }

    @Test
    void aChangedNumberIsNoCorrection() throws IOException {
        ResultFile released = ResultFile.read(released("results/joint-left-out"));
        ObjectNode tree = released.tree();
        FieldPath mean = FieldPath.parse("controllers[0].cost.mean");
        mean.set(tree, Json.number(mean.get(tree).doubleValue() * (1 + 2e-6)));

        Finding finding = ResultAgreement.of(ResultFile.read(tree), again(released), false);

        assertThat(finding.outcome()).isEqualTo(Outcome.DIFFERENT);
        assertThat(finding.text()).startsWith(mean.toString());
    }

    @Test
    void aResultOfAnotherVersionDoesNotPassWithoutItsWarnings() {
        ResultFile honest = ResultFile.of(Samples.result("controllers[0].firstInput = \"free\""));
        ObjectNode tree = honest.tree();
        tree.putArray("warnings");

        assertThat(ResultAgreement.of(honest, honest, false).outcome()).isEqualTo(Outcome.SAME);
        assertThat(ResultAgreement.of(ResultFile.read(tree), honest, false)).satisfies(finding -> {
            assertThat(finding.outcome()).isEqualTo(Outcome.UNWARNED);
            assertThat(finding.text())
                    .contains(honest.result().warnings().getFirst().message());
        });
    }

    private static ResultFile again(ResultFile file) {
        return ResultFile.of(Samples.result(file.result().experiment()));
    }

    private static byte[] released(String name) throws IOException {
        return new ClassPathResource("released/" + name + ".json").getContentAsByteArray();
    }
}
