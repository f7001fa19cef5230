package smpclab.courses.members;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.NewAccount;
import smpclab.courses.Classroom;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.gradebook.GradebookFormat;
import smpclab.courses.gradebook.Gradebooks;
import smpclab.courses.grading.Corrections;
import smpclab.courses.roster.Roster;

class MembersTest {
    private static final Roster ROSTER = roster("""
            First name,Last name,ID number,Email address
            Student,One,001,one@example.org
            Student,Two,002,two@example.org
            """);

    private final Classroom room = new Classroom();
    private final Actor lecturer = room.lecturer();
    private final Members members = room.bean(Members.class);
    private final JoinLinks links = room.bean(JoinLinks.class);
    private final Rosters rosters = room.bean(Rosters.class);

    @Test
    void aLinkThatWasReplacedOrTurnedOffMakesNoAccount() {
        String old = room.joinToken();
        links.renew(lecturer, room.id());
        String renewed = room.joinToken();
        links.turnOff(lecturer, room.id());

        for (String token : List.of(old, renewed)) {
            assertThatThrownBy(() -> links.signUp(token, new NewAccount("too-late", TestUsers.PASSWORD)))
                    .isInstanceOf(NotFoundException.class);
        }
        assertThat(room.bean(Accounts.class).named("too-late")).isEmpty();
    }

    @Test
    void aPersonalLinkWorksOnce() {
        rosters.apply(lecturer, room.id(), ROSTER);
        String token = links.personal(lecturer, room.id()).getFirst().token();
        Actor student = TestUsers.create("student").actor();

        assertThatThrownBy(() -> links.join(lecturer, token)).isInstanceOf(ConflictException.class);
        links.join(student, token);

        assertThatThrownBy(() -> links.join(TestUsers.create("student").actor(), token))
                .isInstanceOf(NotFoundException.class);
        assertThat(members.students(lecturer, room.id()))
                .map(Member::username)
                .containsExactly(student.username(), null);
    }

    @Test
    void aStudentWhoCameByTheJoinLinkIsMatchedOnlyWhenTheLecturerConfirms() {
        Actor student = room.newStudent("Nickname", "ONE@example.org");
        UUID enrolment = room.memberId(student);
        rosters.apply(lecturer, room.id(), ROSTER);
        assertThat(members.students(lecturer, room.id())).hasSize(3);

        Rosters.Match match = rosters.suggestions(lecturer, room.id()).getFirst();
        rosters.match(lecturer, room.id(), match.entry().id(), match.student().id());

        assertThat(members.students(lecturer, room.id())).hasSize(2).first().satisfies(matched -> {
            assertThat(matched.id()).isEqualTo(enrolment);
            assertThat(matched.listing()).isEqualTo(ROSTER.students().getFirst());
        });
    }

    @Test
    void twoAccountsThatClaimOneAddressAreNotSuggested() {
        room.newStudent("A", "one@example.org");
        room.newStudent("B", "one@example.org");
        rosters.apply(lecturer, room.id(), ROSTER);

        assertThat(rosters.suggestions(lecturer, room.id())).isEmpty();
    }

    @Test
    void aSecondImportUpdatesAndMakesNoDuplicates() {
        rosters.apply(lecturer, room.id(), ROSTER);
        room.bean(Accounts.class).updateProfile(lecturer, "The Lecturer", "lecturer@example.org");
        Roster later = roster("""
                First name,Last name,Email address
                Student,One,one@example.org
                Student,Renamed,two@example.org
                Student,Three,three@example.org
                The,Lecturer,lecturer@example.org
                """);

        assertThat(rosters.preview(lecturer, room.id(), later))
                .map(RosterImport.Change::effect)
                .containsExactly(
                        RosterImport.Effect.UNCHANGED,
                        RosterImport.Effect.UPDATED,
                        RosterImport.Effect.NEW,
                        RosterImport.Effect.STAFF);
        rosters.apply(lecturer, room.id(), later);

        assertThat(members.students(lecturer, room.id()))
                .map(student -> student.name() + " " + student.listing().idNumber())
                .containsExactly("Student One 001", "Student Renamed 002", "Student Three ");
    }

    @Test
    void aWrongMatchIsChangedAndTheGradeFollows() {
        Actor student = room.newStudent("Student Two", "");
        UUID member = room.memberId(student);
        room.bean(Corrections.class).override(lecturer, room.publish(AssignmentSchedule.OPEN), member, 7.0, "Oral");
        rosters.apply(lecturer, room.id(), ROSTER);
        rosters.match(lecturer, room.id(), entry("001").id(), member);

        rosters.changeMatch(lecturer, room.id(), member, entry("002").id());

        assertThat(new String(
                        GradebookFormat.CANVAS.write(room.bean(Gradebooks.class).of(lecturer, room.id())),
                        StandardCharsets.UTF_8))
                .contains("\"002\",,,7")
                .doesNotContain("001");
        assertThat(links.personal(lecturer, room.id()))
                .map(JoinLinks.PersonalLink::listing)
                .containsExactly(ROSTER.students().getFirst());
        assertThat(entry("002").listing().described()).isEqualTo("Student Two (ID 002, two@example.org)");

        rosters.changeMatch(lecturer, room.id(), member, null);
        assertThat(links.personal(lecturer, room.id()))
                .map(JoinLinks.PersonalLink::listing)
                .isEqualTo(ROSTER.students());
    }

    @Test
    void aMatchKeepsTheStudentsAddressSoThatARosterWithOtherColumnsMakesNoTwin() {
        UUID one = room.memberId(room.newStudent("", "one@example.org"));
        UUID two = room.memberId(room.newStudent("", "three@example.org"));
        rosters.apply(
                lecturer, room.id(), roster("Name,Student ID\nStudent One,001\nStudent Two,002\nStudent Three,003\n"));
        rosters.match(lecturer, room.id(), entry("001").id(), one);
        rosters.match(lecturer, room.id(), entry("002").id(), two);
        Roster later = roster("Name,Email\nS. One,one@example.org\nThree Stüdent,three@example.org\n");

        assertThat(rosters.preview(lecturer, room.id(), later))
                .as("a student who typed a classmate's address does not become that classmate")
                .map(change -> change.effect() + " " + change.hasNamesake())
                .containsExactly("UPDATED false", "NEW true");
        rosters.apply(lecturer, room.id(), later);
        assertThat(entry("001").listing().email()).isEqualTo("one@example.org");
        assertThat(entry("002").name()).isEqualTo("Student Two");
    }

    @Test
    void twoStudentsOfOneNameNeverShareAnEntry() {
        rosters.apply(lecturer, room.id(), roster("Name\nWei Wang\n"));
        Roster later = roster("Name,Student ID\nWei Wang,001\nWei Wang,002\n");

        assertThat(rosters.preview(lecturer, room.id(), later)).anyMatch(RosterImport.Change::hasNamesake);
        rosters.apply(lecturer, room.id(), later);
        assertThat(entry("001").id()).isNotEqualTo(entry("002").id());
    }

    private Member entry(String idNumber) {
        return members.students(lecturer, room.id()).stream()
                .filter(member -> member.listing().idNumber().equals(idNumber))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRemovedStudentStaysOutAndKeepsTheirWork() {
        Actor student = room.newStudent();
        UUID assignment = room.publish(AssignmentSchedule.OPEN);
        room.attempt(student, assignment, Classroom.PASSING);

        members.remove(lecturer, room.id(), room.memberId(student));
        assertThatThrownBy(() -> room.record(student, assignment)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> links.join(student, room.joinToken())).isInstanceOf(ForbiddenException.class);

        room.enrol(student, Role.STUDENT);
        assertThat(room.record(student, assignment).score()).contains(10.0);
    }

    @Test
    void aCourseKeepsALecturer() {
        assertThatThrownBy(() -> room.enrol(lecturer, Role.STUDENT)).isInstanceOf(ConflictException.class);
        assertThat(links.join(lecturer, room.joinToken()).role()).isEqualTo(Role.LECTURER);
    }

    private static Roster roster(String csv) {
        return Roster.read(csv.getBytes(StandardCharsets.UTF_8));
    }
}
