package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.result.Replay;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.Cell;
import smpclab.reports.CostUnit;
import smpclab.reports.Table;
import smpclab.reports.export.ReplayCsv;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.Pickers;
import smpclab.results.parts.PlanePicker;
import smpclab.results.plots.ReplayFrame;
import smpclab.results.plots.ReplayPlots;
import smpclab.results.state.OpenResult;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Channel.Quantity;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.PlanningSets;
import smpclab.ui.chart.Plot;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Ui;

/** The charts and the table of a replay at one step. */
final class ReplayPicture extends Div {
    private final transient OpenResult shown;
    private final Div table = new Div();
    private transient @Nullable ReplayFrame frame;

    ReplayPicture(OpenResult shown) {
        this.shown = shown;
        Div signals = Ui.div(
                "page",
                signal("state", Quantity.STATE, Quantity.OUTPUT),
                signal("input", Quantity.INPUT, Quantity.RATE));
        addClassNames("page", "replay");
        add(shown.plant().stateCount() > 1 ? Ui.columns(plane(), signals) : signals, table);
    }

    void show(ReplayFrame frame) {
        this.frame = frame;
        shown.charts().redraw();
        table.removeAll();
        Table now = table(frame);
        Menu exports = ExportMenus.menu(now, shown.stem(now.id()))
                .item(ExportMenus.text(
                        "Whole run as CSV",
                        shown.stem("run " + frame.replay().run()) + ".csv",
                        "text/csv",
                        () -> ReplayCsv.write(shown.plant(), frame.replay())));
        Card card = new Card(now.title());
        table.add((now.note().isEmpty() ? card : card.hint(now.note()))
                .actions(exports)
                .with(shown.view(now)));
    }

    private Card plane() {
        PlanePicker picker = new PlanePicker(shown);
        picker.onChoice(plane -> shown.charts().redraw());
        PlanningSets sets = new PlanningSets(shown.result());
        Chart chart = chart(() -> "the phase plane", plots -> plots.plane(sets, picker.plane()))
                .height(400);
        Card card = new Card("Phase plane")
                .hint(
                        "Bold: the run so far. Thin, with dots: the ",
                        Glossary.PLAN.term("plan"),
                        ", in its ",
                        Glossary.TUBE.term("tube"),
                        ". Faint: the rest of the run. A cross marks a ",
                        Glossary.FALLBACK.term("fallback"),
                        ", or a step with no plan.")
                .with(picker);
        return ExportMenus.chart(card, chart, shown.stem("replay"))
                .with(Ui.hint(sets.caption(shown.result().controllers())));
    }

    private Card signal(String key, Quantity own, Quantity derived) {
        List<Channel> channels = Stream.of(own, derived)
                .flatMap(quantity -> Channel.all(shown.experiment(), quantity).stream())
                .toList();
        String title = own == Quantity.INPUT ? "Input" : shown.plant().c() == null ? "State" : "State or output";
        Channel chosen = channels.get(shown.address().index(key, channels.size(), 0));
        Div pricePanel = new Div();
        Select<Channel> picker =
                Pickers.of(title, channels, chosen, channel -> channel.signal().name(), channel -> {
                    shown.address().set(key, channels.indexOf(channel));
                    pricePanel.setVisible(!channel.prices().isEmpty());
                    shown.charts().redraw();
                });
        picker.setVisible(channels.size() > 1);
        Supplier<String> name = () -> picker.getValue().signal().name();
        Chart chart = chart(name, plots -> plots.signal(picker.getValue())).height(230);
        Card card = new Card(title).actions(picker);
        if (channels.stream().anyMatch(channel -> !channel.prices().isEmpty())) {
            Chart price = chart(() -> "the price of " + name.get(), plots -> plots.price(picker.getValue()));
            pricePanel.add(price.height(130).aligned());
            pricePanel.setVisible(!chosen.prices().isEmpty());
            chart.aligned();
            card.with(pricePanel);
        }
        return ExportMenus.chart(card, chart, shown.stem("replay " + key));
    }

    private Chart chart(Supplier<String> subject, Function<ReplayPlots, Plot> plot) {
        return shown.charts()
                .chart(pens -> frame == null
                        ? new Chart.Content("Replay", new Plot(new Axis(""), new Axis("")))
                        : new Chart.Content(
                                "Run " + frame.replay().run() + " up to step " + frame.step()
                                        + ", and the plans made there: " + subject.get(),
                                plot.apply(new ReplayPlots(shown.result(), frame, pens))));
    }

    private Table table(ReplayFrame frame) {
        int step = frame.step();
        Table.Builder table = Table.builder("replay", "Run " + frame.replay().run() + " at step " + step)
                .note(parameters(frame.replay()))
                .controller("Controller")
                .numbers(CostUnit.of(shown.result()).title("Cost of the run"), "Δr")
                .texts("Plans from", "Fallbacks");
        ReplayCsv.signals(shown.plant()).forEach(signal -> table.numbers(signal.title()));
        for (Replay.Track track : frame.replay().tracks()) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.text(track.controller()), Cell.number(track.cost())));
            if (step < track.u().rows()) {
                cells.add(Cell.of(
                        track.deltaR().get(step), Numbers.fixed(track.deltaR().get(step), 3)));
                cells.add(Cell.text(origin(frame, track)));
                cells.add(Cell.text(fallbacks(track)));
                for (Matrix values : ReplayCsv.values(shown.plant(), track)) {
                    for (int j = 0; j < values.columns(); j++) {
                        cells.add(Cell.computed(
                                values.get(step, j), values.column(j).norm(), 4));
                    }
                }
            }
            table.shortRow(cells, step < track.u().rows() ? "" : "diverged");
        }
        return table.build();
    }

    private String parameters(Replay replay) {
        List<String> values = IntStream.range(0, replay.parameters().size())
                .mapToObj(i -> shown.plant().uncertainParameters().get(i).name() + " = "
                        + Numbers.plain(replay.parameters().get(i)))
                .toList();
        return values.isEmpty() ? "" : "In this run, " + Words.series(values, "and") + ".";
    }

    private String origin(ReplayFrame frame, Replay.Track track) {
        if (track.fallbacks().contains(frame.step())) {
            return "its last plan: a fallback";
        }
        if (track.unsolved().contains(frame.step())) {
            return "nowhere: it follows its last plan";
        }
        String present = shown.plant().sensor() == null ? "the measured state" : "the estimate";
        return frame.planOf(track)
                .map(plan -> plan.age() == 0 ? present : "its last plan")
                .orElse(Numbers.NONE);
    }

    private static String fallbacks(Replay.Track track) {
        List<String> steps = track.fallbacks().stream().map(String::valueOf).toList();
        if (steps.isEmpty()) {
            return "none";
        }
        return steps.size() <= 4
                ? "at " + Words.series(steps, "and")
                : steps.size() + ", the first at " + steps.getFirst();
    }
}
