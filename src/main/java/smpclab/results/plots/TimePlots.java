package smpclab.results.plots;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.Trajectories;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.CostUnit;
import smpclab.reports.Outcomes;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.chart.TimeAxis;

/** The Monte Carlo's signals and frequencies, step by step. */
public final class TimePlots {
    /** A longer list of frequencies is drawn by the worst of each stretch. */
    private static final int MOST_POINTS = 400;

    private static final List<String> QUANTILES = List.of("5 %", "25 %", "median", "75 %", "95 %");

    private TimePlots() {}

    /** The median, with the bands that hold half and nine tenths of the runs. */
    public static Plot signal(Result result, Channel channel, Pens pens) {
        Plot plot = bands(result, pens, Axis.of(channel.signal()), channel::band, channel.isHeld());
        channel.drawSchedule(
                plot,
                TimeAxis.of(result.experiment()),
                0,
                result.experiment().simulation().steps());
        return plot;
    }

    /** What a unit of a signal costs for one step. */
    public static Plot price(Channel channel) {
        return price(channel, 0, channel.experiment().simulation().steps());
    }

    static Plot price(Channel channel, int first, int last) {
        TimeAxis time = TimeAxis.of(channel.experiment());
        String money = CostUnit.of(channel.experiment()).symbol();
        String unit = channel.signal().unit();
        Axis axis = new Axis(money.isEmpty() ? "Price" : "Price (" + money + (unit.isEmpty() ? "" : "/" + unit) + ")");
        List<Point> price = time.held(channel.prices(), channel.index(), 0, first, last);
        return new Plot(time.axis(first, last), axis.including(0))
                .line("", Pen.INK.withWidth(1.5), Marks.stairs(price))
                .data("", "price", price);
    }

    /** The disturbances that act or are forecast at some step. */
    public static List<Integer> disturbances(Experiment experiment) {
        return IntStream.range(0, experiment.plant().disturbanceSignals().size())
                .filter(i -> Stream.concat(
                                experiment.schedule().disturbance().stream(), experiment.trueDisturbance().stream())
                        .anyMatch(entry -> entry.value().get(i) != 0))
                .boxed()
                .toList();
    }

    /** One disturbance as it acts, and as the controllers were told. */
    public static Plot disturbance(Experiment experiment, int index) {
        TimeAxis time = TimeAxis.of(experiment);
        int steps = experiment.simulation().steps();
        Plot plot = new Plot(
                time.axis(0, steps),
                Axis.of(experiment.plant().disturbanceSignals().get(index)));
        List<Point> actual = time.held(experiment.trueDisturbance(), index, 0, 0, steps);
        List<Point> forecast = time.held(experiment.schedule().disturbance(), index, 0, 0, steps);
        Pen dashed = Pen.INK.withWidth(2).dashed();
        return plot.legend("actual", Pen.REFERENCE)
                .line("actual", Pen.REFERENCE, Marks.stairs(actual))
                .data("", "actual", actual)
                .legend("forecast", dashed)
                .line("forecast", dashed, Marks.stairs(forecast))
                .data("", "forecast", forecast);
    }

    public static Plot relaxation(Result result, Pens pens) {
        Plot plot = bands(result, pens, new Axis("Relaxation Δr").including(0), Trajectories::deltaR, true);
        TimeAxis time = TimeAxis.of(result.experiment());
        boolean isFlat = true;
        for (Trajectories runs : result.trajectories()) {
            Vector largest = runs.largestDeltaR();
            if (largest != null && largest.norm() > 0) {
                Pen pen = pens.of(runs.controller()).withWidth(1).dashed();
                List<Point> points = time.points(largest, runs.steps()::get, false);
                Point peak = Collections.max(points, Comparator.comparingDouble(Point::y));
                plot.y().including(1.15 * peak.y());
                plot.curve(runs.controller(), pen, time.points(largest, runs.steps()::get, true), true)
                        .data(runs.controller(), "largest", points)
                        .label(
                                runs.controller(),
                                pen,
                                peak,
                                peak.x() > plot.x().centre() ? Plot.Placement.TOP_LEFT : Plot.Placement.RIGHT,
                                "largest of the runs");
            }
            isFlat &= !pens.shows(runs.controller())
                    || (largest == null ? runs.deltaR().p95() : largest).norm() == 0;
        }
        if (isFlat) {
            Point middle = new Point(plot.x().centre(), plot.y().centre());
            plot.label("", Pen.GREY, middle, Plot.Placement.INSIDE, "The bands stay at 0");
        }
        return plot;
    }

    /** What the bands are, such as "the median, with the band that holds 90 % of the runs". */
    public static String describeBands(Result result, Pens pens) {
        return "the median, with " + (pens.crowded() ? "the band that holds 90 %" : "the bands that hold 50 % and 90 %")
                + " of the " + describeRuns(result);
    }

    /** The runs that the bands are made of. */
    public static String describeRuns(Result result) {
        int runs = result.trajectories().getFirst().runs();
        return runs < result.experiment().simulation().runs() ? "first " + Words.count(runs, "run") : "runs";
    }

    private static Plot bands(
            Result result, Pens pens, Axis y, Function<Trajectories, Trajectories.Band> pick, boolean held) {
        TimeAxis time = TimeAxis.of(result.experiment());
        Plot plot = pens.plot(time.axis(0, result.experiment().simulation().steps()), y);
        for (Trajectories runs : result.trajectories()) {
            Trajectories.Band band = pick.apply(runs);
            Pen pen = pens.of(runs.controller());
            BiConsumer<Vector, Vector> fill = (low, high) -> plot.area(
                    runs.controller(),
                    pen.withOpacity(pens.crowded() ? 0.08 : 0.17),
                    Marks.between(edge(time, runs, low, held), edge(time, runs, high, held)));
            fill.accept(band.p05(), band.p95());
            if (!pens.crowded()) {
                fill.accept(band.p25(), band.p75());
            }
            List<Vector> quantiles = List.of(band.p05(), band.p25(), band.median(), band.p75(), band.p95());
            for (int i = 0; i < quantiles.size(); i++) {
                plot.data(runs.controller(), QUANTILES.get(i), time.points(quantiles.get(i), runs.steps()::get, false));
            }
        }
        for (Trajectories runs : result.trajectories()) {
            Pen pen = pens.of(runs.controller());
            List<Point> median = time.points(pick.apply(runs).median(), runs.steps()::get, held);
            plot.legend(runs.controller(), pen).curve(runs.controller(), pen, median, held);
        }
        if (result.controllers().stream().anyMatch(each -> each.diverged() > 0 && pens.shows(each.name()))) {
            plot.note("A run is left out once it has diverged.");
        }
        return plot;
    }

    private static List<Point> edge(TimeAxis time, Trajectories runs, Vector values, boolean held) {
        List<Point> points = time.points(values, runs.steps()::get, held);
        return held ? Marks.stairs(points) : points;
    }

    /** The share of runs outside the limits of one side at each step, against the risk that was accepted. */
    public static Plot violations(Result result, Side side, Pens pens) {
        Experiment experiment = result.experiment();
        TimeAxis time = TimeAxis.of(experiment);
        int first = side == Side.STATE ? 1 : 0;
        int last = experiment.simulation().steps() - 1 + first;
        Plot plot = pens.plot(time.axis(first, last), new Axis("Violation rate (%)").including(0));
        for (ControllerResult controller : result.controllers()) {
            ControllerResult.Frequency frequency = controller.frequency();
            if (frequency != null) {
                Vector inside = frequency.limits(side);
                Pen pen = pens.of(controller.name());
                List<Point> points =
                        worstOfStretches(time, first, last, k -> Numbers.rounded(100 * (1 - inside.get(k))));
                plot.legend(controller.name(), pen)
                        .curve(controller.name(), pen, points, false)
                        .data(controller.name(), "violation rate", points);
                if (points.size() <= 30) {
                    plot.dots(controller.name(), pen, 7, Marks.dots(points));
                }
            }
        }
        if (experiment.calibration() != null) {
            return plot;
        }
        DesignSpec design = experiment.design();
        Vector risks = side != Side.STATE && design.epsilonInput() != null ? design.epsilonInput() : design.epsilon();
        List<Point> accepted = worstOfStretches(
                time, first, Math.max(last, first + 1), k -> 100 * risks.get(Math.clamp(k - 1, 0, risks.size() - 1)));
        plot.y().including(accepted.getLast().y() * 1.15);
        return plot.line("", Pen.LIMIT, accepted)
                .data("", "accepted risk", accepted)
                .label(
                        "",
                        Pen.LIMIT,
                        accepted.getLast(),
                        Plot.Placement.TOP_LEFT,
                        design.hasRiskByLimit()
                                ? "accepted risk, where a limit has none of its own"
                                : Outcomes.hasRiskForEachLimit(result, side)
                                        ? "accepted risk for each limit"
                                        : "accepted risk");
    }

    private static List<Point> worstOfStretches(TimeAxis time, int first, int last, IntToDoubleFunction value) {
        int stretch = Math.ceilDiv(last - first + 1, MOST_POINTS);
        return IntStream.iterate(first, k -> k <= last, k -> k + stretch)
                .mapToObj(from -> IntStream.range(from, Math.min(from + stretch, last + 1))
                        .mapToObj(k -> new Point(time.at(k), value.applyAsDouble(k)))
                        .max(Comparator.comparingDouble(Point::y))
                        .orElseThrow())
                .toList();
    }
}
