package smpclab.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.design.KnownDesigns;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Samples;

class RemediesTest {
    /** PAPER stands for the paper's λ and Wx. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            contraction | PAPER; design.lambda = 0.7               | Let the lab choose the tube / Raise λ to 0.76
            contraction | design.Wx = [[1, 0], [0, 1]]             | Let the lab choose the tube
            noise       | PAPER; design.lambda = 0.9               | Let the lab choose the tube / Multiply Wx by 6.3
            input       | PAPER; design.Wu = 0.223662              | Let the lab choose Wu
            input       | design.Wu = 0.001                        | Let the lab choose Wu
            drift       | PAPER; design.epsilon = 0.95             | Let the lab choose the tube / Lower the risk to ε = 0.86
            fit         | PAPER; plant.inputLimits.upper = [2]     | Let the lab choose the tube / Accept a risk of ε = 0.18 / Soften the gain: R × 10 / Stiffen the gain: R ÷ 10 / Assume 0.77 times the noise
            fit         | plant.inputLimits.upper = [0.6]          | Accept a risk of ε = 0.12 / Soften the gain: R × 10 / Assume 0.87 times the noise
            fit         | plant.stateLimits.upper = [1.5, 40]      | Accept a risk of ε = 0.16 / Stiffen the gain: R ÷ 10 / Assume 0.8 times the noise
            fit         | plant.inputLimits.upper = [1]; design.bound = "chebyshev" | Use the Gaussian bound / Accept a risk of ε = 0.17 / Soften the gain: R × 10 / Assume 0.7 times the noise
            fit         | plant.noise = {"distribution": "samples", "samples": [[9, 0], [-9, 1], [0, 9], [1, -9]]} | Assume 0.39 times the noise
            assumptions | simulation.saturate = true               | Stop clipping the input
            assumptions | simulation.noiseScale = 3                | Design for the simulated noise / Simulate the design's noise
            assumptions | plant.noise.distribution = "laplace"; design.bound = "gaussian" | Use Chebyshev's bound
            assumptions | plant.noise.correlation = 0.5; design.tube = "covariance"; simulation.saturate = true | Use the contractive tube and stop clipping the input
            assumptions | simulation.noise = {"covariance": [[1, 0], [0, 1]], "distribution": "laplace", "correlation": 0.3}; design.tube = "covariance" | Design for the simulated noise / Simulate the design's noise
            """)
    void everyRemedyMendsItsCheck(String name, String changes, String titles) {
        Experiment experiment = Samples.experiment(changes.replace("PAPER", KnownDesigns.PAPER_TUBE));
        Design design = Designer.design(experiment);

        List<Remedy> remedies = Remedies.of(experiment, design, KnownDesigns.check(design, name));

        assertThat(remedies.stream()
                        .map(remedy -> remedy.title().replaceFirst(" \\(leaves .*", ""))
                        .collect(Collectors.joining(" / ")))
                .isEqualTo(titles);
        for (Remedy remedy : remedies) {
            Experiment saved = ExperimentFile.read(ExperimentFile.write(remedy.experiment()));
            assertThat(KnownDesigns.check(Designer.design(saved), name).holds())
                    .as(remedy.title())
                    .isTrue();
        }
    }

    @Test
    void aRemedySaysWhomItLeavesWithNoPlan() {
        Experiment experiment = Samples.experiment("simulation.noiseScale = 3");
        Design design = Designer.design(experiment);

        List<Remedy> remedies = Remedies.of(experiment, design, KnownDesigns.check(design, "assumptions"));

        assertThat(remedies)
                .extracting(Remedy::title)
                .containsExactly(
                        "Design for the simulated noise (leaves IS-SMPC with no plan)", "Simulate the design's noise");
        assertThat(remedies)
                .extracting(remedy ->
                        Study.run(remedy.experiment()).controllers().getLast().plan() == null)
                .containsExactly(true, false);
    }

    @Test
    void aCheckThatHoldsNeedsNone() {
        Experiment experiment = Samples.experiment("");
        Design design = Designer.design(experiment);

        assertThat(design.checks())
                .allMatch(check -> Remedies.of(experiment, design, check).isEmpty());
    }
}
