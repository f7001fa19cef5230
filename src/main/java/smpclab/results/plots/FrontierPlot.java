package smpclab.results.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.Caveats;
import smpclab.reports.Cell;
import smpclab.reports.CostUnit;
import smpclab.reports.Outcomes;
import smpclab.reports.RiskWords;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** The mean cost against the measured risk, on a logarithmic axis: what each controller's margins buy. */
public final class FrontierPlot {
    /** The axis goes no further below the target than this factor. A lower risk, such as 0, is drawn at its edge. */
    private static final double LOWEST = 20;

    /** A cost that is so many times the curves' height beyond them would flatten them, and is named at the edge. */
    private static final double FAR = 1.5;

    private final Result result;
    private final CalibrationSpec spec;

    /** One scale of a controller's margins. */
    public record Choice(String controller, Calibration.Point point, boolean isChosen) {
        public String title() {
            return controller + ", margins × " + Numbers.significant(point.marginScale(), 3) + ": "
                    + RiskWords.percent(point.risk());
        }
    }

    public FrontierPlot(Result result, CalibrationSpec spec) {
        this.result = result;
        this.spec = spec;
    }

    /** The points that have a cost. */
    public List<Choice> choices() {
        return result.controllers().stream().flatMap(this::choices).toList();
    }

    private Stream<Choice> choices(ControllerResult controller) {
        Calibration calibration = controller.calibration();
        return calibration == null
                ? Stream.empty()
                : calibration.frontier().stream()
                        .filter(point -> point.cost() != null)
                        .map(point ->
                                new Choice(controller.name(), point, point.marginScale() == calibration.marginScale()));
    }

    public Plot plot(Pens pens) {
        Plot plot = pens.plot(
                new Axis(RiskWords.title(spec.measure()) + " (%)").logarithmic(),
                new Axis(CostUnit.of(result).title("Mean cost")));
        plot.x().including(percent(spec.risk() / 2), percent(Math.min(1, 2 * spec.risk())));
        result.controllers().forEach(controller -> drawCurve(plot, controller, pens.of(controller.name())));
        // Those with curves set the height, by which the others are far or near.
        List<ControllerResult> ran = result.controllers().stream()
                .filter(each ->
                        each.cost() != null && Outcomes.risk(result, each).isPresent())
                .toList();
        ran.stream()
                .filter(each -> each.calibration() != null)
                .forEach(each -> drawMeasured(plot, each, pens.of(each.name())));
        boolean hasCurves = choices().stream().anyMatch(choice -> plot.shows(choice.controller()));
        double centre = plot.y().centre();
        double reach = hasCurves ? (0.5 + FAR) * plot.y().extent() : Double.POSITIVE_INFINITY;
        List<ControllerResult> far = new ArrayList<>();
        for (ControllerResult controller : ran) {
            if (controller.calibration() == null
                    && Math.abs(measured(controller).y() - centre) > reach) {
                far.add(controller);
            } else if (controller.calibration() == null) {
                drawMeasured(plot, controller, pens.of(controller.name()));
            }
            if (plot.shows(controller.name())) {
                Caveats.of(result, controller).ifPresent(caveat -> plot.note(controller.name() + ": " + caveat + "."));
            }
        }
        far.forEach(controller -> nameFar(plot, controller));
        markScaleOne(plot);
        plot.y().freeze();
        List<Point> target = List.of(
                new Point(percent(spec.risk()), plot.y().min()),
                new Point(percent(spec.risk()), plot.y().max()));
        return plot.line("", Pen.LIMIT, target)
                .data("", "risk that was asked for", target)
                .label(
                        "",
                        Pen.LIMIT,
                        new Point(
                                percent(spec.risk()),
                                plot.y().max() - 0.04 * plot.y().extent()),
                        Plot.Placement.RIGHT,
                        "asked for: " + RiskWords.percent(spec.risk()));
    }

    private void drawCurve(Plot plot, ControllerResult controller, Pen pen) {
        String name = controller.name();
        List<Plot.Dot> dots = new ArrayList<>();
        for (Choice choice : choices(controller).toList()) {
            Calibration.Point point = choice.point();
            double cost = Objects.requireNonNull(point.cost());
            plot.data(
                    name,
                    "search, margin scale " + Numbers.typed(point.marginScale()),
                    List.of(new Point(percent(point.risk()), cost)));
            if (isDrawn(choice)) {
                dots.add(new Plot.Dot(
                        new Point(onAxis(point.risk()), cost),
                        name + "\nMargin scale: " + Numbers.significant(point.marginScale(), 3) + "\n"
                                + RiskWords.title(spec.measure()) + ": "
                                + RiskWords.percent(point.risk()) + "\nMean cost: "
                                + CostUnit.of(result).after(Numbers.significant(cost))
                                + "\nOn "
                                + Words.count(point.runs(), "run") + " of the search"));
            }
        }
        if (!dots.isEmpty()) {
            plot.legend(name, pen)
                    .line(name, pen, dots.stream().map(Plot.Dot::at).toList())
                    .dots(name, pen, 6, dots);
        }
    }

    /** What a comparison at equal ε would have shown. */
    private void markScaleOne(Plot plot) {
        String name = "the margins that ε gives";
        Pen halo = Pen.GREY.withOpacity(0.3);
        List<Plot.Dot> dots = choices().stream()
                .filter(choice ->
                        choice.point().marginScale() == 1 && plot.shows(choice.controller()) && isDrawn(choice))
                .map(choice -> new Plot.Dot(
                        new Point(
                                onAxis(choice.point().risk()),
                                Objects.requireNonNull(choice.point().cost())),
                        choice.title()))
                .toList();
        if (!dots.isEmpty()) {
            plot.legend(name, halo).dots(name, halo, 18, dots);
        }
    }

    /** Margins far too wide would take the axis of the cost for themselves. */
    private boolean isDrawn(Choice choice) {
        return choice.isChosen() || choice.point().risk() >= spec.risk() / LOWEST;
    }

    private void drawMeasured(Plot plot, ControllerResult controller, Pen pen) {
        String name = controller.name();
        Interval cost = Objects.requireNonNull(controller.cost()).ci95();
        Interval risk = risk(controller).ci95();
        Point at = measured(controller);
        List<Point> bars = List.of(
                new Point(onAxis(risk.low()), at.y()),
                new Point(onAxis(risk.high()), at.y()),
                Marks.GAP,
                new Point(at.x(), cost.low()),
                new Point(at.x(), cost.high()));
        // The empty line gives a lone dot an entry in the legend that is as wide as those of the curves.
        plot.legend(name, pen)
                .line(name, pen, List.of())
                .line(name, pen.undashed().withWidth(2.5).withOpacity(0.45), bars)
                .dots(name, pen, 13, List.of(new Plot.Dot(at, name + "\n" + String.join("\n", figures(controller)))));
        if (risk(controller).value() < spec.risk() / LOWEST && plot.shows(name)) {
            plot.note(
                    name + ": its risk of " + RiskWords.percent(risk(controller).value()) + " is drawn at "
                            + RiskWords.percent(spec.risk() / LOWEST) + ".");
        }
        addData(plot, controller);
    }

    private void nameFar(Plot plot, ControllerResult controller) {
        if (plot.shows(controller.name())) {
            plot.note(controller.name() + " is far "
                    + (measured(controller).y() < plot.y().centre() ? "below" : "above") + " the chart. "
                    + String.join(". ", figures(controller)) + ".");
        }
        addData(plot, controller);
    }

    private List<String> figures(ControllerResult controller) {
        Cost cost = Objects.requireNonNull(controller.cost());
        return List.of(
                "Mean cost: "
                        + CostUnit.of(result)
                                .after(Cell.estimate(cost.mean(), cost.ci95()).text()),
                RiskWords.title(spec.measure()) + ": "
                        + Cell.risk(risk(controller)).text());
    }

    private void addData(Plot plot, ControllerResult controller) {
        Cost cost = Objects.requireNonNull(controller.cost());
        MeasuredRisk.Estimate risk = risk(controller);
        String name = controller.name();
        String caveat =
                Caveats.of(result, controller).map(text -> " (" + text + ")").orElse("");
        plot.data(name, "result" + caveat, List.of(new Point(percent(risk.value()), cost.mean())))
                .data(
                        name,
                        "95 % intervals, low",
                        List.of(new Point(
                                percent(risk.ci95().low()), cost.ci95().low())))
                .data(
                        name,
                        "95 % intervals, high",
                        List.of(new Point(
                                percent(risk.ci95().high()), cost.ci95().high())));
    }

    private MeasuredRisk.Estimate risk(ControllerResult controller) {
        return Outcomes.risk(result, controller).orElseThrow().of(spec.measure());
    }

    private Point measured(ControllerResult controller) {
        return new Point(
                onAxis(risk(controller).value()),
                Objects.requireNonNull(controller.cost()).mean());
    }

    private double onAxis(double risk) {
        return percent(Math.max(risk, spec.risk() / LOWEST));
    }

    private static double percent(double share) {
        return Numbers.rounded(100 * share);
    }

    /** The point of a curve that is nearest to a click, as the plot is drawn. */
    public Optional<Choice> nearest(Point click, Plot plot) {
        double width = Math.log(plot.x().max() / plot.x().min());
        return choices().stream()
                .filter(choice -> plot.shows(choice.controller()) && isDrawn(choice))
                .min(Comparator.comparingDouble(choice -> Math.hypot(
                        Math.log(onAxis(choice.point().risk()) / click.x()) / width,
                        (Objects.requireNonNull(choice.point().cost()) - click.y())
                                / plot.y().extent()
                                / 2)));
    }

    /** The experiment with no search: this controller at this scale, and the others at those that were chosen. */
    public Experiment plainRun(Experiment submitted, Choice choice) {
        return submitted.withSweep(List.of()).withCalibration(null).withEachController(controller -> {
            ControllerResult ran =
                    Outcomes.named(result.controllers(), controller.name()).orElseThrow();
            Calibration calibration = ran.calibration();
            // A plain run would decide auto at its own scale, where the search did so once.
            ControllerSpec resolved =
                    controller.withTerminal(Objects.requireNonNullElse(ran.terminal(), controller.terminal()));
            return calibration == null
                    ? resolved
                    : resolved.withMarginScale(
                            controller.name().equals(choice.controller())
                                    ? choice.point().marginScale()
                                    : calibration.marginScale());
        });
    }
}
