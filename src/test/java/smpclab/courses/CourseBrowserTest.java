package smpclab.courses;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.grading.OwnControllerTest;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.grading.Assignment;
import smpclab.grading.AssignmentFile;
import smpclab.grading.Question;
import smpclab.grading.Samples;
import smpclab.grading.TaskFigure;
import smpclab.grading.Templates;
import smpclab.grading.Variant;
import smpclab.jobs.external.Program;

class CourseBrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)> \"&\" $x$";
    private static final String COURSE = "Control " + MARKUP;
    private static final String STUDENT = "=1+1 " + MARKUP;
    private static final String TITLE = "Respect the actuator";
    private static final String ROSTER = """
            Student,ID,SIS User ID,SIS Login ID,Section
                Points Possible,,,,
            "One, Student",101,00123,one@example.org,A
            "Two, Student",102,00456,two@example.org,A
            "Student, Test",999,,4c96f8db,A
            """;

    private final TestUser lecturer = TestUsers.create("lecturer");

    @Test
    void fromANewCourseThroughAFailedAndAPassedAttemptToTheGradebook() {
        try (Browser staff = Browser.open().signIn(lecturer.username(), lecturer.password());
                Browser student = Browser.open()) {
            String course = createCourse(staff);
            String dashboard = publishAssignment(staff);
            staff.visit(course + "/people");
            join(student, field(staff, "Join link").inputValue());
            failAndThenPass(student);

            staff.visit(dashboard);
            assertThat(staff.table("Students"))
                    .singleElement()
                    .satisfies(row -> assertThat(row).startsWith(STUDENT).endsWith("2", "10 / 14"));
            assertPlain(staff);
            staff.visit(course + "/gradebook");
            assertPlain(staff);
            assertThat(export(staff, "Plain CSV"))
                    .last()
                    .asString()
                    .startsWith("\"'=1+1 <img")
                    .endsWith(",10,10");

            importRoster(staff, course);
            staff.visit(course + "/gradebook");
            assertThat(export(staff, "Canvas"))
                    .containsExactly(
                            "\"Student\",\"ID\",\"SIS User ID\",\"SIS Login ID\",\"Section\",\"" + TITLE + "\"",
                            "\"Points Possible\",,,,,14",
                            "\"One, Student\",\"101\",\"00123\",\"one@example.org\",\"A\",10");
        }
    }

    @Test
    void aRosterFromExcelOnWindowsAsksWhichSpellingIsRight() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        byte[] file = "Name;Email\r\nJiří Dvořák;j@example.org\r\n".getBytes(Charset.forName("windows-1250"));
        try (Browser staff = Browser.open().signIn(lecturer.username(), lecturer.password())) {
            Page page = staff.visit("courses/" + room.id() + "/people");
            page.locator("vaadin-upload input[type=file]")
                    .setInputFiles(new FilePayload("class.csv", "text/csv", file));
            page.getByLabel("Central European: Jiří, Dvořák").check();

            staff.button("Continue").click();

            assertThat(staff.table("Roster preview")).map(List::getFirst).containsExactly("Jiří Dvořák");
        }
    }

    @Test
    void anAssignmentIsWrittenInFormsAndItsDraftOutlastsAReload() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        try (Browser staff = Browser.open().signIn(lecturer.username(), lecturer.password())) {
            Page page = staff.visit("courses/" + room.id() + "/new-assignment");
            upload(staff, "experiment.json", ExperimentFile.write(Classroom.FAILING));
            field(staff, "Title").fill(MARKUP);
            field(staff, "Instructions").fill("Keep $|u| \\le 10$.");
            page.locator(".prose .katex").waitFor();
            upload(
                    staff,
                    "my plant.svg",
                    "<svg xmlns='http://www.w3.org/2000/svg' width='40' height='30'><script>alert(1)</script></svg>");
            assertThat(page.locator(".prose img")).hasJSProperty("naturalWidth", 40);
            assertPlain(staff);

            staff.link("Fields and variants").click();
            field(staff, "The whole design").check();
            assertThat(field(staff, "Risk ε")).isDisabled();
            assertThat(field(staff, "Risk ε")).isChecked();
            field(staff, "The whole design").uncheck();
            assertThat(field(staff, "Risk ε")).not().isChecked();
            staff.button("Add a variant").click();
            field(staff, "To").fill("minus forty");
            staff.button("Save and check").click();
            assertThat(page.getByText("Type a number, such as 2.5.").first()).isVisible();
            page.reload();
            assertThat(field(staff, "To")).hasValue("minus forty");
            field(staff, "To").fill("1,400");
            field(staff, "To").press("Enter");
            assertThat(field(staff, "To")).hasValue("1400");
            field(staff, "To").fill("-39,5");
            assertPlain(staff);

            staff.link("Solution").click();
            chooseHardFirstInput(staff);
            staff.link("Criteria").click();
            field(staff, "At most").nth(1).fill("1.5");
            field(staff, "No points from").nth(1).fill("20");
            staff.button("Add a criterion").click();
            page.locator("[aria-label='criterion 4'] vaadin-select-value-button")
                    .first()
                    .click();
            page.getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName("A required setting"))
                    .click();
            field(staff, "MS-SMPC").check();
            assertPlain(staff);
            staff.link("Questions").click();
            staff.button("Add a question").click();
            field(staff, "Question, in Markdown with $formulas$").fill("Why?");
            assertPlain(staff);
            staff.button("Save and check").click();
            assertThat(page.getByText("It passes.")).isVisible();

            staff.openMenu("More");
            Assignment exported = AssignmentFile.read(staff.download(staff.link("Export, with its solution")));
            assertThat(exported.title()).isEqualTo(MARKUP);
            assertThat(exported.editable()).map(FieldPath::toString).containsExactly("design.horizon", "controllers");
            assertThat(exported.variants())
                    .containsExactly(new Variant(FieldPath.parse("simulation.x0[0]"), -42, -39.5));
            assertThat(exported.criteria().get(1).bound()).isEqualTo(0.015);
            assertThat(exported.criteria().get(1).zeroAt()).isEqualTo(0.2);
            assertThat(exported.criteria().getLast().setting().required()).isEqualTo("ms-smpc");
            assertThat(exported.questions()).map(Question::text).containsExactly("Why?");
            assertThat(exported.figures()).map(TaskFigure::name).containsExactly("my-plant.svg");
            assertThat(exported.solution().propertyNames()).containsExactly("controllers");
        }
    }

    @Test
    void theStaffCommentOverrideAndExtendAndTheStudentSeesIt() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        Actor learner = room.newStudent(STUDENT, "");
        UUID id = room.publish(new AssignmentSchedule(null, Instant.parse("2020-03-01T12:00:00Z"), 1, 10.0));
        UUID attempt = room.attempt(learner, id, Classroom.FAILING).id();
        try (Browser staff = Browser.open().signIn(lecturer.username(), lecturer.password());
                Browser student = Browser.open().signIn(learner.username(), TestUsers.PASSWORD)) {
            staff.visit("courses/attempts/" + attempt);
            assertThat(staff.heading("0 / 10 points")).isVisible();
            field(staff, "Comment").fill("See " + MARKUP);
            staff.button("Add comment").click();
            staff.page().locator(".comment").waitFor();
            staff.link("Score and extension").click();
            staff.button("Grant").click();
            field(staff, "Due").fill("2090-07-01");
            field(staff, "Due").press("Enter");
            staff.settle();
            field(staff, "Due, time of day").fill("5pm");
            staff.button("Save").click();
            assertThat(staff.heading("Score: 4 / 10")).isVisible();
            staff.button("Override").click();
            field(staff, "Score").fill("5,5");
            field(staff, "Reason, which the student sees").fill(MARKUP);
            staff.button("Save").click();
            assertThat(staff.heading("Score: 5.5 / 10")).isVisible();
            assertPlain(staff);
            staff.button("Override").click();
            assertThat(field(staff, "Score")).hasValue("5.5");
            staff.button("Cancel").click();

            student.visit("courses");
            student.link("New comment on attempt 1").click();
            assertThat(student.page().locator(".comment")).containsText("See <img src=x");
            assertThat(student.page().getByText("set the score to 5.5 / 10")).isVisible();
            assertPlain(student);
            field(student, "Comment").fill("Thank you");
            student.button("Reply").click();
            assertThat(student.page().locator(".comment")).hasCount(2);
            staff.visit("courses/assignments/" + id + "/dashboard");
            assertThat(staff.link("Reply on attempt 1")).isVisible();
            assertThat(room.record(learner, id).schedule().dueAt()).isEqualTo("2090-07-01T15:00:00Z");
        }
    }

    @Test
    void fromAWrittenAnswerToItsMarkInTheGradebook() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        Actor learner = room.newStudent(STUDENT, "");
        UUID id = room.publish(
                Samples.assignment("{questions: [{text: 'Which input is applied?', points: 4}]}"),
                AssignmentSchedule.OPEN);
        room.attempt(learner, id, Classroom.FAILING);
        String answer = "It is \\(u_0\\). " + MARKUP;
        try (Browser staff = Browser.open().signIn(lecturer.username(), lecturer.password());
                Browser student = Browser.open().signIn(learner.username(), TestUsers.PASSWORD)) {
            Page page = student.visit("courses/assignments/" + id);
            student.link("Questions (1)").click();
            field(student, "Your answer to question 1").fill(answer);
            assertThat(page.getByText("This text is not submitted yet")).isVisible();
            page.reload();
            assertThat(field(student, "Your answer to question 1")).hasValue(answer);
            student.button("Submit answer").click();
            assertThat(page.getByText("You can change it until it is marked")).isVisible();
            assertPlain(student);

            staff.visit("courses/assignments/" + id + "/dashboard");
            staff.link("Mark answers").click();
            assertThat(staff.page().locator(".answer .katex")).hasCount(2);
            field(staff, "Points").fill("2,5");
            field(staff, "Feedback, which the student sees").fill("Say why.");
            assertPlain(staff);
            staff.button("Save mark").click();
            assertThat(staff.page().getByText("gave 2.5 / 4 points")).isVisible();

            staff.visit("courses/" + room.id() + "/gradebook");
            assertThat(staff.table("Gradebook")).containsExactly(List.of(STUDENT, "6.5", "6.5"));
            assertThat(export(staff, "Plain CSV").getLast()).endsWith(",6.5,6.5");
            page.reload();
            assertThat(page.locator(".comment")).containsText("Say why.");

            room.correct(id, Samples.assignment("{questions: [{text: 'Which input is applied?', points: 14}]}"));
            staff.visit("courses/" + room.id() + "/gradebook");
            assertThat(staff.table("Gradebook").getFirst()).contains("6.5 (earlier version)");
        }
    }

    @Test
    void aStudentMovesAControllerToTheTopAndKeepsItWhenTheAssignmentChanges() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        Actor learner = room.newStudent();
        UUID id = room.publish(AssignmentSchedule.OPEN);
        try (Browser student = Browser.open().signIn(learner.username(), TestUsers.PASSWORD)) {
            Page page = student.visit("courses/assignments/" + id);
            student.openMenu("Add a controller");
            student.button("Nominal MPC").click();
            chooseHardFirstInput(student);
            student.button("Move to top: controller 2").click();
            assertThat(page.getByText("Only your first controller is graded: Nominal MPC."))
                    .isVisible();

            room.correct(
                    id, Samples.assignment("{variants: null, experiment: {design: {R: 12, lambda: null, Wx: null}}}"));
            student.button("Submit").click();
            assertThat(page.getByText("The lecturer has changed this assignment."))
                    .isInViewport();
            student.button("Practise").click();
            assertThat(page.getByText("values of your first controller, Nominal MPC"))
                    .containsText("Grading draws other noise");
            submit(student, "10 / 10 points");
            assertThat(page.getByText("The controller Nominal MPC was graded.")).isVisible();
        }
    }

    @Test
    void aStudentPractisesAndIsGradedWithTheirOwnProgram() {
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), COURSE);
        Actor learner = room.newStudent();
        Instant due = TestLab.clock().instant().plus(Duration.ofHours(1));
        UUID id = room.publish(Templates.shipped().getLast(), new AssignmentSchedule(null, due, null, 10.0));
        try (Browser student = Browser.open().signIn(learner.username(), TestUsers.PASSWORD)) {
            student.visit("courses/assignments/" + id);
            student.button("Practise").click();
            runProgram(student);
            student.heading("Against the criteria").waitFor();
            student.button("Submit").click();
            student.button("Submit attempt").click();
            assertThat(student.page().getByText("must make its last step by then"))
                    .isVisible();
            assertPlain(student);
            TestLab.clock().shift(Duration.ofHours(2));
            assertThat(student.page().getByText("The deadline has passed.")).isVisible();
            runProgram(student);
            assertThat(student.heading("9 / 10 points")).isVisible();
        } finally {
            TestLab.clock().reset();
        }
    }

    /** With the token and the job of the lines that the page shows. */
    private static void runProgram(Browser student) {
        Matcher lines = Pattern.compile("(?s)\"(smpc_job_[^\"]+)\".*\\.job\\(\"([^\"]+)\"")
                .matcher(field(student, "Python").inputValue());
        assertThat(lines.find()).isTrue();
        Program program = new Program(
                Http.to(TestLab.url() + "/api/v1").with("Authorization", "Bearer " + lines.group(1)),
                UUID.fromString(lines.group(2)),
                0);
        program.run(OwnControllerTest.withMargin(program), Integer.MAX_VALUE);
    }

    private static String createCourse(Browser staff) {
        staff.visit("courses");
        staff.button("New course").click();
        field(staff, "Name").fill(COURSE);
        staff.button("Create course").click();
        staff.heading(COURSE).waitFor();
        staff.page().waitForURL("**/courses/*");
        return staff.page().url();
    }

    private static String publishAssignment(Browser staff) {
        staff.link("New assignment").click();
        staff.button("Use this: " + TITLE).waitFor();
        assertPlain(staff);
        staff.button("Use this: " + TITLE).click();
        assertThat(staff.page().getByText("It passes.")).isVisible();
        staff.button("Dates and attempts").click();
        field(staff, "Attempts").fill("3");
        staff.assertAccessible();
        staff.button("Save").click();
        assertThat(staff.page().getByText("3 attempts")).isVisible();
        staff.button("Publish").click();
        staff.link("Invite students").waitFor();
        return staff.page().url();
    }

    private static void join(Browser student, String link) {
        student.visit(link);
        assertPlain(student);
        field(student, "Your name").fill(STUDENT);
        field(student, "E-mail (optional)").fill("one@example.org");
        field(student, "Username").fill("joiner-" + UUID.randomUUID());
        field(student, "Password").fill(TestUsers.PASSWORD);
        student.button("Create an account and join").click();
        student.link(TITLE).waitFor();
        student.visit("courses");
        assertThat(student.table("What is due"))
                .singleElement()
                .satisfies(row -> assertThat(row).contains("0 of 3"));
        assertPlain(student);
    }

    private static void failAndThenPass(Browser student) {
        student.link(TITLE).click();
        assertThat(student.page()
                        .getByRole(AriaRole.TEXTBOX, new Page.GetByRoleOptions().setName("Runs"))
                        .first())
                .not()
                .isEditable();
        assertPlain(student);
        student.button("Go to these fields").click();
        assertThat(student.page().locator(".editor-cards input:focus")).hasValue("10");
        student.button("Practise").click();
        student.heading("Against the criteria").waitFor();
        assertThat(student.table("Criteria").getFirst().get(3)).contains("Failed");
        submit(student, "4 / 10 points");
        assertThat(student.table("Grade").getFirst()).contains("100\u00a0%", "1\u00a0%");
        assertPlain(student);
        student.link("Inputs over time").click();
        assertThat(student.page().locator("#inputs")).isInViewport();

        student.link("Try again").click();
        assertThat(student.table("Attempts")).hasSize(1);
        chooseHardFirstInput(student);
        submit(student, "10 / 10 points");
    }

    private static void importRoster(Browser staff, String course) {
        staff.visit(course + "/people");
        upload(staff, "grades.csv", ROSTER);
        assertThat(staff.table("Roster preview")).map(List::getFirst).containsExactly("Student One", "Student Two");
        staff.button("Import").click();
        staff.button("Review matches").click();
        assertThat(staff.page().getByText("Student One (ID 00123, one@example.org)"))
                .isVisible();
        staff.button("Match").click();
        assertThat(staff.page().getByText("1 joined, and 1 on the roster yet to join."))
                .isVisible();
        assertPlain(staff);
    }

    private static void chooseHardFirstInput(Browser browser) {
        browser.page().locator("summary:has-text('Shared settings')").click();
        browser.page()
                .locator("vaadin-select:has-text('First input') vaadin-select-value-button")
                .first()
                .click();
        browser.page()
                .getByRole(AriaRole.OPTION, new Page.GetByRoleOptions().setName("Hard"))
                .click();
        browser.settle();
    }

    private static void submit(Browser student, String grade) {
        student.button("Submit").click();
        student.button("Submit attempt").click();
        assertThat(student.heading(grade)).isVisible();
    }

    private static List<String> export(Browser staff, String layout) {
        staff.openMenu("Export");
        staff.button(layout).click();
        staff.link("Download").waitFor();
        staff.assertAccessible();
        return new String(staff.download(staff.link("Download")), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }

    private static void upload(Browser browser, String name, String content) {
        browser.page()
                .locator("vaadin-upload input[type=file]")
                .setInputFiles(new FilePayload(name, "text/plain", content.getBytes(StandardCharsets.UTF_8)));
    }

    private static Locator field(Browser browser, String label) {
        return browser.page()
                .getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .and(browser.page().locator("input, textarea"));
    }

    /** The page is accessible, and no markup that a user typed became an element. */
    private static void assertPlain(Browser browser) {
        browser.assertAccessible();
        assertThat(browser.page().locator("img[src=x]").count()).isZero();
    }
}
