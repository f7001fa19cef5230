package smpclab.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.Plant;
import smpclab.formats.Samples;

class AxisTest {
    private static List<Double> ticks(Axis axis) {
        return axis.ticks().stream().map(Axis.Tick::value).toList();
    }

    @Test
    void hasRoundTicks() {
        assertThat(ticks(new Axis("").including(0.02, 0.58))).containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
        assertThat(ticks(new Axis("").whole().range(0, 1))).containsExactly(0.0, 1.0);
    }

    @Property(seed = "1", tries = 300)
    void spansItsValuesWithAFewTicksAtAnyScale(
            @ForAll @IntRange(min = -999, max = 999) int start,
            @ForAll @IntRange(max = 999) int length,
            @ForAll @IntRange(min = -90, max = 90) int exponent) {
        double unit = Math.pow(10, exponent);
        Axis axis = new Axis("").including(start * unit, (start + length) * unit);

        assertThat(axis.min()).isLessThan(axis.max()).isLessThanOrEqualTo((start + 1e-3) * unit);
        assertThat(axis.max()).isGreaterThanOrEqualTo((start + length - 1e-3) * unit);
        assertThat(ticks(axis)).hasSizeBetween(3, 11).allMatch(tick -> tick >= axis.min() && tick <= axis.max());
    }

    @Test
    void aLogarithmicAxisSpansWholeDecadesUnlessItIsShort() {
        assertThat(ticks(new Axis("").including(0.7, 14).logarithmic()))
                .containsExactly(0.5, 1.0, 2.0, 5.0, 10.0, 20.0);
        assertThat(ticks(new Axis("").including(0.002, 1).logarithmic())).containsExactly(0.001, 0.01, 0.1, 1.0);
    }

    @Test
    void timeHasAUnitThatSuitsTheRun() {
        Plant plant = Samples.experiment("plant.sampleTime = 900").plant();

        assertThat(TimeAxis.of(plant, 96).axis(0, 96))
                .extracting(Axis::title, Axis::max)
                .containsExactly("Time (h)", 24.0);
        assertThat(TimeAxis.of(plant.withSampleTime(0.1), 20).describe(3)).isEqualTo("Step 3 (0.3 s)");
        assertThat(TimeAxis.of(plant.withSampleTime(null), 20).axis(0, 20).title())
                .isEqualTo("Step");
    }
}
