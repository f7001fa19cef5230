package smpclab.results.plots;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Histogram;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.Caveats;
import smpclab.reports.CostUnit;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** Histograms of the cost of a run, one over the other on shared bins. */
public final class CostPlot {
    private static final int FEWEST_BINS = 12;

    private CostPlot() {}

    /** With a line at each controller's mean. */
    public static Plot of(Result result, Histogram histogram, Pens pens) {
        Plot plot = bars(histogram, CostUnit.of(result), pens);
        Map<String, Double> labelled = new LinkedHashMap<>();
        for (ControllerResult controller : result.controllers()) {
            Cost cost = controller.cost();
            if (cost != null
                    && pens.shows(controller.name())
                    && cost.mean() <= plot.x().max()
                    && !pens.crowded()) {
                String text = "mean " + CostUnit.of(result).after(Numbers.estimate(cost.mean(), cost.ci95()));
                if (!labelled.containsKey(text)) {
                    markMean(plot, controller.name(), pens.of(controller.name()), cost.mean(), text, labelled.values());
                    labelled.put(text, cost.mean());
                }
            }
            Caveats.of(result, controller)
                    .filter(caveat -> pens.shows(controller.name()))
                    .ifPresent(caveat -> plot.note(controller.name() + ": " + caveat + "."));
        }
        return plot;
    }

    /** A label that earlier ones would cross goes below them, on the side that faces away from their lines. */
    private static void markMean(
            Plot plot, String name, Pen pen, double mean, String text, Collection<Double> earlier) {
        List<Double> near = earlier.stream()
                .filter(other -> Math.abs(other - mean) < plot.x().extent() / 5)
                .toList();
        Point head = new Point(mean, plot.y().max() * (0.94 - 0.06 * near.size()));
        Plot.Placement alone =
                mean > plot.x().max() - plot.x().extent() / 8 ? Plot.Placement.TOP_LEFT : Plot.Placement.TOP;
        boolean hasRoomOnTheLeft = mean > plot.x().min() + plot.x().extent() / 6;
        Plot.Placement place = near.isEmpty()
                ? alone
                : mean < near.getFirst() && hasRoomOnTheLeft ? Plot.Placement.LEFT : Plot.Placement.RIGHT;
        plot.line(name, pen.withWidth(1.25).dashed(), List.of(new Point(mean, 0), head));
        plot.label(name, Pen.INK, head, place, text);
    }

    private static Plot bars(Histogram histogram, CostUnit unit, Pens pens) {
        Vector edges = histogram.edges();
        List<Histogram.Series> shown = histogram.series().stream()
                .filter(series -> pens.shows(series.controller()))
                .toList();
        int tallest = tallest(shown);
        // With a controller hidden, the axis shrinks to the bins that the others fill.
        int[] bins = IntStream.range(0, edges.size() - 1)
                .filter(i -> pens.hidden().isEmpty()
                        || shown.isEmpty()
                        || shown.stream().anyMatch(series -> series.counts().get(i) > 0))
                .toArray();
        int first = bins.length == 0 ? 0 : bins[0];
        int end = bins.length == 0 ? 1 : bins[bins.length - 1] + 1;
        // A few bins, as where every run costs the same, get room beside them and so stay bars.
        double room = (edges.get(1) - edges.get(0)) * Math.max(0, FEWEST_BINS - end + first) / 2;
        Plot plot = pens.plot(
                new Axis(unit.title("Cost of a run"))
                        .including(
                                edges.get(first) < 0 ? edges.get(first) - room : Math.max(0, edges.get(first) - room),
                                edges.get(end) + room)
                        .freeze(),
                new Axis("Runs").whole().including(0, tallest * 1.12).freeze());
        double opacity = Math.min(0.7 / shown.size(), 0.4);
        for (Histogram.Series series : histogram.series()) {
            Pen pen = pens.of(series.controller());
            List<Point> outline = outline(
                    edges,
                    series.counts().stream()
                            .map(count -> Math.min(count, tallest))
                            .toList());
            Pen edge = pen.withWidth(1.5);
            plot.legend(series.controller(), edge)
                    .area(series.controller(), pen.withOpacity(opacity), outline)
                    .line(series.controller(), edge, outline)
                    .data(
                            series.controller(),
                            "centre of a bin",
                            IntStream.range(first, end)
                                    .mapToObj(i -> new Point(
                                            Numbers.rounded((edges.get(i) + edges.get(i + 1)) / 2),
                                            series.counts().get(i)))
                                    .toList());
        }
        List<Plot.Rectangle> tips = IntStream.range(first, end)
                .mapToObj(i -> new Plot.Rectangle(
                        new Point(edges.get(i), 0),
                        new Point(edges.get(i + 1), plot.y().max()),
                        0,
                        tip(new Histogram(edges, shown), i)))
                .toList();
        for (Histogram.Series series : shown) {
            if (peak(series) > tallest) {
                plot.note(series.controller() + ": one bar of " + Words.count(peak(series), "run") + ", cut off.");
            }
            if (series.beyond() > 0) {
                plot.note(series.controller() + ": " + Words.count(series.beyond(), "costlier run") + " not drawn.");
            }
        }
        return plot.boxes("", Pen.GREY, tips);
    }

    /** A controller whose runs all cost alike has one bar, which would flatten the others. */
    private static int tallest(List<Histogram.Series> shown) {
        return shown.stream()
                .filter(series ->
                        series.counts().stream().filter(count -> count > 0).count() > 1)
                .map(CostPlot::peak)
                .reduce(Math::max)
                .orElseGet(() -> shown.stream().map(CostPlot::peak).reduce(1, Math::max));
    }

    private static int peak(Histogram.Series series) {
        return series.counts().stream().reduce(0, Math::max);
    }

    /** Up and down over the bins, from the first that holds a run to the last. */
    private static List<Point> outline(Vector edges, List<Integer> counts) {
        int[] filled =
                IntStream.range(0, counts.size()).filter(i -> counts.get(i) > 0).toArray();
        List<Point> outline = new ArrayList<>();
        if (filled.length > 0) {
            int last = filled[filled.length - 1];
            outline.add(new Point(edges.get(filled[0]), 0));
            for (int i = filled[0]; i <= last; i++) {
                outline.add(new Point(edges.get(i), counts.get(i)));
                outline.add(new Point(edges.get(i + 1), counts.get(i)));
            }
            outline.add(new Point(edges.get(last + 1), 0));
        }
        return outline;
    }

    private static String tip(Histogram histogram, int bin) {
        Interval costs =
                new Interval(histogram.edges().get(bin), histogram.edges().get(bin + 1));
        return histogram.series().stream()
                .filter(series -> series.counts().get(bin) > 0)
                .map(series -> "\n" + series.controller() + ": "
                        + Numbers.count(series.counts().get(bin)))
                .collect(Collectors.joining("", "Runs that cost " + Numbers.interval(costs), ""));
    }
}
