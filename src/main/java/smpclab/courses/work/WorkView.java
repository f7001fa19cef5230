package smpclab.courses.work;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.grading.Attempts;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Worksheet;
import smpclab.courses.grading.WrittenAnswers;
import smpclab.courses.members.Enrolment;
import smpclab.courses.widgets.AttemptTable;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.CourseText;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.grading.Criterion;
import smpclab.grading.Question;
import smpclab.grading.Task;
import smpclab.grading.TaskFigure;
import smpclab.library.Drafts;
import smpclab.library.editor.Editors;
import smpclab.library.editor.ExperimentEditor;
import smpclab.reports.CostUnit;
import smpclab.ui.help.Markdown;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.LinkTabs;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** The task, how it is graded, the attempts so far, the editor with its locks, and the questions. */
@Route(CourseRoutes.ASSIGNMENT + "/:tab?(questions)")
@PermitAll
class WorkView extends CoursePage {
    /** The query parameter with an attempt to go on from. */
    static final String FROM = "from";

    private final transient Attempts attempts;
    private final transient WrittenAnswers answers;
    private final transient Drafts drafts;
    private final transient Editors editors;
    private final Div changed = Ui.div("contents");
    private boolean showsQuestions;
    private QueryParameters address = QueryParameters.empty();

    WorkView(Attempts attempts, WrittenAnswers answers, Drafts drafts, Editors editors) {
        this.answers = answers;
        this.drafts = drafts;
        this.attempts = attempts;
        this.editors = editors;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        Worksheet sheet = attempts.sheet(actor, CourseRoutes.id(event, "id"));
        showsQuestions = event.getRouteParameters().get("tab").isPresent();
        changed.removeAll();
        address = event.getLocation().getQueryParameters();
        show(actor, sheet, address.getSingleParameter(FROM));
    }

    private void show(Actor actor, Worksheet sheet, Optional<String> from) {
        UUID id = sheet.record().assignment().id();
        StudentRecord record = sheet.record();
        Enrolment enrolment = record.assignment().enrolment();

        PageHeader header = header(record.assignment().title())
                .subtitle(CourseText.schedule(record.schedule(), enrolment.zone(), now()));
        removeAll();
        add(
                enrolment.role().isStaff()
                        ? header.parent("Dashboard", CourseRoutes.dashboard(id))
                        : header.parent(enrolment.courseName(), CourseRoutes.course(enrolment.courseId())));
        List<Question> questions = record.assignment().questions();
        if (!questions.isEmpty()) {
            add(new LinkTabs("Parts of the assignment")
                    .tab("Experiment", CourseRoutes.assignment(id), !showsQuestions)
                    .tab("Questions (" + questions.size() + ")", CourseRoutes.questions(id), showsQuestions));
        }
        add(changed);
        AttemptTable.override(record).ifPresent(this::add);
        if (showsQuestions && !questions.isEmpty()) {
            showQuestions(actor, sheet);
            return;
        }
        record.whyCannotSubmit(now()).ifPresent(why -> add(new Notice(Tone.NEUTRAL, "", why)));
        ExperimentEditor editor = editor(actor, sheet);
        Div side = Ui.div("page", criteria(sheet, editor));
        if (!record.attempts().isEmpty()) {
            side.add(new Card("Your attempts")
                    .hint(
                            record.override().isPresent()
                                    ? "The score that the staff set counts."
                                    : "The best one counts."
                                            + record.score()
                                                    .map(score -> " Your score: " + CourseText.score(record) + ".")
                                                    .orElse(""))
                    .with(AttemptTable.of(record)));
        }
        add(Ui.styled(Ui.columns(task(sheet), side), "brief"));

        record.attempts().stream()
                .filter(attempt -> from.equals(Optional.of(attempt.id().toString())))
                .forEach(attempt -> {
                    editor.setTree(ExperimentFile.tree(attempts.carryOver(
                            actor, id, attempts.review(actor, attempt.id()).experiment())));
                    // Otherwise a reload would undo whatever is typed from here on.
                    UI.getCurrent()
                            .getPage()
                            .executeJs("setTimeout(() => history.replaceState(history.state, '', location.pathname))");
                });
        add(editor);
    }

    private void showQuestions(Actor actor, Worksheet sheet) {
        StudentRecord record = sheet.record();
        UUID id = record.assignment().id();
        double penalty = record.schedule().penalty(now());
        record.whyClosed(now())
                .or(() -> Optional.of("The deadline has passed. An answer that you submit or change now loses "
                                + CourseText.percent(penalty) + " of its mark.")
                        .filter(late -> penalty > 0))
                .ifPresent(why -> add(new Notice(Tone.NEUTRAL, "", why)));
        for (Question question : record.assignment().questions()) {
            Predicate<String> submit = text -> {
                boolean isCurrent = isCurrent(actor, sheet);
                if (isCurrent) {
                    answers.submit(actor, id, question.id(), text);
                }
                return isCurrent;
            };
            add(new AnswerCard(drafts, actor, question, submit, () -> attempts.sheet(actor, id)).show(sheet, now()));
        }
    }

    /** Where the lecturer has saved another version, this shows that one. The student's drafts carry their work over. */
    private boolean isCurrent(Actor actor, Worksheet shown) {
        Worksheet latest = attempts.sheet(actor, shown.record().assignment().id());
        if (latest.record().assignment().version()
                == shown.record().assignment().version()) {
            return true;
        }
        changed.removeAll();
        changed.add(
                new Notice(
                        Tone.WARNING,
                        "The lecturer has changed this assignment.",
                        "The page is up to date now, and your work is kept. Nothing was submitted or run: read the task, and try again."));
        show(actor, latest, Optional.empty());
        UI.getCurrent().getPage().executeJs("scrollTo(0, 0)");
        return false;
    }

    private static Card task(Worksheet sheet) {
        Card card = new Card("Your task")
                .with(new Markdown(
                        sheet.instructions().isBlank()
                                ? "Change the experiment below until it meets the criteria."
                                : sheet.instructions(),
                        TaskFigure.byName(sheet.figures())));
        Facts facts = new Facts();
        for (Task.DrawnValue drawn : sheet.values()) {
            String unit = Fields.signal(drawn.path(), ExperimentFile.tree(sheet.start()))
                    .map(Signal::unit)
                    .orElse("");
            facts.fact(
                    Fields.label(drawn.path(), ExperimentFile.tree(sheet.start())),
                    (Numbers.plain(drawn.value()) + " " + unit).strip());
        }
        return sheet.values().isEmpty()
                ? card
                : card.with(Ui.div("stack own-values", Ui.hint("Your own values"), facts));
    }

    private static Card criteria(Worksheet sheet, ExperimentEditor editor) {
        DataTable table = Ui.styled(new DataTable("Criteria"), "marks")
                .columns("Criterion")
                .numbers("Limit", "Points");
        for (Criterion criterion : sheet.criteria()) {
            table.row(
                    MarkTable.name(criterion.title(), criterion.metric()),
                    Ui.span("wraps", CourseText.limit(criterion, CostUnit.of(sheet.start()))),
                    CourseText.points(criterion.points()));
        }
        AssignmentInfo assignment = sheet.record().assignment();
        if (!assignment.questions().isEmpty()) {
            table.row(
                    new Anchor(CourseRoutes.questions(assignment.id()), "Written answers"),
                    Ui.span("wraps", "Marked by the staff"),
                    CourseText.points(
                            Criterion.total(assignment.questions().stream().map(Question::points))));
        }
        Span graded = Ui.span("strong");
        Runnable nameGraded =
                () -> graded.setText(editor.tree().at("/controllers/0/name").stringValue("no name"));
        nameGraded.run();
        editor.addChangeListener(nameGraded);
        List<String> free = sheet.editable().stream()
                .map(path -> Fields.label(path, ExperimentFile.tree(sheet.start())))
                .toList();
        // The few free fields lie among many locked ones, perhaps screens below.
        Button jump = Ui.button("Go to these fields", () -> editor.getElement().executeJs("""
                const free = this.querySelector('.editor-cards :is(vaadin-text-field, vaadin-select):not([readonly])') ?? this;
                for (let fold = free.closest('details'); fold; fold = fold.parentElement.closest('details')) fold.open = true;
                free.scrollIntoView({block: 'center'});
                free.focus({preventScroll: true});"""));
        jump.addThemeVariants(ButtonVariant.SMALL);
        return new Card("How it is graded")
                .hint(
                        "Only your first controller is graded: ",
                        graded,
                        Task.isProgram(sheet.start())
                                ? ". Each attempt draws new noise, which the solution meets too, and counts from your program’s first step. Practice is free."
                                : ". Grading uses hidden noise, the same in every attempt. Practice runs use other noise, so their values differ a little.")
                .with(
                        table,
                        free.isEmpty()
                                ? Ui.hint("Every field is locked.")
                                : Ui.row(Ui.hint("You may change: " + String.join(", ", free) + "."), jump));
    }

    private ExperimentEditor editor(Actor actor, Worksheet sheet) {
        UUID id = sheet.record().assignment().id();
        ObjectNode start = ExperimentFile.tree(sheet.start());
        List<String> editable =
                sheet.editable().stream().map(FieldPath::toString).toList();
        ExperimentEditor editor = editors.experiment(actor, start);
        editor.setEditable(editable);
        editor.resumeDraft("courses/" + id + "/work", address, 0);
        Button practise = Ui.button(
                "Practise",
                () -> editor.validated()
                        .filter(valid -> isCurrent(actor, sheet))
                        .ifPresent(experiment -> {
                            try {
                                CourseRoutes.open(CourseRoutes.practice(id, attempts.practise(actor, id, experiment)));
                            } catch (InvalidInputException refused) {
                                editor.showProblems(refused.problems());
                            }
                        }));
        Button submit = Ui.mainButton(
                "Submit",
                () -> editor.validated()
                        .filter(valid -> isCurrent(actor, sheet))
                        .ifPresent(experiment -> SubmitDialog.open(
                                attempts, actor, id, experiment, now(), () -> isCurrent(actor, sheet))));
        submit.setEnabled(sheet.record().whyCannotSubmit(now()).isEmpty());
        editor.addActions(practise, submit);
        return editor;
    }
}
