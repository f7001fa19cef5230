package smpclab.courses;

import static smpclab.access.Caller.ADMIN;
import static smpclab.access.Caller.ASSISTANT;
import static smpclab.access.Caller.EVERYBODY;
import static smpclab.access.Caller.LECTURER;
import static smpclab.access.Caller.SIGNED_IN;
import static smpclab.access.Caller.STRANGER;
import static smpclab.access.Caller.STUDENT;
import static smpclab.access.Caller.STUDENT_OF_ANOTHER_COURSE;
import static smpclab.access.Row.page;
import static smpclab.access.Row.route;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import smpclab.TestLab;
import smpclab.access.AccessRows;
import smpclab.access.Caller;
import smpclab.access.Row;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.grading.Attempts;
import smpclab.courses.grading.WrittenAnswers;
import smpclab.courses.members.Role;
import smpclab.formats.ExperimentFile;
import smpclab.grading.Samples;

/** The access table's rows for courses. */
class CoursesAccess implements AccessRows {
    private static final String COURSE = "Course of the lecturer";
    private static final String CLASSMATE = "The classmate";
    private static final String ANSWER = "What the classmate wrote";
    private static final Caller[] STAFF = {LECTURER, ASSISTANT};
    private static final Caller[] IN_COURSE = {LECTURER, ASSISTANT, STUDENT};

    private Classroom room;
    private UUID assignment;
    private UUID draft;
    private UUID attempt;
    private UUID classmates;
    private UUID classmate;

    @Override
    public Set<Caller> callers() {
        return EnumSet.of(STRANGER, ADMIN, LECTURER, ASSISTANT, STUDENT, STUDENT_OF_ANOTHER_COURSE);
    }

    @Override
    public List<Row> rows() {
        room = new Classroom(TestLab.context(), LECTURER.actor(), COURSE);
        room.enrol(ASSISTANT.actor(), Role.ASSISTANT);
        room.enrol(STUDENT.actor(), Role.STUDENT);
        new Classroom().enrol(STUDENT_OF_ANOTHER_COURSE.actor(), Role.STUDENT);
        assignment = room.publish(
                Samples.assignment("{variants: null, questions: [{text: 'Why?', points: 1}]}"),
                AssignmentSchedule.OPEN);
        draft = room.bean(Assignments.class)
                .create(
                        LECTURER.actor(),
                        room.id(),
                        Samples.assignment("{title: 'Unpublished'}"),
                        AssignmentSchedule.OPEN)
                .id();
        attempt = room.attempt(STUDENT.actor(), assignment, Classroom.FAILING).id();
        Actor other = room.newStudent(CLASSMATE, "");
        classmate = room.memberId(other);
        room.bean(WrittenAnswers.class).submit(other, assignment, "q1", ANSWER);
        classmates = room.attempt(other, assignment, Classroom.PASSING).id();
        return Stream.of(routes(), coursePages(), assignmentPages())
                .flatMap(List::stream)
                .toList();
    }

    private List<Row> coursePages() {
        return List.of(
                page("courses").opensFor(SIGNED_IN).shows(COURSE, IN_COURSE),
                page("courses/join/{token}", room::joinToken)
                        .opensFor(EVERYBODY)
                        .shows(CLASSMATE),
                page("courses/join/{token}", () -> "guessed")
                        .when("it is unknown")
                        .opensFor(EVERYBODY)
                        .shows(COURSE),
                page("courses/{id}", room::id)
                        .opensFor(IN_COURSE)
                        .shows("Unpublished", STAFF)
                        .shows("New assignment", LECTURER),
                forStaff(page("courses/{id}/people", room::id))
                        .shows(room.joinToken(), STAFF)
                        .shows("Add an assistant", LECTURER),
                forStaff(page("courses/{id}/gradebook", room::id)),
                forLecturer(page("courses/{id}/settings", room::id)),
                forLecturer(page("courses/{id}/new-assignment", room::id)));
    }

    private List<Row> assignmentPages() {
        UUID practice = room.bean(Attempts.class).practise(STUDENT.actor(), assignment, Classroom.PASSING);
        String seed = Long.toString(room.bean(Assignments.class).key(assignment).seed());
        return List.of(
                page("courses/assignments/{id}", () -> assignment)
                        .opensFor(IN_COURSE)
                        .shows(Samples.SOLUTION_NAME)
                        .shows(seed),
                page("courses/assignments/{id}", () -> draft)
                        .when("it is a draft")
                        .opensFor(STAFF),
                page("courses/assignments/{id}/practice/{job}", () -> assignment, () -> practice)
                        .opensFor(STUDENT)
                        .shows(seed),
                forStaff(page("courses/assignments/{id}/dashboard", () -> assignment))
                        .shows("Dates and attempts", LECTURER),
                page("courses/assignments/{id}/questions", () -> assignment)
                        .opensFor(IN_COURSE)
                        .shows(ANSWER),
                forStaff(page("courses/assignments/{id}/marking", () -> assignment))
                        .shows(ANSWER, STAFF),
                forLecturer(page("courses/assignments/{id}/edit/solution", () -> assignment))
                        .shows(Samples.SOLUTION_NAME, LECTURER),
                page("courses/assignments/{id}/students/{member}", () -> assignment, () -> classmate)
                        .opensFor(STAFF)
                        .shows(CLASSMATE, STAFF),
                page("courses/attempts/{id}", () -> attempt)
                        .opensFor(IN_COURSE)
                        .shows("Add comment", STAFF)
                        .shows(Samples.SOLUTION_NAME)
                        .shows(seed),
                page("courses/attempts/{id}/design", () -> attempt)
                        .opensFor(IN_COURSE)
                        .shows(seed),
                page("courses/attempts/{id}", () -> classmates)
                        .when("it is a classmate's")
                        .opensFor(STAFF)
                        .shows(CLASSMATE, STAFF));
    }

    private static Row forStaff(Row row) {
        return row.opensFor(STAFF).answers(403, STUDENT).shows(CLASSMATE, STAFF);
    }

    private static Row forLecturer(Row row) {
        return row.opensFor(LECTURER).answers(403, ASSISTANT, STUDENT);
    }

    private List<Row> routes() {
        return List.of(
                route("GET /api/v1/courses").opensFor(SIGNED_IN).shows(COURSE, IN_COURSE),
                route("GET /api/v1/courses/{id}/assignments", room::id)
                        .opensFor(IN_COURSE)
                        .shows("Unpublished", STAFF),
                route("GET /api/v1/courses/{id}/gradebook", room::id)
                        .opensFor(STAFF)
                        .answers(403, STUDENT)
                        .shows(CLASSMATE, STAFF),
                route("GET /api/v1/courses/{id}/gradebook.zip", room::id)
                        .opensFor(STAFF)
                        .answers(403, STUDENT),
                route("GET /api/v1/assignments/{id}/answers", () -> assignment)
                        .opensFor(IN_COURSE)
                        .shows(ANSWER, STAFF),
                route("PUT /api/v1/assignments/{id}/answers/{question}", () -> assignment, () -> "q1")
                        .body(() -> "{\"text\": \"Because.\"}")
                        .opensFor(STUDENT)
                        .answers(403, STAFF),
                route(
                                "PUT /api/v1/assignments/{id}/answers/{question}/marks/{student}",
                                () -> assignment,
                                () -> "q1",
                                () -> classmate)
                        .body(() -> "{\"points\": 1, \"submittedAt\": \"2020-01-01T00:00:00Z\"}")
                        .answers(409, STAFF)
                        .answers(403, STUDENT),
                route("GET /api/v1/assignments/{id}", () -> assignment)
                        .opensFor(IN_COURSE)
                        .shows(Samples.SOLUTION_NAME),
                route("GET /api/v1/assignments/{id}", () -> draft)
                        .when("it is a draft")
                        .opensFor(STAFF),
                route("POST /api/v1/assignments/{id}/attempts", () -> assignment)
                        .body(() -> ExperimentFile.write(Classroom.PASSING))
                        .answers(202, STUDENT)
                        .answers(403, STAFF),
                route("GET /api/v1/attempts/{id}", () -> attempt).opensFor(IN_COURSE),
                route("GET /api/v1/attempts/{id}", () -> classmates)
                        .when("it is a classmate's")
                        .opensFor(STAFF));
    }
}
