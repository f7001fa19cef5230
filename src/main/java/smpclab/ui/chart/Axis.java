package smpclab.ui.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Numbers;

/** An axis of one plot. It spans what is drawn on it, out to round numbers, unless it is given a range. */
public final class Axis {
    private static final int TICKS = 6;

    /** A labelled place on the axis. */
    public record Tick(double value, String label) {}

    private final String title;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double frozenStep;
    private boolean fixed;
    private boolean whole;
    private boolean logarithmic;
    private List<String> labels = List.of();

    public Axis(String title) {
        this.title = title;
    }

    /** An axis with a signal's name and unit. */
    public static Axis of(Signal signal) {
        return new Axis(signal.title());
    }

    public String title() {
        return title;
    }

    public boolean isLogarithmic() {
        return logarithmic;
    }

    /** Whether it is {@link #labelled}. */
    public boolean hasCells() {
        return !labels.isEmpty();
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

    /** Keeps the span and the ticks that it has now, whatever is drawn later. */
    public Axis freeze() {
        frozenStep = step();
        return range(min(), max());
    }

    /** Has ticks at whole numbers only. */
    public Axis whole() {
        whole = true;
        return this;
    }

    /** For positive values. It ends at 1, 2 or 5 times a power of ten. */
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
        if (logarithmic) {
            return roundValues()
                    .filter(value -> value <= low * (1 + 1e-9))
                    .max()
                    .orElse(low);
        }
        return fixed && low < high ? low : tick(Math.floor(ends() * from() / step() + 1e-6) / ends());
    }

    /** The upper end, given what has been drawn so far. */
    public double max() {
        if (logarithmic) {
            return roundValues()
                    .filter(value -> value >= high * (1 - 1e-9))
                    .min()
                    .orElse(high);
        }
        return fixed && low < high ? high : tick(Math.ceil(ends() * to() / step() - 1e-6) / ends());
    }

    /** The width of what has been drawn so far; never 0. */
    public double extent() {
        return to() - from();
    }

    /** The middle of what has been drawn so far. */
    public double centre() {
        return (from() + to()) / 2;
    }

    /** An axis may end half-way between two ticks, which leaves more of it to the data. */
    private double ends() {
        return whole && step() == 1 ? 1 : 2;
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

    private double step() {
        if (frozenStep > 0) {
            return frozenStep;
        }
        double step = roundStep(extent() / TICKS);
        return whole ? Math.max(1, step) : step;
    }

    /** 1, 2 or 5 times a power of ten, near to a positive number. */
    public static double roundStep(double rough) {
        int exponent = (int) Math.floor(Math.log10(rough));
        double ratio = rough / Math.pow(10, exponent);
        return Double.parseDouble((ratio > 6 ? 10 : ratio > 2.6 ? 5 : ratio > 1.2 ? 2 : 1) + "e" + exponent);
    }

    private double tick(double multiple) {
        return BigDecimal.valueOf(multiple).multiply(BigDecimal.valueOf(step())).doubleValue();
    }

    /** For a logarithmic axis, in the decades that it touches. Over a wide span there are only the powers of ten. */
    private DoubleStream roundValues() {
        int first = (int) Math.floor(Math.log10(low));
        int last = (int) Math.ceil(Math.log10(high));
        List<Integer> digits = high > 400 * low ? List.of(1) : List.of(1, 2, 5);
        return IntStream.rangeClosed(first, last)
                .boxed()
                .flatMapToDouble(
                        exponent -> digits.stream().mapToDouble(digit -> Double.parseDouble(digit + "e" + exponent)));
    }

    public List<Tick> ticks() {
        if (hasCells()) {
            return IntStream.range(0, labels.size())
                    .mapToObj(i -> new Tick(i, labels.get(i)))
                    .toList();
        }
        double first = Math.ceil(min() / step() - 1e-6);
        DoubleStream values = logarithmic
                ? roundValues().filter(value -> value >= min() && value <= max())
                : IntStream.iterate(0, i -> first + i <= max() / step() + 1e-6, i -> i + 1)
                        .mapToDouble(i -> tick(first + i));
        return values.mapToObj(value -> new Tick(value, Numbers.significant(value, 12)))
                .toList();
    }
}
