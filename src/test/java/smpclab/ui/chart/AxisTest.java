package smpclab.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class AxisTest {
    private static List<Double> ticks(Axis axis) {
        return axis.option()
                .get("ticks")
                .valueStream()
                .map(JsonNode::doubleValue)
                .toList();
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
    void givesTwelveControllersPensThatDifferWithoutTheirColours() {
        Set<String> looks = IntStream.range(0, 12)
                .mapToObj(Pen::controller)
                .map(pen -> pen.symbol() + " " + pen.dashes())
                .collect(Collectors.toSet());

        assertThat(looks).hasSize(12);
    }
}
