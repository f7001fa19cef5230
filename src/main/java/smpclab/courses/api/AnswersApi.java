package smpclab.courses.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.StudentRecords;
import smpclab.courses.grading.WrittenAnswer;
import smpclab.courses.grading.WrittenAnswers;
import smpclab.courses.members.Role;
import smpclab.engine.validation.InvalidInputException;

@RestController
@RequestMapping("/api/v1/assignments/{id}/answers")
@Tag(name = "Courses")
class AnswersApi {
    record AnswerText(@Nullable String text) {}

    /** The time is that of the answer that was read, so that a newer one never gets its mark. */
    record MarkRequest(
            @Nullable Instant submittedAt,
            @Nullable Double points,
            @Nullable String feedback) {}

    /** The penalty is in per cent, and the mark is before it. */
    record StudentAnswer(
            UUID student,
            String name,
            String question,
            String text,
            Instant submittedAt,
            double penalty,
            WrittenAnswer.@Nullable AnswerMark mark) {
        static StudentAnswer of(StudentRecord record, WrittenAnswer answer) {
            return new StudentAnswer(
                    record.student().id(),
                    record.student().name(),
                    answer.question().id(),
                    answer.text(),
                    answer.submittedAt(),
                    record.schedule().penalty(answer.submittedAt()),
                    answer.mark());
        }
    }

    private final Assignments assignments;
    private final StudentRecords records;
    private final WrittenAnswers answers;

    AnswersApi(Assignments assignments, StudentRecords records, WrittenAnswers answers) {
        this.assignments = assignments;
        this.records = records;
        this.answers = answers;
    }

    @GetMapping
    @Operation(summary = "List your written answers with their marks; the staff get everybody's")
    List<StudentAnswer> listAnswers(Actor actor, @PathVariable UUID id) {
        List<StudentRecord> visible =
                assignments.info(actor, id).enrolment().role().isStaff()
                        ? records.all(actor, id)
                        : List.of(records.mine(actor, id));
        return visible.stream()
                .flatMap(record -> record.answers().stream().map(answer -> StudentAnswer.of(record, answer)))
                .toList();
    }

    @PutMapping("/{question}")
    @Operation(summary = "Submit or change your answer to a question (students only)")
    StudentAnswer submitAnswer(
            Actor actor, @PathVariable UUID id, @PathVariable String question, @RequestBody AnswerText body) {
        answers.submit(actor, id, question, Objects.toString(body.text(), ""));
        StudentRecord record = records.mine(actor, id);
        return StudentAnswer.of(record, answer(record, question));
    }

    @PutMapping("/{question}/marks/{student}")
    @Operation(summary = "Mark a student's answer (staff only)")
    StudentAnswer markAnswer(
            Actor actor,
            @PathVariable UUID id,
            @PathVariable String question,
            @PathVariable UUID student,
            @RequestBody MarkRequest body) {
        assignments.info(actor, id).enrolment().require(Role.ASSISTANT);
        if (body.points() == null || body.submittedAt() == null) {
            throw new InvalidInputException(
                    body.points() == null ? "points" : "submittedAt",
                    "Give the points, and the submittedAt of the answer that you read.");
        }
        WrittenAnswer seen = answer(records.of(actor, id, student), question);
        if (!seen.submittedAt().equals(body.submittedAt())) {
            throw new ConflictException("The student has changed this answer since. Read it again.");
        }
        answers.mark(actor, id, student, seen, body.points(), Objects.toString(body.feedback(), ""));
        StudentRecord record = records.of(actor, id, student);
        return StudentAnswer.of(record, answer(record, question));
    }

    private static WrittenAnswer answer(StudentRecord record, String question) {
        return record.assignment()
                .question(question)
                .flatMap(record::answer)
                .orElseThrow(() -> new NotFoundException("answer"));
    }
}
