package smpclab.archive.views;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.archive.Verification;
import smpclab.archive.Verifications;
import smpclab.jobs.JobWatch;
import smpclab.results.parts.JobProgressBar;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Says what the latest check of a result found, and follows one that is under way. */
final class VerificationNotice extends Div {
    private final transient Verifications verifications;
    private final transient JobWatch watch;
    private final transient Actor actor;
    private final UUID id;

    VerificationNotice(Verifications verifications, JobWatch watch, Actor actor, UUID id) {
        this.verifications = verifications;
        this.watch = watch;
        this.actor = actor;
        this.id = id;
        show();
    }

    void start() {
        verifications.start(actor, id);
        show();
    }

    private void show() {
        Optional<Verification> check = verifications.latest(actor, id);
        removeAll();
        setVisible(check.isPresent());
        check.map(this::notice).ifPresent(this::add);
    }

    private Component notice(Verification check) {
        Moment when = new Moment(check.checkedAt());
        return switch (check.outcome()) {
            case RUNNING -> running(Objects.requireNonNull(check.rerun()));
            case SAME ->
                new Notice(
                        Tone.GOOD,
                        "Verified.",
                        "It was run again ",
                        when,
                        ", and it gave the same numbers, "
                                + (check.finding().isEmpty() ? "to the last digit" : check.finding()) + ".");
            case DIFFERENT ->
                new Notice(
                        Tone.BAD,
                        "The numbers differ.",
                        "It was run again ",
                        when,
                        ". The first difference: " + check.finding());
            case CORRECTED ->
                new Notice(
                        Tone.WARNING,
                        "This version corrects these numbers.",
                        check.finding(),
                        " Run it again before you use it.");
            case UNWARNED ->
                new Notice(Tone.WARNING, "The numbers agree, but this version warns of more.", check.finding());
            case FAILED -> new Notice(Tone.WARNING, "It could not be run again.", check.finding());
        };
    }

    private Component running(UUID rerun) {
        JobProgressBar progress = new JobProgressBar(watch, rerun, status -> {
            if (status.state().ended()) {
                show();
            }
        });
        return Ui.stack(
                new Notice(Tone.NEUTRAL, "Verifying.", "The experiment is being run again.")
                        .action(Ui.button("Stop", () -> {
                            verifications.cancel(actor, id);
                            show();
                        })),
                progress);
    }
}
