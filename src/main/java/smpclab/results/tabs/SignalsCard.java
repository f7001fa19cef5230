package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import smpclab.engine.model.Limits;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Words;
import smpclab.reports.Outcomes;
import smpclab.results.figures.ExportMenus;
import smpclab.results.plots.TimePlots;
import smpclab.results.state.OpenResult;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Channel.Quantity;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Ui;

/** The outputs, states, inputs, rates, disturbances and Δr over time, as small charts. */
final class SignalsCard {
    /** Of each quantity, so many are shown at once. The others are drawn when they are unfolded. */
    private static final int UNFOLDED = 6;

    private SignalsCard() {}

    static Card of(OpenResult shown) {

        Div panels = Ui.div("panels-grid");
        // These are taller, with the price above the signal.
        Div priced = Ui.div("panels-grid");
        List<Supplier<Div>> folded = new ArrayList<>();
        List<Channel> outputs = Channel.all(shown.experiment(), Quantity.OUTPUT);
        for (Quantity quantity : Quantity.values()) {
            // A state that is an output has its chart already, but for its price.
            List<Channel> channels = inOrder(
                    shown.result(),
                    Channel.all(shown.experiment(), quantity).stream()
                            .filter(channel -> quantity != Quantity.STATE
                                    || !channel.prices().isEmpty()
                                    || outputs.stream()
                                            .noneMatch(
                                                    output -> output.direction().equals(channel.direction())))
                            .toList());
            List<Div> first = channels.stream()
                    .limit(UNFOLDED)
                    .map(channel -> panel(shown, channel))
                    .toList();
            first.stream().findFirst().ifPresent(panel -> panel.setId(Words.keyword(quantity) + "s"));
            for (int i = 0; i < first.size(); i++) {
                (channels.get(i).prices().isEmpty() ? panels : priced).add(first.get(i));
            }
            channels.stream().skip(UNFOLDED).forEach(channel -> folded.add(() -> panel(shown, channel)));
        }
        List<Integer> disturbances = TimePlots.disturbances(shown.experiment());
        disturbances.stream().limit(UNFOLDED).forEach(index -> panels.add(disturbance(shown, index)));
        disturbances.stream().skip(UNFOLDED).forEach(index -> folded.add(() -> disturbance(shown, index)));
        if (shown.result().controllers().stream().anyMatch(each -> mayHaveRelaxed(shown.result(), each))) {
            Div relaxation = panel(
                    shown,
                    Glossary.RELAXATION.term("Relaxation Δr"),
                    "Relaxation",
                    chart(shown, "Relaxation", pens -> TimePlots.relaxation(shown.result(), pens)));
            relaxation.setId("relaxation");
            panels.add(relaxation);
        }
        Card card = new Card("Over time").hint(explanation(shown)).with(panels);
        if (priced.getComponentCount() > 0) {
            card.add(priced);
        }
        return folded.isEmpty() ? card : card.with(fold(folded));
    }

    /** Those with limits first. Where some are folded away, those that the runs break most stay in sight. */
    static List<Channel> inOrder(Result result, List<Channel> channels) {
        ToLongFunction<Channel> broken = channel -> result.controllers().stream()
                .map(ControllerResult::violations)
                .filter(Objects::nonNull)
                .mapToLong(channel::brokenSteps)
                .sum();
        Comparator<Channel> limited = Comparator.comparing(channel -> !channel.isLimited());
        return channels.stream()
                .sorted(
                        channels.size() > UNFOLDED
                                ? Comparator.comparingLong(broken).reversed().thenComparing(limited)
                                : limited)
                .toList();
    }

    /** A result of the first release does not count the runs that relaxed. */
    private static boolean mayHaveRelaxed(Result result, ControllerResult controller) {
        return Outcomes.spec(result, controller).scheme().relaxes() && !Objects.equals(controller.relaxedRuns(), 0);
    }

    private static String explanation(OpenResult shown) {

        boolean general = Stream.of(
                        shown.plant().stateLimits(),
                        shown.plant().inputLimits(),
                        shown.plant().outputLimits(),
                        shown.plant().rateLimits())
                .anyMatch(Limits.Polytope.class::isInstance);
        return "The line is the median, and the bands hold 90 % and, with up to four controllers, 50 % of the "
                + TimePlots.describeRuns(shown.result()) + "."
                + (general ? " A limit on several signals together is not drawn here." : "");
    }

    private static Fold fold(List<Supplier<Div>> more) {
        Div panels = Ui.div("panels-grid");
        Fold fold = new Fold(Words.count(more.size(), "more signal"), panels);
        fold.addToggleListener(toggle -> {
            if (panels.getComponentCount() == 0) {
                more.forEach(panel -> panels.add(panel.get()));
            }
        });
        return fold;
    }

    private static Div disturbance(OpenResult shown, int index) {
        String title =
                "Disturbance " + shown.plant().disturbanceSignals().get(index).name();
        Chart chart =
                new Chart(title + " and its forecast", TimePlots.disturbance(shown.experiment(), index)).height(240);
        return ExportMenus.panel(new Span(title), chart, shown.stem(title));
    }

    private static Div panel(OpenResult shown, Channel channel) {
        String name = channel.signal().name();
        String title = channel.quantity() == Quantity.RATE
                ? "Change of " + shown.plant().inputs().get(channel.index()).name() + " in a step"
                : name;
        Chart chart = chart(shown, title, pens -> TimePlots.signal(shown.result(), channel, pens));
        Div signal = panel(shown, new Span(title), title, chart);
        if (channel.prices().isEmpty()) {
            return signal;
        }
        String price = "Price of " + name + ", for one step";
        chart.aligned();
        Chart above = new Chart(price, TimePlots.price(channel)).height(150).aligned();
        return Ui.div("panel", ExportMenus.panel(new Span(price), above, shown.stem("price of " + name)), signal);
    }

    private static Chart chart(OpenResult shown, String name, Function<Pens, Plot> plot) {
        return shown.charts()
                .chart(pens -> new Chart.Content(
                        name + " over time: " + TimePlots.describeBands(shown.result(), pens), plot.apply(pens)))
                .height(240);
    }

    private static Div panel(OpenResult shown, Component title, String name, Chart chart) {
        return ExportMenus.panel(title, chart, shown.stem(name + " over time"));
    }
}
