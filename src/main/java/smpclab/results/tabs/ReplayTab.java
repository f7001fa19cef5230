package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.RangeInput;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Replay;
import smpclab.engine.study.Replayer;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Numbers;
import smpclab.results.parts.ResultNotices;
import smpclab.results.plots.ReplayFrame;
import smpclab.results.state.OpenResult;
import smpclab.results.state.StoredResult;
import smpclab.ui.Background;
import smpclab.ui.chart.TimeAxis;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Ui;

/** One run, computed again from its seed, with a slider that steps through it. */
public final class ReplayTab extends Div {
    /** A run that takes longer than this cannot be stepped through, and would hold up the replays of others. */
    private static final double MOST_SECONDS = 10;

    private final transient OpenResult shown;
    private final transient StoredResult stored;
    private final transient Background background;
    private final transient Frames frames;
    private final RunPicker runs;
    private final RangeInput slider = new RangeInput();
    private final Span position = Ui.span("strong nowrap");
    private final ReplayPicture picture;

    public static Component of(OpenResult shown, StoredResult stored) {
        if (shown.experiment().simulation().runs() == 0) {
            return ResultNotices.noRuns(shown);
        }
        if (!shown.hasRuns()) {
            return new Card().with(new EmptyState("There is no run to replay", "No controller can start from here."));
        }
        Experiment once = shown.experiment()
                .withoutAppliedInputs()
                .withSimulation(shown.experiment().simulation().withRuns(1));
        double seconds = Workload.of(once, List.of()).runSeconds();
        return seconds <= MOST_SECONDS
                ? new ReplayTab(shown, stored)
                : new Card()
                        .with(
                                new EmptyState(
                                        "A run is too long to replay",
                                        "Each move of the slider would take about " + Numbers.duration(seconds)
                                                + ". Run the experiment with fewer steps: its runs start with the same noise."));
    }

    private ReplayTab(OpenResult shown, StoredResult stored) {
        this.shown = shown;
        this.stored = stored;
        background = new Background(stored.background());
        frames = new Frames(shown.experiment());
        runs = new RunPicker(shown, this::load);
        picture = new ReplayPicture(shown);
        int steps = shown.experiment().simulation().steps();
        slider.setAriaLabel("Step");
        slider.setMax(steps - 1);
        slider.setValue((double) shown.address().index("step", steps, 0));
        // A slider that is sent no value, as it is not for 0, starts in its middle.
        slider.getElement().setAttribute("value", "0");
        slider.setValueChangeMode(ValueChangeMode.TIMEOUT);
        slider.setValueChangeTimeout(80);
        slider.addValueChangeListener(change -> {
            shown.address().set("step", step());
            load();
        });
        addClassName("page");
        if (!stored.isReproducible()) {
            add(ResultNotices.otherEngine());
        }
        add(Ui.styled(new Card().with(runs, Ui.div("slider", position, slider)), "replay-controls"), picture);
        load();
    }

    private int step() {
        return Math.clamp(
                Math.round(slider.getValue()),
                0,
                shown.experiment().simulation().steps() - 1);
    }

    private void load() {
        stored.requireAccess();
        int run = runs.run();
        int step = step();
        position.setText(TimeAxis.of(shown.experiment()).describe(step));
        picture.addClassName("loading");
        background.compute(() -> frames.at(run, step), frame -> {
            picture.removeClassName("loading");
            picture.show(frame);
        });
    }

    /** Keeps the design and the last run, since most moves change only the step. One thread at a time uses it. */
    private static final class Frames {
        private final Experiment experiment;
        private @Nullable Replayer replayer;
        private @Nullable Replay last;

        Frames(Experiment experiment) {
            this.experiment = experiment;
        }

        ReplayFrame at(int run, int step) {
            if (replayer == null) {
                replayer = new Replayer(experiment);
            }
            if (last == null || last.run() != run) {
                last = replayer.replay(run);
            }
            return new ReplayFrame(last, step, replayer.plansAt(run, step));
        }
    }
}
