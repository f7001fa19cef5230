package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.Violations;
import smpclab.engine.text.Words;
import smpclab.reports.Conclusion;
import smpclab.reports.DesignTables;
import smpclab.reports.ResultTables;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.ResultNotices;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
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

    /** @param isOfPaper whether the settings are a paper's own, so that the warnings about them are folded */
    static Card of(OpenResult shown, boolean isOfPaper) {
        Result result = shown.result();
        Conclusion verdict = Conclusion.of(result);
        Table table = result.experiment().simulation().runs() == 0
                ? DesignTables.plans(result)
                : ResultTables.summary(result);
        Card card = Ui.styled(new Card(verdict.headline().replace(" %", "\u00a0%")), "verdict")
                .hint(explained(verdict.detail()));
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
        EquationCards.truePlant(shown).ifPresent(card::add);
        shown.viewer()
                .launcher()
                .flatMap(launcher -> NextSteps.afterTrade(shown, launcher, verdict))
                .ifPresent(card::add);
        CalibrationCards.moreRuns(shown).ifPresent(card::add);
        List<Notice> warnings = ResultNotices.all(shown);
        if (isOfPaper && !warnings.isEmpty()) {
            card.add(new Fold(
                    Words.count(warnings.size(), "warning") + " about the paper's settings",
                    warnings.toArray(Component[]::new)));
        } else {
            warnings.forEach(card::add);
        }
        shown.viewer()
                .launcher()
                .flatMap(launcher -> NextSteps.afterTie(shown, launcher, verdict))
                .ifPresent(card::add);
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
                        .anyMatch(spec ->
                                spec.name().equals(controller) && spec.scheme().fallsBack());
        return hasMap
                ? notice.action(
                        Ui.linkButton("See where it can start", shown.address().href(Tab.FEASIBILITY)))
                : notice;
    }
}
