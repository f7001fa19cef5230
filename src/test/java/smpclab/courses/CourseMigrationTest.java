package smpclab.courses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.grading.Samples;

/** A course as schema 10 held it, whose only lecturer was disabled. */
class CourseMigrationTest {
    @Test
    void gradesStandAndTheLinksOfALeftCourseEnd() {
        DataSource database = TestLab.emptyDatabase().dataSource();
        Flyway.configure().dataSource(database).target("10").load().migrate();
        JdbcClient sql = JdbcClient.create(database);
        sql.sql("""
                insert into account (id, username, display_name, email, admin, disabled, created_at)
                values (:lecturer, 'lecturer', '', null, false, true, now()),
                       (:id, 'student', '', 'own@example.org', false, false, now());
                insert into course values (:id, '', 'UTC', 'join', now());
                insert into course_member
                values (:lecturer, :id, :lecturer, null, 'LECTURER', false, false, '', '', '', '', '', '', ''),
                       (:id, :id, :id, null, 'STUDENT', false, true, '', '', '', '', '', '', ''),
                       (gen_random_uuid(), :id, null, 'personal', 'STUDENT', false, true, '', '', '', '', '', '', '');
                insert into course_assignment (id, course_id, author_id, version, title, out_of, definition, revision,
                                               hidden_seed, published, created_at)
                values (:id, :id, :lecturer, 0, '', 10, :assignment, 0, 0, true, now());
                insert into attempt values (:id, :id, :id, 1, :experiment, now());
                insert into job (id, owner_id, version, created_at, updated_at, kind, listed, name, description,
                                 notes, plant_name, schemes, tags, runs, state, summary, keywords)
                values (:id, :id, 0, now(), now(), 'EXPERIMENT', false, '', '', '', '', '{}', '{}', 1, 'CANCELLED', '', '');
                insert into grading values (:id, :id, 1, 0, '', '[]', :id, null, '{}', null, now(), now());
                insert into attempt_comment
                values (gen_random_uuid(), :id, :lecturer, 'answered', '2027-01-01'),
                       (gen_random_uuid(), :id, :id, 'reply', '2027-01-02'),
                       (gen_random_uuid(), :id, :lecturer, 'new', '2027-01-03')""")
                .params(Map.of("id", UUID.randomUUID(), "lecturer", UUID.randomUUID()))
                .param("assignment", Samples.file().toString())
                .param("experiment", Samples.file().get("experiment").toString())
                .update();

        Flyway.configure().dataSource(database).load().migrate();

        Function<String, List<String>> texts =
                query -> sql.sql(query).query(String.class).list();
        assertThat(texts.apply("select stopped::text from attempt")).containsExactly("true");
        assertThat(texts.apply("select text from attempt_comment where not seen"))
                .containsExactly("new");
        assertThat(texts.apply("select own_email from course_member")).containsOnlyOnce("own@example.org");
        assertThat(texts.apply("select join_token from course")).containsOnlyNulls();
        assertThat(texts.apply("select personal_token from course_member where account_id is null"))
                .singleElement()
                .asString()
                .hasSize(32);
    }
}
