package smpclab.results.parts;

import java.util.List;
import java.util.Optional;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Warning;
import smpclab.engine.review.Warnings;
import smpclab.engine.text.Words;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.Background;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** What a reader should know before trusting a result, each with the button that fixes it where they may press it. */
public final class ResultNotices {
    private static final int USUAL_RUNS = 1000;

    private ResultNotices() {}

    public static List<Notice> all(OpenResult shown) {
        return shown.result().warnings().stream()
                .map(warning -> withRemedy(shown, warning))
                .toList();
    }

    /** For the tabs beside the overview, which has the remedy. */
    public static Optional<Notice> uncertified(OpenResult shown) {
        return shown.result().warnings().stream()
                .filter(Warnings::isAboutTheCertificate)
                .findFirst()
                .map(ResultNotices::notice);
    }

    public static Notice noRuns(OpenResult shown) {
        Notice notice = new Notice(
                Tone.NEUTRAL, "Nothing was simulated.", "With no runs there are only the design and the first plans.");
        Tab tab = shown.address().tab();
        shown.viewer()
                .launcher()
                .ifPresent(launcher -> notice.action(
                        Ui.button("Run " + Words.count(USUAL_RUNS, "run"), () -> launcher.runAgain(USUAL_RUNS, tab))));
        return notice;
    }

    public static Notice otherEngine() {
        return new Notice(
                Tone.NEUTRAL,
                "",
                "This result was imported, or made by another version of the lab, so runs that are computed again may"
                        + " differ from it.");
    }

    private static Notice notice(Warning warning) {
        // A message is written to stand alone; after its headline it need not name the design again.
        String text = warning.message().replaceFirst("^The design ", "It ");
        return new Notice(Tone.WARNING, Warnings.headline(warning), text);
    }

    /** A remedy is designed before it is offered, which may take seconds, so its button comes when it is ready. */
    private static Notice withRemedy(OpenResult shown, Warning warning) {
        Notice notice = notice(warning);
        shown.viewer().launcher().ifPresent(launcher -> {
            Experiment submitted = launcher.submitted();
            new Background(shown.viewer().stored().orElseThrow().background())
                    .compute(
                            () -> Warnings.remedies(submitted, shown.result().controllers(), warning),
                            found -> found.forEach(remedy -> notice.action(
                                    Ui.button(remedy.title(), () -> launcher.run(remedy.experiment(), Tab.OVERVIEW)))));
        });
        return notice;
    }
}
