package smpclab.courses.gradebook;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.Outline;
import smpclab.courses.grading.Standing;
import smpclab.courses.grading.Standings;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Member;
import smpclab.courses.members.Members;

/** Gathers a course's grades for its staff. */
@Service
@Transactional
public class Gradebooks {
    private final Courses courses;
    private final Members members;
    private final Assignments assignments;
    private final Standings standings;

    Gradebooks(Courses courses, Members members, Assignments assignments, Standings standings) {
        this.courses = courses;
        this.members = members;
        this.assignments = assignments;
        this.standings = standings;
    }

    public Gradebook of(Actor actor, UUID courseId) {
        List<Member> students = members.students(actor, courseId);
        List<Outline> published = assignments.of(actor, courseId).stream()
                .filter(Outline::published)
                .toList();
        List<Map<UUID, Optional<Double>>> columns = published.stream()
                .map(assignment -> standings.all(actor, assignment.id()).stream()
                        .collect(Collectors.toMap(standing -> standing.student().id(), Standing::score)))
                .toList();
        List<Gradebook.Line> lines = students.stream()
                .map(student -> new Gradebook.Line(
                        student,
                        columns.stream()
                                .map(column -> column.getOrDefault(student.id(), Optional.empty()))
                                .toList()))
                .toList();
        return new Gradebook(courses.seat(actor, courseId), published, lines);
    }
}
