package smpclab.ui.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.model.Signal;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** An axis of one plot. It spans what is drawn on it, out to round numbers, unless it is given a range. */
public final class Axis {
    private static final int TICKS = 6;

    private final String title;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private boolean fixed;
    private boolean whole;
    private boolean logarithmic;
    private List<String> labels = List.of();

    public Axis(String title) {
        this.title = title;
    }

    /** An axis with a signal's name and unit. */
    public static Axis of(Signal signal) {
        return new Axis(signal.unit().isEmpty() ? signal.name() : signal.name() + " (" + signal.unit() + ")");
    }

    /** Spans exactly this; marks beyond it are cut off. */
    public Axis range(double low, double high) {
        this.low = low;
        this.high = high;
        fixed = true;
        return this;
    }

    /** Spans at least these values. */
    public Axis including(double... values) {
        for (double value : values) {
            if (!fixed && Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return this;
    }

    /** Has ticks at whole numbers only. */
    public Axis whole() {
        whole = true;
        return this;
    }

    public Axis logarithmic() {
        logarithmic = true;
        return this;
    }

    /** Has these labels at 0, 1, 2 and so on, each in the middle of its cell. */
    public Axis labelled(List<String> labels) {
        this.labels = List.copyOf(labels);
        return range(-0.5, labels.size() - 0.5);
    }

    /** The lower end, given what has been drawn so far. */
    public double min() {
        return fixed && low < high ? low : tick(Math.floor(from() / step() + 1e-6));
    }

    /** The upper end, given what has been drawn so far. */
    public double max() {
        return fixed && low < high ? high : tick(Math.ceil(to() / step() - 1e-6));
    }

    private double from() {
        return low > high ? 0 : low - (low == 0 ? 0 : padding());
    }

    private double to() {
        return low > high ? 1 : high + padding();
    }

    /** Room around values that are all the same. */
    private double padding() {
        if (high - low > 1e-9 * Math.abs(high)) {
            return 0;
        }
        return high == 0 || whole ? 1 : Math.abs(high) / 10;
    }

    /** 1, 2 or 5 times a power of ten. */
    private double step() {
        double rough = (to() - from()) / TICKS;
        double power = Double.parseDouble("1e" + (int) Math.floor(Math.log10(rough)));
        double ratio = rough / power;
        double step = power * (ratio > 6 ? 10 : ratio > 2.6 ? 5 : ratio > 1.2 ? 2 : 1);
        return whole ? Math.max(1, step) : step;
    }

    private double tick(double multiple) {
        return BigDecimal.valueOf(multiple).multiply(BigDecimal.valueOf(step())).doubleValue();
    }

    ObjectNode option() {
        ObjectNode axis = JsonNodeFactory.instance.objectNode().put("name", title);
        if (logarithmic) {
            return axis.put("type", "log");
        }
        axis.put("type", "value").put("min", min()).put("max", max());
        var ticks = axis.putArray("ticks");
        if (labels.isEmpty()) {
            double first = Math.ceil(min() / step() - 1e-6);
            for (int i = 0; first + i <= max() / step() + 1e-6; i++) {
                ticks.add(tick(first + i));
            }
        } else {
            IntStream.range(0, labels.size()).forEach(ticks::add);
            labels.forEach(axis.putArray("labels")::add);
        }
        return axis;
    }
}
