package smpclab.archive.views;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Refusal;
import smpclab.accounts.users.CurrentActor;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.Histogram;
import smpclab.engine.review.Warnings;
import smpclab.engine.text.Words;
import smpclab.jobs.Jobs;
import smpclab.reports.CostUnit;
import smpclab.reports.ProbabilityTable;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.figures.TableView;
import smpclab.results.parts.Pickers;
import smpclab.results.plots.CostPlot;
import smpclab.ui.Routes;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Pens;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Two to six results: the settings that differ, and then their histograms and tables together. */
@Route(Routes.COMPARE)
@PageTitle("Comparison · SMPC Lab")
@PermitAll
class CompareView extends Div implements BeforeEnterObserver {
    static final int MIN_RESULTS = 2;
    static final int MAX_RESULTS = 6;

    private final transient CurrentActor current;
    private final transient Jobs jobs;

    CompareView(CurrentActor current, Jobs jobs) {
        this.current = current;
        this.jobs = jobs;
        addClassNames("page", "result");
    }

    static String address(List<UUID> ids) {
        return ids.stream().map(id -> "id=" + id).collect(Collectors.joining("&", Routes.COMPARE + "?", ""));
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        Actor actor = current.get();
        List<UUID> ids = event.getLocation().getQueryParameters().getParameters("id").stream()
                .filter(id -> id.matches(Routes.ID))
                .map(UUID::fromString)
                .distinct()
                .toList();
        PageHeader header = new PageHeader("Comparison").parent("Results", Routes.RESULTS);
        removeAll();
        add(header);
        List<Compared> all = ids.size() > MAX_RESULTS ? List.of() : read(actor, ids);
        if (all.size() < MIN_RESULTS) {
            add(new Card()
                    .with(new EmptyState(
                            "Choose two to six results",
                            "Tick them in the list, and press Compare.",
                            Ui.mainLink("Choose results", Routes.RESULTS))));
            return;
        }
        add(Ui.row(all.stream()
                .map(one -> new Anchor(Routes.result(one.job().id()), one.title()))
                .toArray(Anchor[]::new)));
        Table settings = Compared.settings(all);
        add(
                settings.rows().isEmpty()
                        ? new Card(settings.title())
                                .with(Ui.paragraph("None: these results come from the same experiment."))
                        : card(settings, all.getFirst()));
        add(card(Compared.outcomes(all), all.getFirst()));
        addUncertified(all);
        addHistograms(
                all.stream().filter(one -> one.result().histogram() != null).toList());
        addProbabilities(all);
    }

    /** Says how many cannot be read, and goes on with the others. */
    private List<Compared> read(Actor actor, List<UUID> ids) {
        List<Compared> all = new ArrayList<>();
        for (UUID id : ids) {
            try {
                all.add(new Compared(
                        Character.toString('A' + all.size()),
                        jobs.get(actor, id),
                        jobs.experiment(actor, id),
                        jobs.result(actor, id).result()));
            } catch (Refusal unreadable) {
                // The notice below does not tell a deleted result from a hidden one.
            }
        }
        if (all.isEmpty() && !ids.isEmpty()) {
            throw new NotFoundException("result");
        }
        int missing = ids.size() - all.size();
        if (missing > 0) {
            add(new Notice(
                    Tone.WARNING,
                    Words.count(missing, "result") + (missing == 1 ? " is" : " are") + " left out.",
                    "A result may have been deleted, be unfinished, or not be shared with you."));
        }
        return all;
    }

    private void addProbabilities(List<Compared> all) {
        List<String> limits =
                Compared.sharedLimits(all.stream().map(Compared::result).toList());
        if (limits.isEmpty()) {
            return;
        }
        Div tables = Ui.columns();
        Consumer<String> show = limit -> {
            tables.removeAll();
            all.forEach(one -> ProbabilityTable.subjects(one.result()).stream()
                    .filter(subject -> subject.title().equals(limit))
                    .findFirst()
                    .ifPresent(subject -> tables.add(probabilities(one, subject))));
        };
        show.accept(limits.getFirst());
        Select<String> picker = Pickers.of("Limit", limits, limits.getFirst(), limit -> limit, show);
        picker.setLabel("Probability of keeping");
        add(Ui.row(Ui.styled(picker, "long")), tables);
    }

    private static Card card(Table table, Compared of) {
        return ExportMenus.table(new Card(table.title()).hint(table.note()), table, "comparison-" + table.id())
                .with(new TableView(table, of.result().experiment()));
    }

    /** Results that fail in the same way share one notice. */
    private void addUncertified(List<Compared> all) {
        Map<String, List<String>> letters = new LinkedHashMap<>();
        for (Compared one : all) {
            one.result().warnings().stream()
                    .filter(Warnings::isAboutTheCertificate)
                    .forEach(warning -> letters.computeIfAbsent(warning.message(), message -> new ArrayList<>())
                            .add(one.letter()));
        }
        letters.forEach((message, of) ->
                add(new Notice(Tone.WARNING, "Not certified: " + Words.series(of, "and") + ".", message)));
    }

    private void addHistograms(List<Compared> costed) {
        if (costed.isEmpty()) {
            return;
        }
        List<Histogram> histograms = costed.stream()
                .map(one -> Objects.requireNonNull(one.result().histogram()))
                .toList();
        boolean haveOneUnit =
                costed.stream().map(one -> CostUnit.of(one.result())).distinct().count() == 1;
        Vector edges = SharedBins.edges(histograms);
        Card card = new Card("Cost of a run")
                .hint(
                        haveOneUnit
                                ? "One below the other, on the same bins."
                                : "The units differ, so each has its own axis.");
        for (int i = 0; i < costed.size(); i++) {
            Compared one = costed.get(i);
            Histogram histogram = haveOneUnit ? SharedBins.onto(edges, histograms.get(i)) : histograms.get(i);
            String title = "Histogram of the costs of " + one.title();
            Pens pens = Pens.of(one.result().experiment());
            Set<String> hidden = new HashSet<>();
            Chart chart = new Chart(title, CostPlot.of(one.result(), histogram, pens));
            chart.onLegendClick(name -> {
                if (pens.controllers().contains(name) && !hidden.remove(name)) {
                    hidden.add(name);
                }
                chart.show(title, CostPlot.of(one.result(), histogram, pens.hiding(hidden)));
            });
            card.add(ExportMenus.panel(Ui.inline(one.title()), chart.height(200), "comparison-cost-" + one.letter()));
        }
        add(card);
    }

    private static Card probabilities(Compared one, ProbabilityTable.Subject subject) {
        Table table = ProbabilityTable.of(one.result(), subject);
        return ExportMenus.table(
                        new Card(one.title()).hint(table.title() + ". " + table.note()),
                        table,
                        "comparison-probability-" + one.letter())
                .with(new TableView(table.folded(), one.result().experiment()));
    }
}
