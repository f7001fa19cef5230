package smpclab.courses.work;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import smpclab.courses.widgets.CourseText;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.grading.Criterion;
import smpclab.grading.Grade;
import smpclab.grading.Metric;
import smpclab.reports.CostUnit;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Criteria with their values and limits, each with a link to the chart that explains it. */
final class MarkTable {
    private final DataTable table;
    private final String base;

    /** The charts are on the result page at this address. */
    MarkTable(String label, String base) {
        this.base = base;
        table = Ui.styled(new DataTable(label), "marks").columns("Criterion").numbers("Value", "Limit", "Points");
    }

    /** The title, with what is measured below it. */
    static Div name(String title, Metric metric, Component... more) {
        Div name = new Div(Ui.span("strong", title));
        Div below = Ui.div("row hint", Ui.span("metric", metric.title()));
        below.add(more);
        name.add(below);
        return name;
    }

    void add(Grade.Mark mark) {
        table.row(
                name(mark.title(), mark.metric(), explanation(mark.metric(), mark.value() != null)),
                mark.passed() ? new Span(mark.shownValue()) : Ui.span("broken", mark.shownValue()),
                Ui.span("wraps", mark.shownLimit()),
                points(verdict(mark), CourseText.points(mark.earned()), mark.points()));
    }

    /** A criterion whose limit only a submission reveals. */
    void add(Criterion criterion, Result result) {
        Optional<Double> value = criterion.measure(result);
        CostUnit unit = CostUnit.of(result);
        table.row(
                name(criterion.title(), criterion.metric(), explanation(criterion.metric(), value.isPresent())),
                value.map(known -> criterion.metric().show(known, unit)).orElse(Numbers.NONE),
                Ui.span("wraps", CourseText.limit(criterion, unit)),
                points(Ui.badge("Unknown", Tone.NEUTRAL), Numbers.NONE, criterion.points()));
    }

    private static Span verdict(Grade.Mark mark) {
        if (mark.passed()) {
            return Ui.badge("Passed", Tone.GOOD);
        }
        return mark.earned() > 0 ? Ui.badge("Partly", Tone.WARNING) : Ui.badge("Failed", Tone.BAD);
    }

    private static Div points(Span verdict, String earned, double outOf) {
        return Ui.div("row points", verdict, new Span(earned + " / " + CourseText.points(outOf)));
    }

    DataTable table() {
        return table;
    }

    private Component explanation(Metric metric, boolean hasValue) {
        if (!hasValue) {
            return link("verdict", "What went wrong");
        }
        return switch (metric) {
            case MEAN_COST -> link("cost", "Cost histogram");
            case STATE_VIOLATION, STEP_RISK, AVERAGE_RISK, RUN_RISK -> link("states", "States over time");
            case INPUT_VIOLATION, RATE_VIOLATION -> link("inputs", "Inputs over time");
            case SETTING -> new Text("");
            case FAILED_CHECKS -> link("design", "Design checks");
        };
    }

    private Anchor link(String anchor, String text) {
        return new Anchor(base + "#" + anchor, text);
    }
}
