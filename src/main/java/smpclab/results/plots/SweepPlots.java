package smpclab.results.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.engine.text.Numbers;
import smpclab.reports.Caveats;
import smpclab.reports.Outcomes;
import smpclab.results.plots.SweepMetric.Estimate;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** The plots of a sweep. A point with no figure, because it is invalid or infeasible, is marked with a cross. */
public final class SweepPlots {
    /** Positive values that span more than this factor get a logarithmic axis. */
    private static final double LOGARITHMIC_SPAN = 50;

    private static final int MOST_LABELLED_COLUMNS = 8;
    private static final int MOST_LABELLED_ROWS = 14;

    private final Result result;
    private final Pens pens;
    private final List<String> axisTitles;

    public SweepPlots(Result result, List<String> axisTitles, Pens pens) {
        this.result = result;
        this.axisTitles = axisTitles;
        this.pens = pens;
    }

    /** For one axis: a curve for each controller, within its interval. */
    public Plot curves(SweepMetric metric) {
        Plot plot = pens.plot(sweptAxis(), new Axis(metric.axisTitle(result)));
        List<SweepResult> points = result.sweep().stream()
                .sorted(Comparator.comparingDouble(point -> point.values().get(0)))
                .toList();
        if (metric != SweepMetric.COST) {
            plot.y().including(0);
        }
        for (String name : pens.controllers()) {
            Pen pen = pens.of(name);
            List<Point> line = new ArrayList<>();
            List<Point> bars = new ArrayList<>();
            List<Plot.Dot> dots = new ArrayList<>();
            for (SweepResult point : points) {
                double x = point.values().get(0);
                Optional<Estimate> estimate = estimate(point, name, metric);
                line.add(estimate.map(found -> new Point(x, found.value())).orElse(Marks.GAP));
                estimate.ifPresent(found -> {
                    bars.addAll(List.of(
                            new Point(x, found.interval().low()),
                            new Point(x, found.interval().high()),
                            Marks.GAP));
                    dots.add(new Plot.Dot(line.getLast(), tip(point, name, metric)));
                    markCaveat(plot, point, name, line.getLast());
                    plot.data(name, withCaveat("value", point, name), List.of(line.getLast()))
                            .data(
                                    name,
                                    "95 % interval, low",
                                    List.of(new Point(x, found.interval().low())))
                            .data(
                                    name,
                                    "95 % interval, high",
                                    List.of(new Point(x, found.interval().high())));
                });
            }
            plot.legend(name, pen).line(name, pen.undashed().withWidth(2.5).withOpacity(0.4), bars);
            plot.line(name, pen, line).dots(name, pen, points.size() > 40 ? 4 : 9, dots);
        }
        markMissing(plot, metric);
        return plot;
    }

    private Axis sweptAxis() {
        double[] values = values(0).toArray();
        var span = Arrays.stream(values).summaryStatistics();
        Axis axis = new Axis(axisTitles.getFirst()).including(values);
        if (isLogarithmic(new Interval(span.getMin(), span.getMax()))) {
            return axis.logarithmic();
        }
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value)) ? axis.whole() : axis;
    }

    /** Crosses below the curves, in a row for each controller. */
    private void markMissing(Plot plot, SweepMetric metric) {
        plot.y().including(plot.y().centre() + plot.y().extent() / 2);
        double pitch = 0.08 * plot.y().extent();
        double height = plot.y().centre() - plot.y().extent() / 2;
        for (String name : pens.controllers()) {
            double y = height - pitch;
            List<Plot.Dot> crosses = result.sweep().stream()
                    .filter(point -> fault(point, name).isPresent())
                    .map(point -> new Plot.Dot(new Point(point.values().get(0), y), tip(point, name, metric)))
                    .toList();
            plot.dots(name, pens.of(name).withSymbol(Pen.Symbol.CROSS), 10, crosses);
            height = crosses.isEmpty() || !pens.shows(name) ? height : y;
        }
    }

    /** For two axes: one controller's figure in cells, shaded on its own scale or on one for all controllers. */
    public Plot heatMap(SweepMetric metric, String name, boolean sharesScale) {
        Plot plot = new Plot(cellAxis(0), cellAxis(1));
        Interval scale = scale(metric, sharesScale ? pens.controllers() : List.of(name));
        boolean labelled =
                values(0).size() <= MOST_LABELLED_COLUMNS && values(1).size() <= MOST_LABELLED_ROWS;
        List<Plot.Rectangle> cells = new ArrayList<>();
        List<Runnable> onTop = new ArrayList<>();
        for (int i = 0; i < result.sweep().size(); i++) {
            SweepResult point = result.sweep().get(i);
            Point at =
                    new Point(Math.floorDiv(i, values(1).size()), i % values(1).size());
            Optional<Estimate> estimate = estimate(point, name, metric);
            estimate.ifPresent(found -> plot.data(
                    name,
                    withCaveat(metric.axisTitle(result), point, name),
                    new Point(point.values().get(0), point.values().get(1)),
                    found.value()));
            cells.add(new Plot.Rectangle(
                    new Point(at.x() - 0.49, at.y() - 0.48),
                    new Point(at.x() + 0.49, at.y() + 0.48),
                    estimate.map(found -> shade(found.value(), scale)).orElse(0.0),
                    tip(point, name, metric)));
            String star = caveat(point, name).isPresent() ? "*" : "";
            String text =
                    estimate.map(found -> (labelled ? found.text() : "") + star).orElse("✕");
            if (!text.isEmpty()) {
                onTop.add(() -> plot.label("", Pen.INK, at, Plot.Placement.INSIDE, text));
            }
        }
        plot.boxes(name, pens.of(name), cells);
        onTop.forEach(Runnable::run);
        double middle = isLogarithmic(scale) ? Math.sqrt(scale.low() * scale.high()) : (scale.low() + scale.high()) / 2;
        DoubleStream.of(scale.low(), middle, scale.high())
                .filter(Double::isFinite)
                .forEach(value -> plot.legend(
                        Numbers.estimate(value, (scale.high() - scale.low()) / 20) + (metric.isViolation() ? " %" : ""),
                        pens.of(name).withOpacity(shade(value, scale))));
        result.sweep().forEach(point -> explainStar(plot, point, name));
        return plot;
    }

    /** The least and the greatest value of a figure, which are the lightest and the darkest cell. */
    private Interval scale(SweepMetric metric, List<String> controllers) {
        var span = result.sweep().stream()
                .flatMap(point -> point.controllers().stream())
                .filter(controller -> controllers.contains(controller.name()))
                .flatMap(controller -> metric.of(result, controller).stream())
                .mapToDouble(Estimate::value)
                .summaryStatistics();
        return new Interval(span.getMin(), span.getMax());
    }

    private static double shade(double value, Interval scale) {
        DoubleUnaryOperator position = isLogarithmic(scale) ? Math::log : DoubleUnaryOperator.identity();
        double low = position.applyAsDouble(scale.low());
        double span = position.applyAsDouble(scale.high()) - low;
        // Below this, the differences are the solver's tolerance.
        boolean varies = scale.high() - scale.low() > 1e-6 * Math.abs(scale.high());
        return 0.05 + (varies ? 0.6 * (position.applyAsDouble(value) - low) / span : 0);
    }

    private static boolean isLogarithmic(Interval span) {
        return span.low() > 0 && span.high() > LOGARITHMIC_SPAN * span.low();
    }

    private Axis cellAxis(int axis) {
        return new Axis(axisTitles.get(axis))
                .labelled(Arrays.stream(values(axis).toArray())
                        .mapToObj(Numbers::plain)
                        .toList());
    }

    /** Cost against violation, with a dot for each point and controller. */
    public Plot tradeOff(SweepMetric violation) {
        Plot plot = pens.plot(
                new Axis(violation.axisTitle(result)).including(0), new Axis(SweepMetric.COST.axisTitle(result)));
        for (String name : pens.controllers()) {
            List<Plot.Dot> dots = new ArrayList<>();
            for (SweepResult point : result.sweep()) {
                estimate(point, name, violation)
                        .ifPresent(x -> estimate(point, name, SweepMetric.COST).ifPresent(y -> {
                            Point at = new Point(x.value(), y.value());
                            dots.add(new Plot.Dot(
                                    at,
                                    tip(point, name, SweepMetric.COST) + "\n" + violation.title() + ": " + x.text()));
                            plot.data(name, withCaveat(describe(point), point, name), List.of(at));
                            markCaveat(plot, point, name, at);
                        }));
            }
            Pen pen = pens.of(name).withWidth(1);
            if (axisTitles.size() == 1) {
                plot.line(name, pen, dots.stream().map(Plot.Dot::at).toList());
            }
            plot.legend(name, pen).dots(name, pen, 9, dots);
        }
        return plot;
    }

    /** The point that a click on {@link #curves} or on a {@link #heatMap} meant. */
    public SweepResult pointAt(Point click) {
        if (axisTitles.size() == 1) {
            DoubleUnaryOperator position = sweptAxis().isLogarithmic() ? Math::log : DoubleUnaryOperator.identity();
            return Collections.min(
                    result.sweep(),
                    Comparator.comparingDouble(point -> Math.abs(
                            position.applyAsDouble(point.values().get(0)) - position.applyAsDouble(click.x()))));
        }
        int rows = values(1).size();
        return result.sweep()
                .get(Math.clamp(Math.round(click.x()), 0, values(0).size() - 1) * rows
                        + Math.clamp(Math.round(click.y()), 0, rows - 1));
    }

    /** Such as "Risk ε = 0.1, Horizon = 5". */
    public String describe(SweepResult point) {
        return IntStream.range(0, axisTitles.size())
                .mapToObj(axis -> axisTitles.get(axis) + " = "
                        + Numbers.plain(point.values().get(axis)))
                .collect(Collectors.joining(", "));
    }

    private String tip(SweepResult point, String name, SweepMetric metric) {
        String reading = fault(point, name)
                .orElseGet(() -> metric.title() + ": "
                        + estimate(point, name, metric).map(Estimate::text).orElse("none"));
        return name + "\n" + describe(point) + "\n" + withCaveat(reading, point, name)
                + (Outcomes.named(point.controllers(), name)
                                .filter(found -> !Outcomes.isCertified(result, found, point.certified()))
                                .isPresent()
                        ? "\nNot certified"
                        : "");
    }

    private Optional<String> caveat(SweepResult point, String name) {
        return Outcomes.named(point.controllers(), name).flatMap(controller -> Caveats.of(result, controller));
    }

    private String withCaveat(String text, SweepResult point, String name) {
        return text + caveat(point, name).map(caveat -> " (" + caveat + ")").orElse("");
    }

    private void markCaveat(Plot plot, SweepResult point, String name, Point at) {
        if (pens.shows(name) && caveat(point, name).isPresent()) {
            plot.label(name, Pen.INK, at, at.x() > plot.x().centre() ? Plot.Placement.LEFT : Plot.Placement.RIGHT, "*");
            explainStar(plot, point, name);
        }
    }

    private void explainStar(Plot plot, SweepResult point, String name) {
        Outcomes.named(point.controllers(), name).stream()
                .flatMap(controller -> Caveats.inGeneral(result, controller).stream())
                .forEach(caveat -> plot.note("* " + caveat));
    }

    private static Optional<String> fault(SweepResult point, String name) {
        return Optional.ofNullable(point.error())
                .map(error -> "Invalid: " + error)
                .or(() -> Outcomes.named(point.controllers(), name)
                        .map(ControllerResult::reason)
                        .map(reason -> "Infeasible: " + reason));
    }

    private Optional<Estimate> estimate(SweepResult point, String name, SweepMetric metric) {
        return Outcomes.named(point.controllers(), name).flatMap(controller -> metric.of(result, controller));
    }

    private Vector values(int axis) {
        return result.experiment().sweep().get(axis).values();
    }
}
