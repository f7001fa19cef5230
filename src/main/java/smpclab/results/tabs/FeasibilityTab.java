package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.FeasibilityMapping;
import smpclab.jobs.model.JobState;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.JobProgressBar;
import smpclab.results.parts.PlanePicker;
import smpclab.results.plots.MapPlot;
import smpclab.results.state.OpenResult;
import smpclab.results.state.StoredResult;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Plane;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Where IS-SMPC can start, and the Δr that MS-SMPC needs everywhere else. The map is computed in the queue. */
public final class FeasibilityTab extends Div {
    private final transient OpenResult shown;
    private final transient StoredResult stored;
    private final Div body = Ui.div("page");

    public FeasibilityTab(OpenResult shown, StoredResult stored) {
        this.shown = shown;
        this.stored = stored;
        addClassName("page");
        if (shown.plant().stateCount() < 2) {
            add(new Card()
                    .with(new EmptyState(
                            "A map needs two states",
                            "This plant has one. A sweep over the start shows where it works.")));
            return;
        }
        PlanePicker picker = new PlanePicker(shown);
        picker.onChoice(this::show);
        add(picker, body);
        show(picker.plane());
    }

    private void show(Plane plane) {
        FeasibilityMap.Grid grid = FeasibilityMapping.defaultGrid(shown.experiment(), plane.x(), plane.y());
        Optional<UUID> job = stored.sideJobs().findMap(stored.id(), grid);
        Optional<FeasibilityMap> done = job.flatMap(stored.sideJobs()::map);
        if (done.isPresent()) {
            replace(card(done.get()));
        } else {
            job.or(() -> shown.viewer().launcher().map(launcher -> launcher.startMap(grid)))
                    .ifPresentOrElse(id -> follow(id, plane), this::showWhatThereIs);
        }
    }

    private void follow(UUID job, Plane plane) {
        JobProgressBar progress = new JobProgressBar(stored.watch(), job, status -> {
            if (status.state() == JobState.DONE) {
                show(plane);
            } else if (status.state().ended()) {
                replace(new Card()
                        .with(new EmptyState(
                                "The map was not finished",
                                Objects.requireNonNullElse(status.failure(), "Its job was cancelled."),
                                Ui.button("Try again", () -> show(plane)))));
            }
        });
        replace(new Card("Drawing the map")
                .hint("Both controllers plan from every point of a grid.")
                .with(progress));
    }

    /** The reader of a share link starts no job, but sees the maps that there are. */
    private void showWhatThereIs() {
        Optional<FeasibilityMap> latest = stored.sideJobs().latestMap(stored.id());
        if (latest.isPresent()) {
            replace(
                    new Notice(Tone.NEUTRAL, "", "No map of the chosen states has been drawn. This is the latest one."),
                    card(latest.get()));
        } else {
            replace(new Card()
                    .with(new EmptyState(
                            "No map has been drawn yet",
                            "It is drawn when somebody with an account opens this tab. A link cannot start it.")));
        }
    }

    private Card card(FeasibilityMap map) {
        String title = "Where " + map.strict() + " can start, and how far " + map.relaxed() + " must relax elsewhere";
        Chart chart = new Chart(title, MapPlot.of(shown.experiment(), map)).height(520);
        boolean startsAnywhere = Arrays.stream(map.feasible().toFlatArray()).allMatch(can -> can == 1);
        Span reading = startsAnywhere
                ? Ui.inline(map.strict(), " can start anywhere on this map.")
                : Ui.inline(
                        "Outside the outlined region ",
                        map.strict(),
                        " is ",
                        Glossary.INFEASIBLE.term("infeasible"),
                        ". The shades show the ",
                        Glossary.RELAXATION.term("relaxation Δr"),
                        " of the first plan.");
        Card card = new Card(title)
                .hint(
                        reading,
                        " Dashed red lines are limits.",
                        shown.plant().stateCount() > 2 ? " The other states stay at the start." : "");
        ExportMenus.chart(card, chart, shown.stem("feasibility"));
        StartPicker start = new StartPicker(shown, map);
        chart.onClick(start::pick);
        return card.with(start);
    }

    private void replace(Component... parts) {
        body.removeAll();
        body.add(parts);
    }
}
