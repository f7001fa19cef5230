package smpclab.courses.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.gradebook.GradeWarning;
import smpclab.courses.gradebook.Gradebook;
import smpclab.courses.gradebook.GradebookFormat;
import smpclab.courses.gradebook.Gradebooks;
import smpclab.courses.grading.Attempts;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.StudentRecords;
import smpclab.courses.grading.Submission;
import smpclab.courses.grading.Worksheet;
import smpclab.courses.members.Courses;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.grading.Grade;
import smpclab.grading.Question;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Courses")
class CoursesApi {
    record CourseSummary(UUID id, String name, String zone, String role) {}

    /** The schedule is the caller's own, with any extension. The score is null while it is outdated. */
    record AssignmentSummary(
            UUID id,
            String title,
            double outOf,
            AssignmentSchedule schedule,
            @Nullable Double score,
            boolean outdated) {}

    record AssignmentSheet(
            UUID id,
            String title,
            String instructions,
            JsonNode experiment,
            List<String> editable,
            List<Question> questions,
            List<UUID> attempts) {}

    /**
     * The status is waiting, grading, graded or failed.
     *
     * @param score after the late penalty, which is in per cent
     * @param job what a program steps, while the attempt is waiting
     */
    record AttemptStatus(
            UUID id,
            int number,
            Instant submittedAt,
            String status,
            @Nullable Grade grade,
            double penalty,
            @Nullable Double score,
            @Nullable String failure,
            boolean outdated,
            @Nullable UUID job) {}

    private final Courses courses;
    private final Assignments assignments;
    private final StudentRecords records;
    private final Attempts attempts;
    private final Gradebooks gradebooks;

    CoursesApi(
            Courses courses,
            Assignments assignments,
            StudentRecords records,
            Attempts attempts,
            Gradebooks gradebooks) {
        this.courses = courses;
        this.assignments = assignments;
        this.records = records;
        this.attempts = attempts;
        this.gradebooks = gradebooks;
    }

    @GetMapping("/courses")
    @Operation(summary = "List your courses")
    List<CourseSummary> listCourses(Actor actor) {
        return courses.of(actor).stream()
                .map(enrolment -> new CourseSummary(
                        enrolment.courseId(),
                        enrolment.courseName(),
                        enrolment.zone().getId(),
                        Words.keyword(enrolment.role())))
                .toList();
    }

    @GetMapping("/courses/{id}/assignments")
    @Operation(summary = "List a course's assignments, with your deadlines and scores")
    List<AssignmentSummary> listAssignments(Actor actor, @PathVariable UUID id) {
        return assignments.of(actor, id).stream()
                .map(info -> {
                    StudentRecord mine = records.mine(actor, info.id());
                    return new AssignmentSummary(
                            info.id(),
                            info.title(),
                            info.outOf(),
                            mine.schedule(),
                            mine.currentScore().orElse(null),
                            mine.isOutdated());
                })
                .toList();
    }

    @GetMapping("/courses/{id}/gradebook")
    @Operation(summary = "Export the gradebook as CSV, in the layout plain, canvas or moodle (staff only)")
    ResponseEntity<byte[]> exportGradebook(
            Actor actor,
            @PathVariable UUID id,
            @RequestParam(defaultValue = "plain") String layout,
            @RequestParam(required = false) @Nullable UUID assignment) {
        Gradebook whole = gradebooks.of(actor, id);
        Gradebook book = assignment == null ? whole : whole.only(assignment);
        GradebookFormat chosen = format(layout);
        return warning(chosen.warnings(book))
                .contentType(new MediaType("text", "csv", StandardCharsets.UTF_8))
                .body(chosen.write(book));
    }

    @GetMapping("/courses/{id}/gradebook.zip")
    @Operation(summary = "Export the gradebook as a CSV file for each assignment (staff only)")
    ResponseEntity<byte[]> exportEachAssignment(
            Actor actor, @PathVariable UUID id, @RequestParam(defaultValue = "plain") String layout) {
        Gradebook book = gradebooks.of(actor, id);
        GradebookFormat chosen = format(layout);
        return warning(chosen.warnings(book))
                .contentType(new MediaType("application", "zip"))
                .body(chosen.writeEach(book));
    }

    private static GradebookFormat format(String layout) {
        return Arrays.stream(GradebookFormat.values())
                .filter(known -> known.name().equalsIgnoreCase(layout))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("layout", "layout must be plain, canvas or moodle."));
    }

    private static ResponseEntity.BodyBuilder warning(List<GradeWarning> warnings) {
        return ResponseEntity.ok()
                .headers(headers -> warnings.forEach(warning -> headers.add("Lab-Warning", warning.headline())));
    }

    @GetMapping("/assignments/{id}")
    @Operation(summary = "Read your task: the experiment to start from, and the fields that you may change")
    AssignmentSheet readAssignment(Actor actor, @PathVariable UUID id) {
        Worksheet sheet = attempts.sheet(actor, id);
        return new AssignmentSheet(
                id,
                sheet.record().assignment().title(),
                sheet.instructions(),
                ExperimentFile.tree(sheet.start()),
                sheet.editable().stream().map(FieldPath::toString).toList(),
                sheet.record().assignment().questions(),
                sheet.record().attempts().stream().map(Submission::id).toList());
    }

    @PostMapping("/assignments/{id}/attempts")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Submit an experiment file as an attempt (students only)")
    AttemptStatus submitAttempt(Actor actor, @PathVariable UUID id, @RequestBody byte[] experiment) {
        assignments.info(actor, id);
        return readAttempt(actor, attempts.submit(actor, id, ExperimentFile.read(experiment)));
    }

    @GetMapping("/attempts/{id}")
    @Operation(summary = "Read an attempt's grade")
    AttemptStatus readAttempt(Actor actor, @PathVariable UUID id) {
        Submission attempt = attempts.review(actor, id).attempt();
        return new AttemptStatus(
                id,
                attempt.number(),
                attempt.submittedAt(),
                status(attempt),
                attempt.grade().orElse(null),
                attempt.penalty(),
                attempt.score().orElse(null),
                attempt.failure(),
                attempt.isOutdated(),
                attempt.program() == null ? null : attempt.program().job());
    }

    private static String status(Submission attempt) {
        if (attempt.isWaiting()) {
            return attempt.program() == null ? "grading" : "waiting";
        }
        return attempt.grade().isPresent() ? "graded" : "failed";
    }
}
