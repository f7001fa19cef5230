package smpclab.courses.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.courses.Classroom;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.members.Role;
import smpclab.grading.Samples;
import tools.jackson.databind.JsonNode;

class AnswersApiTest {
    @Test
    void aScriptAnswersAQuestionAndAnotherMarksIt() {
        TestUser lecturer = TestUsers.create("lecturer");
        TestUser student = TestUsers.create("student");
        Classroom room = new Classroom(TestLab.context(), lecturer.actor(), "Control");
        room.enrol(student.actor(), Role.STUDENT);
        UUID id = room.publish(
                Samples.assignment("{questions: [{id: 'why', text: 'Why?', points: 4}]}"), AssignmentSchedule.OPEN);
        String path = "/assignments/" + id;

        assertThat(student.api().get(path).json().at("/questions/0/id").asString())
                .isEqualTo("why");
        student.api().put(path + "/answers/why", "{\"text\": \"Because.\"}").expect(200);
        JsonNode answer = lecturer.api().get(path + "/answers").json().get(0);
        lecturer.api()
                .put(
                        path + "/answers/why/marks/" + answer.get("student").asString(),
                        "{\"points\": 3.999, \"submittedAt\": " + answer.get("submittedAt") + "}")
                .expect(200);

        assertThat(student.api()
                        .get(path + "/answers")
                        .json()
                        .at("/0/mark/points")
                        .doubleValue())
                .isEqualTo(3.999);
        assertThat(room.record(student.actor(), id).score()).contains(3.999);
        student.api().put(path + "/answers/why", "{\"text\": \"Changed.\"}").expect(409);
    }
}
