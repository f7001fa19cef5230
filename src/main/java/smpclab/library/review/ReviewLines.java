package smpclab.library.review;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.design.Checks;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.engine.result.Check;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Plan;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.ui.chart.Pens;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Term;
import smpclab.ui.widgets.Ui;

/** The lists of a review. */
final class ReviewLines {

    private ReviewLines() {}

    static Component verdict(Review.Designed review) {
        if (!review.experiment().tunedControllers().isEmpty()) {
            return Ui.inline(
                    "The margins will be tuned, so the risk is measured and not promised. This shows them as ε gives them.");
        }
        if (review.checks().isEmpty()) {
            return Ui.inline("None of these controllers promises to keep the limits under noise.");
        }
        return review.certified()
                ? Ui.inline(
                        Glossary.CERTIFIED.term("Certified"), ": all checks hold, and the first plans keep the limits.")
                : Ui.inline(
                        "Not ",
                        Glossary.CERTIFIED.term("certified"),
                        ": the promise of " + Words.series(review.uncertified(), "and")
                                + " does not apply. The experiment still runs.");
    }

    /** Nothing where the operating point is the origin, or an equilibrium of equations. */
    static Component operatingPoint(Plant plant) {
        Paragraph hint = Ui.hint(
                "The model is read as deviations from the operating point, which is taken for an equilibrium. Limits, the start and results are absolute.");
        hint.setVisible(plant.equations() == null
                && (plant.operatingPoint().x().norm() > 0
                        || plant.operatingPoint().u().norm() > 0));
        return hint;
    }

    /** Each check with its margin, as a share of its bound. */
    static Component checks(List<Check> checks) {
        return Ui.div("review-lines", checks.stream().map(ReviewLines::check).toArray());
    }

    private static Component check(Check check) {
        Div line = Ui.div(
                "review-line",
                Ui.inline(
                        Ui.span(check.holds() ? "mark" : "mark broken", check.holds() ? "✓" : "✕"),
                        new Term(title(check), check.message())));
        Double margin = check.margin();
        if (!check.holds()) {
            line.add(Ui.inline(Ui.span(
                    "broken", margin == null ? "fails" : "over by " + Numbers.significant(-100 * margin, 2) + " %")));
        } else if (margin == null) {
            line.add(Ui.inline("holds"));
        } else {
            long percent = (long) Math.floor(100 * margin + 1e-6);
            Span meter = Ui.span("meter");
            meter.getStyle().set("--share", percent + "%");
            line.add(meter, Ui.inline(percent == 0 ? "tight" : percent + " % margin"));
        }
        return line;
    }

    private static String title(Check check) {
        return switch (check.name()) {
            case Checks.CONTRACTION -> "The error dynamics contract";
            case Checks.NOISE -> "The tube covers the noise";
            case Checks.INPUT -> "The input set covers the feedback";
            case Checks.FIT -> "The tube fits the limits";
            case Checks.DRIFT -> "The drift condition holds";
            default -> "The runs meet the assumptions";
        };
    }

    static Component starts(Review.Designed review) {
        List<ControllerResult> controllers = review.firstPlans().controllers();
        return Ui.div(
                "review-lines",
                IntStream.range(0, controllers.size())
                        .mapToObj(i -> start(review.experiment(), i, controllers.get(i)))
                        .toArray());
    }

    private static Component start(Experiment experiment, int index, ControllerResult controller) {
        Div line = Ui.div("review-line", Pens.of(experiment).swatch(controller.name()));
        Plan plan = controller.plan();
        ControllerSpec spec = experiment.controllers().get(index);
        if (spec.scheme().isExternal()) {
            line.add(Ui.inline(spec.lacksInputs() ? "waits for your program" : "has inputs from a file"));
        } else if (plan == null) {
            line.add(
                    Ui.inline(Ui.span("strong", Glossary.INFEASIBLE.term("infeasible"))),
                    Ui.hint(String.valueOf(controller.reason())));
        } else if (plan.deltaR() > 0) {
            line.add(Ui.inline(
                    "feasible, ", Glossary.RELAXATION.term("relaxed"), " by " + Numbers.significant(plan.deltaR(), 3)));
        } else {
            line.add(Ui.inline("feasible"));
        }
        if (controller.terminal() != null && controller.terminal() != spec.terminal()) {
            line.add(Ui.hint("Terminal condition: " + Words.keyword(controller.terminal()) + ", chosen by the lab."));
        }
        return line;
    }

    static Component work(Review.Designed review) {
        Workload work = review.workload();
        if (work.steps() == 0) {
            return Ui.hint("With no runs, the result has the design and the first plans.");
        }
        return Ui.hint("To run: " + Words.count(work.steps(), "step") + ", " + review.duration() + ".");
    }
}
