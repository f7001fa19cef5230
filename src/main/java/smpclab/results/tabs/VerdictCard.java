package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.Violations;
import smpclab.engine.study.Computations;
import smpclab.engine.study.NoiseSearch;
import smpclab.engine.text.Words;
import smpclab.reports.Conclusion;
import smpclab.reports.DesignTables;
import smpclab.reports.InputDifferences;
import smpclab.reports.Outcomes;
import smpclab.reports.ResultTables;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.ResultNotices;
import smpclab.results.state.Launcher;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.Background;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The answer in a sentence, the figures behind it, and all that a reader should know before trusting it. */
final class VerdictCard {
    private static final String PAIRED = "paired difference";

    private VerdictCard() {}

    static Card of(OpenResult shown) {
        Result result = shown.result();
        Conclusion verdict = Conclusion.of(result);
        Table table = result.experiment().simulation().runs() == 0
                ? DesignTables.plans(result)
                : ResultTables.summary(result);
        Card card = Ui.styled(new Card(verdict.headline()), "verdict").hint(explained(verdict.detail()));
        ExportMenus.table(card, table, shown.stem(table.id())).with(shown.view(table));
        for (ControllerResult controller : result.controllers()) {
            if (controller.reason() != null) {
                card.add(infeasible(shown, controller.name(), controller.reason()));
            }
        }
        for (ControllerResult controller : result.controllers()) {
            Violations violations = controller.violations();
            if (violations != null && violations.note() != null) {
                card.add(new Notice(Tone.NEUTRAL, controller.name() + " passed an input limit.", violations.note()));
            }
        }
        InputDifferences.of(result)
                .filter(InputDifferences::needsMoreNoise)
                .filter(pair -> !Outcomes.limitedSides(result).isEmpty()
                        && result.experiment().simulation().recorded() == null)
                .ifPresent(pair ->
                        shown.viewer().launcher().ifPresent(launcher -> card.add(noiseSearch(shown, launcher, pair))));
        ResultNotices.all(shown).forEach(card::add);
        if (result.experiment().simulation().runs() == 0) {
            card.add(ResultNotices.noRuns(shown));
        }
        if (!result.sweep().isEmpty()) {
            card.add(new Notice(
                            Tone.NEUTRAL,
                            "",
                            "This is the experiment as it was written. Its sweep has "
                                    + Words.count(result.sweep().size(), "point") + ".")
                    .action(Ui.linkButton("See the sweep", shown.address().href(Tab.SWEEP))));
        }
        if (result.comparisons().size() > 1) {
            Table pairs = ResultTables.comparisons(result);
            Div header = Ui.div("card-header", Ui.hint(pairs.note()), ExportMenus.menu(pairs, shown.stem(pairs.id())));
            card.add(new Fold("Each pair of controllers", header, shown.view(pairs)));
        }
        return card;
    }

    private static Notice noiseSearch(OpenResult shown, Launcher launcher, InputDifferences pair) {
        Span outcome = new Span();
        outcome.getElement().setAttribute("role", "status");
        Background background =
                new Background(shown.viewer().stored().orElseThrow().background());
        Button search = new Button("Raise the noise until they differ");
        search.setDisableOnClick(true);
        search.addClickListener(click -> {
            Experiment experiment = launcher.submitted();
            outcome.setText(" Searching…");
            background.compute(
                    () -> Computations.run(new NoiseSearch(NoiseSearch.pair(
                            experiment, pair.a().name(), pair.b().name()))),
                    found -> {
                        outcome.setText(found.isEmpty() ? " No level of noise made them differ in most runs." : "");
                        search.setEnabled(found.isPresent());
                        if (search.isAttached()) {
                            found.ifPresent(sweep -> launcher.run(sweep, Tab.SWEEP));
                        }
                    });
        });
        return new Notice(
                        Tone.NEUTRAL,
                        "Where do the schemes differ?",
                        "Stronger noise pushes runs to states that have no plan. A sweep shows the cost and the violations on the way there.",
                        outcome)
                .action(search);
    }

    private static Component explained(String detail) {
        int at = detail.indexOf(PAIRED);
        return at < 0
                ? new Span(detail)
                : Ui.inline(
                        detail.substring(0, at),
                        Glossary.PAIRED_DIFFERENCE.term(PAIRED),
                        detail.substring(at + PAIRED.length()));
    }

    private static Notice infeasible(OpenResult shown, String controller, String reason) {
        Notice notice = new Notice(Tone.NEUTRAL, controller + " is infeasible.", reason);
        boolean hasMap = shown.viewer().launcher().isPresent()
                && shown.plant().stateCount() > 1
                && shown.experiment().controllers().stream()
                        .anyMatch(spec -> spec.name().equals(controller)
                                && spec.scheme().start() == Scheme.Start.MEASURED_OR_PREDICTED);
        return hasMap
                ? notice.action(
                        Ui.linkButton("See where it can start", shown.address().href(Tab.FEASIBILITY)))
                : notice;
    }
}
