package smpclab.courses.grading;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.Extension;
import smpclab.courses.assignments.Extensions;
import smpclab.courses.assignments.HiddenJobs;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Member;
import smpclab.courses.members.Members;
import smpclab.courses.members.Role;

/** Reads students' records. Scores and penalties are worked out here each time, from the current schedule. */
@Service
@Transactional
public class StudentRecords {
    private final Courses courses;
    private final Members members;
    private final Assignments assignments;
    private final Extensions extensions;
    private final AttemptRepository attempts;
    private final GradingRepository gradings;
    private final WorkQueries work;
    private final HiddenJobs jobs;

    StudentRecords(
            Courses courses,
            Members members,
            Assignments assignments,
            Extensions extensions,
            AttemptRepository attempts,
            GradingRepository gradings,
            WorkQueries work,
            HiddenJobs jobs) {
        this.courses = courses;
        this.members = members;
        this.assignments = assignments;
        this.extensions = extensions;
        this.attempts = attempts;
        this.gradings = gradings;
        this.work = work;
        this.jobs = jobs;
    }

    /** The caller's own, in every course that they study, with the nearest deadline first. */
    public List<StudentRecord> mine(Actor actor) {
        return courses.of(actor).stream()
                .filter(enrolment -> enrolment.role() == Role.STUDENT)
                .flatMap(enrolment -> assignments.of(actor, enrolment.courseId()).stream())
                .map(assignment -> of(assignment, assignment.enrolment().memberId()))
                .sorted(Comparator.comparing(
                        record -> Objects.requireNonNullElse(record.schedule().dueAt(), Instant.MAX)))
                .toList();
    }

    public StudentRecord mine(Actor actor, UUID assignmentId) {
        AssignmentInfo assignment = assignments.info(actor, assignmentId);
        return of(assignment, assignment.enrolment().memberId());
    }

    /** Every student's, by name, for the staff. */
    public List<StudentRecord> all(Actor actor, UUID assignmentId) {
        AssignmentInfo assignment = assignments.info(actor, assignmentId);
        List<Member> students = members.students(actor, assignment.enrolment().courseId());
        return assemble(assignment, students, attempts.findByAssignmentIdOrderByNumber(assignmentId));
    }

    /** Anybody's for the staff; a student finds only their own. */
    public StudentRecord of(Actor actor, UUID assignmentId, UUID memberId) {
        return of(assignments.info(actor, assignmentId), memberId);
    }

    StudentRecord of(AssignmentInfo assignment, UUID memberId) {
        Member student = members.member(assignment.enrolment(), memberId);
        List<StoredAttempt> own = attempts.findByAssignmentIdAndMemberIdOrderByNumber(assignment.id(), memberId);
        return assemble(assignment, List.of(student), own).getFirst();
    }

    private List<StudentRecord> assemble(AssignmentInfo assignment, List<Member> students, List<StoredAttempt> found) {
        Map<UUID, Extension> granted = extensions.of(assignment);
        Map<UUID, List<StoredAttempt>> byMember =
                found.stream().collect(Collectors.groupingBy(StoredAttempt::memberId));
        List<Grading> all = gradings.findByAttemptIdInOrderByNumber(
                found.stream().map(StoredAttempt::id).toList());
        Map<UUID, Submission.OpenProgram> programs = openPrograms(all);
        Map<UUID, List<GradingResult>> results = all.stream()
                .collect(Collectors.groupingBy(
                        Grading::attemptId, Collectors.mapping(Grading::result, Collectors.toList())));
        Map<UUID, List<ScoreOverride>> overrides = work.overrides(assignment, students);
        Map<UUID, List<WrittenAnswer>> answers = work.answers(assignment, students);
        Map<UUID, Submission.CommentCount> comments = work.comments(assignment, students);

        List<StudentRecord> records = new ArrayList<>();
        for (Member student : students) {
            Extension extension = granted.getOrDefault(student.id(), Extension.NONE);
            AssignmentSchedule schedule = assignment.schedule().with(extension);
            List<Submission> submissions = byMember.getOrDefault(student.id(), List.of()).stream()
                    .map(attempt -> new Submission(
                            attempt.id(),
                            attempt.number(),
                            attempt.submittedAt(),
                            schedule,
                            requireNonNull(results.get(attempt.id())),
                            assignment.revision(),
                            comments.getOrDefault(attempt.id(), new Submission.CommentCount(0, false, false)),
                            programs.get(attempt.id())))
                    .toList();
            List<ScoreOverride> own = overrides.getOrDefault(student.id(), List.of());
            records.add(new StudentRecord(
                    assignment, student, extension, submissions, own, answers.getOrDefault(student.id(), List.of())));
        }
        return records;
    }

    /** By attempt. */
    private Map<UUID, Submission.OpenProgram> openPrograms(List<Grading> all) {
        List<Grading> unfinished = all.stream().filter(Grading::isWaiting).toList();
        Set<UUID> waiting = unfinished.isEmpty()
                ? Set.of()
                : jobs.waitingForProgram(
                        unfinished.stream().map(Grading::attemptJob).toList());
        return unfinished.stream()
                .filter(grading -> waiting.contains(grading.attemptJob()))
                .collect(Collectors.toMap(
                        Grading::attemptId,
                        grading -> new Submission.OpenProgram(
                                grading.attemptJob(),
                                jobs.lastInputAt(grading.attemptJob()).isPresent())));
    }
}
