package smpclab.library.review;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Check;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Warning;
import smpclab.engine.review.Remedies;
import smpclab.engine.review.Remedy;
import smpclab.engine.review.Warnings;
import smpclab.formats.ExperimentFile;
import smpclab.library.form.Form;
import smpclab.library.form.Messages;
import smpclab.ui.Background;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The live review of an experiment. It is computed in the background, and one of an older form is cancelled. */
public final class ReviewPanel extends Composite<Card> {

    /** A notice's place for buttons, and the search for the remedies that go there. */
    private record RemedySearch(Div buttons, Supplier<List<Remedy>> remedies) {}

    private final Background background;
    private final Form form;
    private final Consumer<Review> onReview;
    private final Span verdict = new Span("Designing…");
    private final Div notices = Ui.div("contents");
    private final TubePicture picture = new TubePicture();
    private final Div details = Ui.div("contents");
    private final PolePicture poles = new PolePicture();
    private final Card card;
    private @Nullable Experiment latest;
    /** Of the work for {@link #latest}. */
    private AtomicBoolean cancelled = new AtomicBoolean();

    private Review.@Nullable Designed shown;

    public ReviewPanel(Reviewer reviewer, Form form, Consumer<Review> onReview) {
        background = reviewer.forOneEditor();
        this.form = form;
        this.onReview = onReview;
        card = Ui.styled(new Card("Design review").hint(verdict).with(notices, picture, details, poles), "review");
        card.addAttachListener(attach -> review(latest));
        card.addDetachListener(detach -> cancelled.set(true));
    }

    @Override
    protected Card initContent() {
        return card;
    }

    /** The latest design that there was. */
    public Optional<DesignSummary> design() {
        return Optional.ofNullable(shown).map(Review.Designed::summary);
    }

    /** Starts a review; with null, says that the form must be fixed first. */
    public void review(@Nullable Experiment experiment) {
        cancelled.set(true);
        cancelled = new AtomicBoolean();
        latest = experiment;
        card.getElement()
                .setAttribute(
                        "aria-busy",
                        String.valueOf(experiment != null && form.placeholders().isEmpty()));
        notices.setEnabled(false);
        if (experiment == null) {
            pause("Fix the errors in the form to see this.");
        } else if (!form.placeholders().isEmpty()) {

            pause("Type or accept the marked values to see this.");
        } else if (card.isAttached()) {
            Review.Designed earlier = shown;
            compute(() -> Review.of(experiment, earlier), review -> {
                if (experiment.equals(latest) && form.placeholders().isEmpty()) {
                    show(review);
                }
            });
        }
    }

    /** The next change of the form ends the work, and so does leaving the page. */
    private <T> void compute(Supplier<T> work, Consumer<T> show) {
        AtomicBoolean flag = cancelled;
        background.compute(() -> Cancellation.unless(flag::get, work), show);
    }

    private void pause(String reason) {
        verdict.setText(reason);
        notices.removeAll();
        details.removeAll();
        card.addClassName("stale");
    }

    private void show(Review review) {
        card.getElement().setAttribute("aria-busy", "false");
        if (review instanceof Review.Designed designed) {
            show(designed);
        } else {
            pause("No controller can be designed for this.");
        }
        onReview.accept(review);
    }

    private void show(Review.Designed review) {
        shown = review;
        card.removeClassName("stale");
        verdict.removeAll();
        verdict.add(ReviewLines.verdict(review));
        picture.show(review);
        poles.show(review.design());
        details.removeAll();
        if (!review.checks().isEmpty()) {
            details.add(new H3("Checks"), ReviewLines.checks(review.checks()));
        }
        details.add(
                new H3("At the start"),
                ReviewLines.starts(review),
                ReviewLines.operatingPoint(review.experiment().plant()),
                ReviewLines.work(review));
        showNotices(review);
    }

    private void showNotices(Review.Designed review) {
        Experiment experiment = review.experiment();
        List<RemedySearch> wanted = new ArrayList<>();
        notices.removeAll();
        notices.setEnabled(true);
        for (Check check : review.checks()) {
            if (!check.holds()) {
                wanted.add(notice(
                        "The " + check.name() + " check fails.",
                        check.message(),
                        () -> Remedies.of(experiment, review.design(), check)));
            }
        }
        for (Warning warning : review.firstPlans().warnings()) {
            if (!warning.code().equals(Warnings.UNCERTIFIED_DESIGN)) {
                wanted.add(notice(
                        Warnings.headline(warning),
                        warning.message(),
                        () -> Warnings.remedies(experiment, review.firstPlans().controllers(), warning)));
            }
        }
        findRemedies(wanted);
    }

    private RemedySearch notice(String headline, String message, Supplier<List<Remedy>> remedies) {
        Div buttons = Ui.div("remedies", Ui.span("hint", "Looking for a remedy…"));
        notices.add(new Notice(Tone.WARNING, headline, Messages.withLabels(message, form.tree())).action(buttons));
        return new RemedySearch(buttons, remedies);
    }

    /** Each remedy is tried out before it is offered, so they come one notice at a time, and a change ends the search. */
    private void findRemedies(List<RemedySearch> wanted) {
        if (wanted.isEmpty()) {
            return;
        }
        compute(wanted.getFirst().remedies(), remedies -> {
            Div buttons = wanted.getFirst().buttons();
            if (buttons.isAttached() && notices.isEnabled()) {
                buttons.removeAll();
                remedies.stream()
                        .filter(remedy -> form.locks().allow(form.tree(), ExperimentFile.tree(remedy.experiment())))
                        .forEach(remedy -> buttons.add(button(remedy)));
                findRemedies(wanted.subList(1, wanted.size()));
            }
        });
    }

    private Component button(Remedy remedy) {
        // Here a remedy only changes the form.
        String title = remedy.title().replaceFirst("^Run ", "Put ");
        Button button = Ui.button(title, () -> form.replace(ExperimentFile.tree(remedy.experiment())));
        button.addThemeVariants(ButtonVariant.SMALL);
        return button;
    }
}
