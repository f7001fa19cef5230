package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.formats.Examples;

class DesignsTest {
    @Test
    void studiesShareADesignOnlyWhereItsInputIsTheSame() {
        Experiment first = Examples.find("near-the-boundary").orElseThrow().experiment();
        Experiment noisier = first.withSimulation(first.simulation().withNoiseScale(3));
        Experiment other = first.withDesign(first.design().withEpsilon(Vector.of(0.03)));
        Design made = new Designs().of(first);

        Design shared = new Designs().of(noisier);

        assertThat(shared.p()).isSameAs(made.p());
        assertThat(shared.summary())
                .isEqualTo(Designer.design(noisier).summary())
                .isNotEqualTo(made.summary());
        assertThat(new Designs().of(other).summary())
                .isEqualTo(Designer.design(other).summary())
                .isNotEqualTo(made.summary());
    }
}
