package smpclab.courses.grading;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import smpclab.accounts.users.Accounts;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.members.Member;
import smpclab.grading.Question;

/** Reads the overrides, written answers and comment counts of some students in one assignment. It checks no permission. */
@Component
class WorkQueries {
    private final JdbcClient sql;
    private final Accounts accounts;

    WorkQueries(JdbcClient sql, Accounts accounts) {
        this.sql = sql;
        this.accounts = accounts;
    }

    /** By member, the oldest first. */
    Map<UUID, List<ScoreOverride>> overrides(AssignmentInfo assignment, List<Member> students) {
        Map<UUID, List<ScoreOverride>> found = new HashMap<>();
        query(
                "select * from score_override where assignment_id = ? and member_id = any(?) order by number",
                assignment,
                students,
                row -> found.computeIfAbsent(row.getObject("member_id", UUID.class), member -> new ArrayList<>())
                        .add(new ScoreOverride(
                                row.getObject("score", Double.class),
                                row.getDouble("out_of"),
                                row.getString("reason"),
                                name(row, "author_id"),
                                row.getTimestamp("written_at").toInstant())));
        return found;
    }

    /** By member. An answer to a question that was removed is kept, but not read. */
    Map<UUID, List<WrittenAnswer>> answers(AssignmentInfo assignment, List<Member> students) {
        Map<UUID, List<WrittenAnswer>> found = new HashMap<>();
        query(
                "select * from written_answer where assignment_id = ? and member_id = any(?)",
                assignment,
                students,
                row -> {
                    Question question =
                            assignment.question(row.getString("question_id")).orElse(null);
                    if (question != null) {
                        found.computeIfAbsent(row.getObject("member_id", UUID.class), member -> new ArrayList<>())
                                .add(new WrittenAnswer(
                                        question,
                                        row.getString("text"),
                                        row.getTimestamp("submitted_at").toInstant(),
                                        mark(row)));
                    }
                });
        return found;
    }

    /** By attempt. */
    Map<UUID, Submission.CommentCount> comments(AssignmentInfo assignment, List<Member> students) {
        Map<UUID, Submission.CommentCount> found = new HashMap<>();
        String query = """
                select attempt_id, count(*), (array_agg(author_id = account_id order by written_at desc))[1],
                       bool_or(not seen and author_id <> account_id)
                from attempt_comment join attempt a on a.id = attempt_id join course_member m on m.id = member_id
                where assignment_id = ? and member_id = any(?) group by attempt_id""";
        query(
                query,
                assignment,
                students,
                row -> found.put(
                        row.getObject(1, UUID.class),
                        new Submission.CommentCount(row.getInt(2), row.getBoolean(3), row.getBoolean(4))));
        return found;
    }

    private WrittenAnswer.@Nullable AnswerMark mark(ResultSet row) throws SQLException {
        return row.getObject("points") == null
                ? null
                : new WrittenAnswer.AnswerMark(
                        row.getDouble("points"),
                        row.getDouble("out_of"),
                        row.getString("feedback"),
                        name(row, "marker_id"),
                        row.getTimestamp("marked_at").toInstant());
    }

    private String name(ResultSet row, String column) throws SQLException {
        return accounts.person(row.getObject(column, UUID.class)).displayName();
    }

    private void query(String query, AssignmentInfo assignment, List<Member> students, RowCallbackHandler handler) {
        sql.sql(query)
                .params(assignment.id(), students.stream().map(Member::id).toArray(UUID[]::new))
                .query(handler);
    }
}
