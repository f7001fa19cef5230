package smpclab.archive.views;

import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import java.util.List;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.archive.Archive;
import smpclab.archive.Labels;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.ui.help.Markdown;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Edits a result's name, tags and notes. Whatever goes wrong, what was typed stays. */
final class LabelsDialog extends Dialog implements BeforeLeaveObserver {
    private final TextField name = new TextField("Name");
    private final TextField tags = new TextField("Tags");
    private final TextArea notes = new TextArea("Notes");
    private final Div conflict = Ui.div("contents");
    private final transient List<String> givenTags;
    private boolean edited;
    private long version;

    LabelsDialog(Archive archive, Jobs jobs, Actor actor, UUID id, Runnable saved) {
        Job job = jobs.get(actor, id);
        version = job.version();
        givenTags = job.tags();
        name.setValue(job.name());
        tags.setValue(String.join(", ", givenTags));
        tags.setHelperText("Separated by commas.");
        notes.setValue(job.notes());
        notes.setHelperText("Markdown, with formulas such as $\\varepsilon = 0.1$.");
        notes.setMinRows(6);
        Markdown preview = new Markdown(job.notes());
        notes.setValueChangeMode(ValueChangeMode.LAZY);
        notes.addValueChangeListener(typed ->
                preview.setSource(typed.getValue().length() <= Labels.MAX_NOTES_LENGTH ? typed.getValue() : ""));
        name.setManualValidation(true);
        tags.setManualValidation(true);
        notes.setManualValidation(true);
        setHeaderTitle("Name, tags and notes");
        setWidth("640px");
        setCloseOnOutsideClick(false);
        addDialogCloseActionListener(escape -> closeUnlessKept(() -> {}, () -> {}));
        Div form = Ui.styled(Ui.stack(conflict, name, tags, notes, preview), "asks-before-unload");
        // The fields send their text only after a pause, which Escape does not wait for.
        form.getElement()
                .addEventListener("input", typed -> edited = true)
                .setFilter("!element.matches('[data-typed]')");
        add(form);
        getFooter().add(Ui.button("Cancel", () -> closeUnlessKept(() -> {}, () -> {})), Ui.mainButton("Save", () -> {
            List.of(name, tags, notes).forEach(field -> field.setInvalid(false));
            try {
                archive.label(actor, id, version, new Labels(name.getValue(), typedTags(), notes.getValue()));
                close();
                saved.run();
            } catch (InvalidInputException refused) {
                refused.problems().forEach(this::mark);
            } catch (ConflictException newer) {
                showNewer(jobs.get(actor, id));
            }
        }));
    }

    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (isOpened() && edited) {
            BeforeLeaveEvent.ContinueNavigationAction navigation = event.postpone();
            closeUnlessKept(navigation::proceed, navigation::cancel);
        }
    }

    /** Asks first where something was typed. */
    private void closeUnlessKept(Runnable ifDiscarded, Runnable ifKept) {
        if (!edited) {
            close();
            return;
        }
        var question = new ConfirmDialog(
                "Discard your changes?",
                "What you typed has not been saved.",
                "Discard",
                discard -> {
                    close();
                    ifDiscarded.run();
                },
                "Keep editing",
                keep -> ifKept.run());
        question.setConfirmButtonTheme("primary error");
        question.open();
    }

    /** A tag from a file may hold a comma, and stays whole while the field is left alone. */
    private List<String> typedTags() {
        return tags.getValue().equals(String.join(", ", givenTags))
                ? givenTags
                : List.of(tags.getValue().split(",", -1));
    }

    private void mark(Problem problem) {
        HasValidation field =
                problem.path().equals("name") ? name : problem.path().equals("notes") ? notes : tags;
        field.setErrorMessage(problem.message());
        field.setInvalid(true);
    }

    private void showNewer(Job newer) {
        version = newer.version();
        TextArea theirs = new TextArea("The newer version");
        theirs.setValue(newer.name() + "\n" + String.join(", ", newer.tags()) + "\n\n" + newer.notes());
        theirs.setReadOnly(true);
        conflict.removeAll();
        conflict.add(
                new Notice(
                        Tone.WARNING,
                        "Not saved: this was changed meanwhile.",
                        "Take what you want from the newer version. Saving again replaces it with yours."),
                theirs);
    }
}
