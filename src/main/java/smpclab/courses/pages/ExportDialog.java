package smpclab.courses.pages;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.gradebook.GradeWarning;
import smpclab.courses.gradebook.Gradebook;
import smpclab.courses.gradebook.GradebookFormat;
import smpclab.engine.text.Words;
import smpclab.ui.widgets.DownloadLink;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Says what a gradebook's file holds and lacks before it is downloaded. */
final class ExportDialog extends Dialog {
    private final GradebookFormat layout;
    private final transient Supplier<Gradebook> latest;
    private final Div warnings = Ui.div("stack");

    /** The download asks for the gradebook anew, so that it holds the latest grades and checks the caller again. */
    ExportDialog(GradebookFormat layout, Supplier<Gradebook> latest) {
        this.layout = layout;
        this.latest = latest;
        Select<Optional<AssignmentInfo>> choice = new Select<>();
        choice.setLabel("Assignments");
        choice.setItems(Stream.concat(
                        Stream.of(Optional.<AssignmentInfo>empty()),
                        latest.get().columns().stream().map(column -> Optional.of(column.assignment())))
                .toList());
        choice.setItemLabelGenerator(chosen -> chosen.map(AssignmentInfo::title).orElse("All"));
        choice.addValueChangeListener(change -> show(change.getValue()));
        choice.setValue(Optional.empty());
        setHeaderTitle("Export: " + layout.title());
        setWidth("38rem");
        add(Ui.div("stack course-form", choice, warnings));
    }

    private void show(Optional<AssignmentInfo> chosen) {
        Supplier<Gradebook> exported =
                () -> chosen.map(one -> latest.get().only(one.id())).orElseGet(latest);
        Gradebook book = exported.get();
        warnings.removeAll();
        getFooter().removeAll();
        getFooter().add(Ui.button("Close", this::close));
        Optional<GradeWarning> refusal = layout.refusal(book);
        if (refusal.isPresent()) {
            warnings.add(
                    new Notice(Tone.BAD, refusal.get().headline(), refusal.get().details()));
            return;
        }
        layout.warnings(book)
                .forEach(warning -> warnings.add(new Notice(Tone.WARNING, warning.headline(), warning.details())));
        boolean isZip = layout.needsSeveralFiles(book);
        if (layout != GradebookFormat.PLAIN) {
            warnings.add(Ui.hint(
                    "Students and assignments with no score are left out, so that the import removes no grade of theirs."
                            + (isZip
                                    ? " That takes a file for each assignment: unpack the zip archive, and import them one by one."
                                    : "")));
        }
        String name = book.enrolment().courseName()
                + chosen.map(one -> " " + one.title()).orElse("");
        String file = DownloadLink.stem(name) + "-" + Words.keyword(layout) + (isZip ? ".zip" : ".csv");
        getFooter()
                .add(Ui.styled(
                        new DownloadLink(
                                "Download",
                                file,
                                isZip ? "application/zip" : "text/csv",
                                out -> out.write(
                                        isZip ? layout.writeEach(exported.get()) : layout.write(exported.get()))),
                        "button primary"));
    }
}
