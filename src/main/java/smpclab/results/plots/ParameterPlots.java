package smpclab.results.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.EquationRuns.Bin;
import smpclab.engine.result.EquationRuns.ByParameter;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.CostUnit;
import smpclab.reports.RiskWords;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** Cost and violations against each uncertain parameter. All parameters share a scale, so their slopes can be compared. */
public record ParameterPlots(EquationRuns runs, CostUnit unit) {
    /** What is drawn of a bin of runs. */
    public enum Figure {
        COST("Mean cost"),
        VIOLATIONS(RiskWords.title(RiskMeasure.RUN) + " (%)");

        public final String title;

        Figure(String title) {
            this.title = title;
        }

        Optional<Double> of(Bin bin) {
            if (this == COST) {
                return Optional.ofNullable(bin.cost());
            }
            return bin.runs() == 0 ? Optional.empty() : Optional.of(100.0 * bin.brokenRuns() / bin.runs());
        }
    }

    /** The one that the cost changes most with comes first. */
    public List<ByParameter> byEffect() {
        return runs.parameters().stream()
                .sorted(Comparator.comparingDouble(ParameterPlots::effect).reversed())
                .toList();
    }

    /** The range of the bins' mean costs, summed over the controllers. */
    private static double effect(ByParameter parameter) {
        return parameter.series().stream()
                .map(series -> series.bins().stream()
                        .flatMap(bin -> Figure.COST.of(bin).stream())
                        .mapToDouble(cost -> cost)
                        .summaryStatistics())
                .mapToDouble(costs -> costs.getCount() == 0 ? 0 : costs.getMax() - costs.getMin())
                .sum();
    }

    public Plot plot(ByParameter parameter, Figure figure, Pens pens) {
        Vector edges = parameter.edges();
        Plot plot = pens.plot(
                new Axis(parameter.name()).including(edges.get(0), edges.get(edges.size() - 1)),
                sharedAxis(figure, pens));
        for (EquationRuns.Series series : parameter.series()) {
            String name = series.controller();
            List<Plot.Dot> dots = new ArrayList<>();
            List<Point> bars = new ArrayList<>();
            for (int i = 0; i < series.bins().size(); i++) {
                Bin bin = series.bins().get(i);
                double x = (edges.get(i) + edges.get(i + 1)) / 2;
                String tip = name + "\n" + parameter.name() + " from " + Numbers.significant(edges.get(i)) + " to "
                        + Numbers.significant(edges.get(i + 1)) + "\n" + reading(bin);
                figure.of(bin).ifPresent(y -> dots.add(new Plot.Dot(new Point(x, y), tip)));
                interval(figure, bin)
                        .ifPresent(y -> bars.addAll(List.of(new Point(x, y.low()), new Point(x, y.high()), Marks.GAP)));
            }
            Pen pen = pens.of(name);
            List<Point> line = dots.stream().map(Plot.Dot::at).toList();
            plot.legend(name, pen).line(name, pen.undashed().withWidth(2.5).withOpacity(0.4), bars);
            plot.line(name, pen, line).dots(name, pen, 7, dots).data(name, title(figure), line);
        }
        return plot;
    }

    private String title(Figure figure) {
        return figure == Figure.COST ? unit.title(figure.title) : figure.title;
    }

    private static Optional<Interval> interval(Figure figure, Bin bin) {
        return Optional.ofNullable(figure == Figure.COST ? bin.ci95() : null);
    }

    private Axis sharedAxis(Figure figure, Pens pens) {
        Axis axis = new Axis(title(figure));
        runs.parameters().stream()
                .flatMap(parameter -> parameter.series().stream())
                .filter(series -> pens.shows(series.controller()))
                .flatMap(series -> series.bins().stream())
                .forEach(bin -> {
                    figure.of(bin).ifPresent(axis::including);
                    interval(figure, bin).ifPresent(y -> axis.including(y.low(), y.high()));
                });
        return figure == Figure.COST ? axis : axis.including(0);
    }

    private String reading(Bin bin) {
        Double cost = bin.cost();
        Interval interval = bin.ci95();
        return (cost == null || interval == null
                        ? ""
                        : "Mean cost: " + unit.after(Numbers.plusMinus(cost, interval)) + "\n")
                + Numbers.count(bin.brokenRuns()) + " of " + Words.count(bin.runs(), "run")
                + " broke a limit or diverged";
    }
}
