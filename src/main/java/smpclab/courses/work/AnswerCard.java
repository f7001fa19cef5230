package smpclab.courses.work;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import smpclab.accounts.Actor;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Worksheet;
import smpclab.courses.grading.WrittenAnswer;
import smpclab.courses.widgets.CourseText;
import smpclab.courses.widgets.FieldErrors;
import smpclab.courses.widgets.MarkedAnswer;
import smpclab.grading.Question;
import smpclab.grading.TaskFigure;
import smpclab.library.Drafts;
import smpclab.library.OpenDraft;
import smpclab.ui.help.Markdown;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** One question, with the field in which a student answers it. What they type is kept as a draft until they submit it. */
final class AnswerCard extends Div {
    private final transient Drafts drafts;
    private final transient Actor actor;
    private final transient Question question;
    private final transient Predicate<String> submit;
    private final transient Supplier<Worksheet> latest;

    /** Submitting says whether the answer was taken. */
    AnswerCard(Drafts drafts, Actor actor, Question question, Predicate<String> submit, Supplier<Worksheet> latest) {
        this.drafts = drafts;
        this.actor = actor;
        this.question = question;
        this.submit = submit;
        this.latest = latest;
    }

    AnswerCard show(Worksheet sheet, Instant now) {
        StudentRecord record = sheet.record();
        int number = record.assignment().questions().indexOf(question) + 1;
        Card card = new Card("Question " + number)
                .hint(CourseText.points(question.points()) + (question.points() == 1 ? " point" : " points"))
                .with(new Markdown(question.text(), TaskFigure.byName(sheet.figures())));
        Optional<WrittenAnswer> answer = record.answer(question);
        boolean isFinal = answer.map(WrittenAnswer::mark).isPresent()
                || record.whyClosed(now).isPresent();
        if (answer.isPresent() && isFinal) {
            card.with(new MarkedAnswer(record, answer.get()));
        } else {
            card.with(form(record, "Your answer to question " + number, now));
        }
        removeAll();
        add(card);
        return this;
    }

    private Component form(StudentRecord record, String label, Instant now) {
        OpenDraft draft = drafts.latest(actor, "courses/" + record.assignment().id() + "/answer/" + question.id());
        Optional<WrittenAnswer> answer = record.answer(question);
        String submitted = answer.map(WrittenAnswer::text).orElse("");
        FieldErrors errors = new FieldErrors();
        TextArea text = errors.at("text", new TextArea(label, draft.content().orElse(submitted), ""));
        text.setHelperText("Markdown. Put formulas between dollar signs: $u = Kx$.");
        text.setMinRows(4);
        text.setValueChangeMode(ValueChangeMode.LAZY);
        Markdown preview = Ui.styled(new Markdown(""), "answer");
        Div status = Ui.row();
        Runnable update = () -> {
            preview.setSource(text.getValue());
            preview.setVisible(!text.getValue().isBlank());
            status.removeAll();
            answer.ifPresent(last -> status.add(Ui.hint("Submitted "
                    + CourseText.time(
                            last.submittedAt(), record.assignment().enrolment().zone())
                    + ". You can change it until it is marked.")));
            if (!text.getValue().strip().equals(submitted)) {
                status.add(Ui.badge("This text is not submitted yet", Tone.WARNING));
            }
        };
        update.run();
        text.addValueChangeListener(change -> {
            draft.write(record.assignment().title(), change.getValue().replace("\0", ""));
            update.run();
        });

        Button send = Ui.button(
                "Submit answer",
                () -> errors.attempt(() -> {
                    if (submit.test(text.getValue())) {
                        draft.discard();
                        show(latest.get(), now);
                    }
                }));
        send.setEnabled(record.whyClosed(now).isEmpty());
        return Ui.div("stack course-form", text, preview, Ui.row(send, status));
    }
}
