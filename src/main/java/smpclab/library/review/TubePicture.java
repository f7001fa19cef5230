package smpclab.library.review;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.margins.ErrorEllipsoids;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Plan;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.HalfPlane;
import smpclab.ui.chart.LimitMarks;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plane;
import smpclab.ui.chart.PlanningSets;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.chart.TimeAxis;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Ui;

/** The tube around a first plan, within the limits: on the two states where it is tightest, or over time for one. */
final class TubePicture extends Div {

    private static final String LABEL = "The tube within the limits";
    private static final int MOST_SECTIONS = 20;

    /** In spans of the plan. The picture is about the limits, so it reaches further for them than a result's does. */
    private static final double FARTHEST_LIMIT = 10;

    private final Chart chart = new Chart(LABEL, new Plot(new Axis(""), new Axis(""))).height(230);
    private final Paragraph caption = Ui.hint();

    TubePicture() {
        add(chart, caption);
        setVisible(false);
    }

    void show(Review.Designed review) {
        List<ControllerResult> controllers = review.firstPlans().controllers();
        ControllerResult controller = controllers.stream()
                .filter(each -> each.plan() != null)
                .findFirst()
                .orElse(controllers.getFirst());
        Experiment experiment = review.experiment();
        ControllerSpec spec = experiment.controllers().get(controllers.indexOf(controller));
        if (spec.scheme().isExternal()) {
            setVisible(false);
            return;
        }
        Plan plan = controller.plan();
        int horizon = experiment.design().horizon();
        Matrix path = plan != null
                ? plan.z()
                : Matrix.ofRows(
                        Collections.nCopies(
                                horizon + 1, review.design().centre().x()),
                        experiment.plant().stateCount());
        List<Matrix> tube =
                spec.scheme().isStochastic() ? ErrorEllipsoids.of(review.design(), spec, 0, horizon) : List.of();
        Pens pens = Pens.of(experiment);
        Pen pen = plan == null ? Pen.GREY : pens.of(controller.name()).undashed();
        caption.removeAll();
        caption.add(Ui.inline(
                plan == null ? controller.name() + " has no plan" : "The first plan of " + controller.name(),
                tube.isEmpty()
                        ? ""
                        : Ui.inline(plan == null ? ", so this is only its " : ", in its ", Glossary.TUBE.term("tube")),
                ". "));
        if (experiment.plant().stateCount() == 1) {
            chart.show(LABEL, overTime(experiment, path, tube, pen));
        } else {
            Plane plane = tightestPlane(review);
            Plot plot = inPlane(experiment, plane, path, tube, pen);
            PlanningSets sets = new PlanningSets(review.firstPlans(), review::design);
            sets.draw(plot, plane, 0, pens, List.of(controller));
            chart.show(LABEL, plot);
            caption.add(sets.caption(List.of(controller)));
        }
        setVisible(true);
    }

    private static Plot inPlane(Experiment experiment, Plane plane, Matrix path, List<Matrix> tube, Pen pen) {
        Plot plot = plane.plot(experiment.plant());
        int stride = Math.ceilDiv(path.rows() - 1, MOST_SECTIONS);
        for (int t = tube.size() - 1; t > 0; t -= stride) {
            plot.area("", pen.withOpacity(0.16), plane.ellipse(path.row(t), tube.get(t), 1));
        }
        plot.line("", pen.withWidth(1.5), plane.path(path));
        Point start = plane.point(experiment.simulation().x0());
        Marks.start(plot, start);
        LimitMarks.bringIntoView(
                plot, HalfPlane.onPlane(HalfPlane.limits(experiment, Side.STATE, 0), plane), FARTHEST_LIMIT);
        // The start's label stands above it.
        plot.y().including(start.y() + plot.y().extent() / 8);
        return plot;
    }

    /** The two states in which the start and the tube together come closest to a limit. */
    private static Plane tightestPlane(Review.Designed review) {
        Design design = review.design();
        Matrix normals = design.plant().stateLimits().unitNormals();
        Vector start =
                review.experiment().simulation().x0().minus(design.centre().x());
        Comparator<Integer> byReach = Comparator.comparingDouble(state -> IntStream.range(0, normals.rows())
                .mapToDouble(row -> Math.abs(normals.get(row, state))
                        * (Math.abs(start.get(state))
                                + design.rho() * Math.sqrt(design.wx().get(state, state))))
                .max()
                .orElse(0));
        List<Integer> two = IntStream.range(0, start.size())
                .boxed()
                .sorted(byReach.reversed())
                .limit(2)
                .sorted()
                .toList();
        return new Plane(two.getFirst(), two.getLast());
    }

    private static Plot overTime(Experiment experiment, Matrix path, List<Matrix> tube, Pen pen) {
        Channel state = new Channel(experiment, Channel.Quantity.STATE, 0);
        TimeAxis time = TimeAxis.of(experiment);
        Plot plot = new Plot(time.axis(0, path.rows() - 1), Axis.of(state.signal()));
        plot.area("", pen.withOpacity(0.2), state.tube(time, 0, path, tube));
        plot.line("", pen, time.points(path.column(0), k -> k, false));
        state.drawSchedule(plot, time, 0, path.rows() - 1);
        return plot;
    }
}
