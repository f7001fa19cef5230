package smpclab.results.tabs;

import com.vaadin.flow.component.html.Span;
import java.util.Objects;
import java.util.Optional;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.result.Result;
import smpclab.engine.review.Remedy;
import smpclab.reports.Conclusion;
import smpclab.reports.EqualRiskOffer;
import smpclab.reports.InputDifferences;
import smpclab.reports.Outcomes;
import smpclab.reports.RiskWords;
import smpclab.results.parts.Baselines;
import smpclab.results.parts.NoiseSearchButton;
import smpclab.results.parts.RunTime;
import smpclab.results.state.Launcher;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The experiments that a verdict suggests, each behind a button. */
final class NextSteps {
    private NextSteps() {}

    /** Where the cheaper controller is the riskier one: the same controllers, tuned to one risk. */
    static Optional<Notice> afterTrade(OpenResult shown, Launcher launcher, Conclusion verdict) {
        return verdict.trade()
                .flatMap(trade -> EqualRiskOffer.of(launcher.submitted(), trade))
                .map(tuned -> {
                    CalibrationSpec target = Objects.requireNonNull(tuned.calibration());
                    boolean tunesAll = tuned.tunedControllers().size()
                            == tuned.controllers().size();
                    return new Notice(
                                    Tone.NEUTRAL,
                                    "The risks differ.",
                                    "The lab can tune the margins until a limit is broken "
                                            + RiskWords.when(target.measure(), target.risk())
                                            + ", and compare the costs there. "
                                            + (tunesAll ? "" : "A controller with no margins keeps its own risk. ")
                                            + RunTime.sentence(shown, tuned))
                            .action(Ui.button("Compare at equal risk", () -> launcher.run(tuned, Tab.OVERVIEW)));
                });
    }

    /** Where two schemes act alike: others beside them, or noise that parts them. */
    static Optional<Notice> afterTie(OpenResult shown, Launcher launcher, Conclusion verdict) {
        Result result = shown.result();
        return InputDifferences.of(result)
                .filter(pair -> (verdict.isTie() && verdict.trade().isEmpty()) || pair.needsMoreNoise())
                .filter(pair -> !result.experiment().hasExternalController()
                        && result.experiment().calibration() == null)
                .flatMap(pair -> {
                    Optional<Remedy> baselines =
                            Baselines.added(launcher.submitted(), pair.a().name());
                    boolean canPart = pair.needsMoreNoise()
                            && !Outcomes.limitedSides(result).isEmpty()
                            && result.experiment().simulation().recorded() == null;
                    Span outcome = new Span();
                    outcome.getElement().setAttribute("role", "status");
                    Notice notice = new Notice(
                            Tone.NEUTRAL,
                            "These schemes act alike here.",
                            baselines.isPresent()
                                    ? "Other controllers show what their margins and their feedback are worth. "
                                    : "",
                            canPart ? "Stronger noise pushes runs to states that have no plan." : "",
                            outcome);
                    baselines.ifPresent(more -> notice.action(
                            Ui.button(more.title(), () -> launcher.run(more.experiment(), Tab.OVERVIEW))));
                    if (canPart) {
                        notice.action(new NoiseSearchButton(
                                launcher, shown.viewer().stored().orElseThrow().watch(), pair, outcome));
                    }
                    return baselines.isPresent() || canPart ? Optional.of(notice) : Optional.empty();
                });
    }
}
