package db.migration;

import java.sql.Types;
import java.util.List;
import java.util.function.UnaryOperator;
import org.flywaydb.core.api.migration.BaseJavaMigration;
import org.flywaydb.core.api.migration.Context;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the defaults of version 1 into every stored controller, so that it keeps its meaning. Results stay as they
 * are: their reader does the same, as it must for files. Verifying one of them has two more outcomes.
 */
public final class V11__earlier_defaults extends BaseJavaMigration {
    @Override
    public void migrate(Context context) {
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(context.getConnection(), true));
        rewrite(sql, "stored_experiment", "document", "true", EarlierDefaults::writtenOut);
        sql.sql("alter table job_file disable trigger result_is_final").update();
        rewrite(sql, "job_file", "experiment", "true", EarlierDefaults::writtenOut);
        sql.sql("alter table job_file enable trigger result_is_final").update();
        rewrite(sql, "attempt", "experiment", "true", EarlierDefaults::writtenOut);
        rewrite(sql, "course_assignment", "definition", "true", EarlierDefaults::writtenOutInAssignment);
        // The draft of a written answer is plain text.
        rewrite(sql, "draft", "content", "key not like 'courses/%/answer/%'", V11__earlier_defaults::inDraft);
        sql.sql("""
                alter table verification drop constraint verification_outcome_check,
                    add constraint verification_outcome_check
                        check (outcome in ('RUNNING', 'SAME', 'UNWARNED', 'DIFFERENT', 'CORRECTED', 'FAILED'))""").update();
    }

    /** An editor keeps a tree, and the forms of an assignment keep a file. */
    private static JsonNode inDraft(JsonNode draft) {
        ObjectNode copy = (ObjectNode) draft.deepCopy();
        return draft.has("file")
                ? copy.set("file", EarlierDefaults.writtenOutInAssignment(draft.path("file")))
                : copy.set("tree", EarlierDefaults.writtenOut(draft.path("tree")));
    }

    /** One row at a time, since an experiment can be 20 MB. */
    private static void rewrite(
            JdbcClient sql, String table, String column, String condition, UnaryOperator<JsonNode> change) {
        List<String> rows = sql.sql("select ctid::text from " + table + " where " + condition)
                .query((row, index) -> row.getString(1))
                .list();
        for (String row : rows) {
            JsonNode before = Json.mapper()
                    .readTree(sql.sql("select " + column + " from " + table + " where ctid = ?::tid")
                            .param(row)
                            .query(String.class)
                            .single());
            JsonNode after = change.apply(before);
            if (!after.equals(before)) {
                // As OTHER, the text takes the column's type, which is text or jsonb.
                sql.sql("update " + table + " set " + column + " = ? where ctid = ?::tid")
                        .param(1, after.toString(), Types.OTHER)
                        .param(2, row)
                        .update();
            }
        }
    }
}
