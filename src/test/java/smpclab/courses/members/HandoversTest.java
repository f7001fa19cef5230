package smpclab.courses.members;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.groups.GroupRole;
import smpclab.accounts.users.Administration;
import smpclab.accounts.users.NewAccount;
import smpclab.courses.Classroom;
import smpclab.courses.roster.Roster;

class HandoversTest {
    private final Classroom room = new Classroom();
    private final Actor lecturer = room.lecturer();
    private final Actor admin = TestUsers.admin().actor();
    private final Administration administration = room.bean(Administration.class);
    private final Handovers handovers = room.bean(Handovers.class);
    private final JoinLinks links = room.bean(JoinLinks.class);

    @Test
    void aDisabledLecturersLinksMakeNoAccountAndAnAdminNamesAnother() {
        room.bean(Rosters.class)
                .apply(lecturer, room.id(), Roster.read("Name\nStudent One\n".getBytes(StandardCharsets.UTF_8)));
        List<String> tokens = List.of(
                room.joinToken(), links.personal(lecturer, room.id()).getFirst().token());
        Actor successor = TestUsers.create("successor").actor();
        assertThatThrownBy(() -> handovers.nameLecturer(admin, room.id(), admin.username()))
                .isInstanceOf(NotFoundException.class);
        assertThat(administration.leftBy(admin, lecturer.id()))
                .singleElement()
                .asString()
                .contains("Predictive control", "no other lecturer");

        administration.setDisabled(admin, lecturer.id(), true);

        for (String token : tokens) {
            assertThatThrownBy(() -> links.signUp(token, new NewAccount("let-in", TestUsers.PASSWORD)))
                    .isInstanceOf(NotFoundException.class);
        }
        assertThat(handovers.withoutLecturer(admin))
                .map(Handovers.LeftCourse::id)
                .contains(room.id());
        assertThatThrownBy(() -> handovers.nameLecturer(successor, room.id(), successor.username()))
                .isInstanceOf(ForbiddenException.class);

        handovers.nameLecturer(admin, room.id(), successor.username());
        assertThat(handovers.withoutLecturer(admin))
                .map(Handovers.LeftCourse::id)
                .doesNotContain(room.id());
        assertThat(links.personal(successor, room.id())).hasSize(1);
        assertThatThrownBy(
                        () -> room.bean(Members.class).add(successor, room.id(), successor.username(), Role.ASSISTANT))
                .as("a disabled lecturer does not count as one")
                .isInstanceOf(ConflictException.class);
    }

    @Test
    void aDisabledAccountIsAddedToNoCourseAndNoGroup() {
        TestUser disabled = TestUsers.create("disabled");
        administration.setDisabled(admin, disabled.id(), true);

        assertThatThrownBy(() -> room.enrol(disabled.actor(), Role.ASSISTANT)).hasMessageContaining("is disabled");
        assertThatThrownBy(() -> TestUsers.group(TestUsers.create("manager"), Map.of(disabled, GroupRole.VIEWER)))
                .hasMessageContaining("is disabled");
    }
}
