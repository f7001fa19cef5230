package smpclab.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static smpclab.formats.Samples.problems;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.text.FileLimit;
import tools.jackson.databind.JsonNode;

class JsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsAFileAsWindowsSavesIt(String encoding) {
        String text = Samples.BASE.replace("Base", "Größe ε");

        byte[] saved = ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));

        assertThat(Json.parse(saved)).isEqualTo(Json.parse(text));
    }

    @Test
    void takesCommentsTrailingCommasAndAnySpellingOfANumber() {
        JsonNode typed = Json.parse("""
                // A note
                {"a": [1.0, .5, +2, 1e3, -0.0,], /* another */ "b": "// text",}""");

        assertThat(typed).isEqualTo(Json.parse("{\"a\": [1, 0.5, 2, 1000, 0], \"b\": \"// text\"}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                    | The file is empty
            {"a": [1, 2            | ends too early
            {"a": "b               | ends too early
            {"a": 1 "b": 2}        | line 1, column 9
            {'a': 1}               | straight double quotes
            {"a": “b”}             | straight double quotes
            {"a": −1}              | plain hyphen
            {"a": [1, 1; 0, 1]}    | list of rows
            {"a": .}               | no digits
            {"a": True}            | true, false and null
            {"a": 1} {"a": 2}      | More follows
            """)
    void saysWhereAndWhyAFileIsMalformed(String text, String words) {
        assertThatThrownBy(() -> Json.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void saysWhenAFileIsStillInItsMarkdownFence() {
        assertThatThrownBy(() -> Json.parse("```json\n{}\n```")).hasMessageContaining("backticks");
    }

    @Test
    void refusesAFieldThatIsGivenTwice() {
        assertThat(problems(() -> Json.parse("{\"c\": [{}, {\"mu\": 1,\n\"mu\": 2}]}")))
                .containsExactly(new Problem("c[1].mu", "c[1].mu is given again on line 2. Keep one."));
    }

    @Test
    void holdsItsLimits() {
        assertThat(Json.parse("[".repeat(32) + "]".repeat(32)).isArray()).isTrue();
        assertThatThrownBy(() -> Json.parse("[".repeat(33) + "]".repeat(33))).hasMessageContaining("32 levels");
        assertThatThrownBy(() -> Json.parse(new byte[FileLimit.BYTES + 1])).hasMessageContaining("20 MB");
        assertThatThrownBy(() -> Json.parse("[" + "0,".repeat(2_000_000) + "]"))
                .hasMessageContaining("2,000,000 values");
        assertThatThrownBy(() -> Json.parse("[" + "{},".repeat(100_001) + "]")).hasMessageContaining("100,000");
        assertThatThrownBy(() -> Json.parse("1".repeat(5000).getBytes(UTF_8))).hasMessageContaining("too long");
    }

    @Test
    void printsARowOfAMatrixOnOneLine() {
        JsonNode tree = Json.object().put("name", "a \"b\"").set("A", Json.of(Matrix.of(2, 9, (i, j) -> 0.1255)));

        String row = "[" + "0.1255, ".repeat(8) + "0.1255]";
        assertThat(Json.pretty(tree)).isEqualTo("""
                {
                  "name": "a \\"b\\"",
                  "A": [
                    ROW,
                    ROW
                  ]
                }
                """.replace("ROW", row));
    }

    @Test
    void mergesAPatchWithoutChangingItsTarget() {
        JsonNode target = Json.parse("{\"a\": {\"b\": 1, \"c\": 2}, \"d\": [1, 2]}");
        JsonNode before = target.deepCopy();

        JsonNode merged =
                MergePatch.apply(target, Json.parse("{\"a\": {\"b\": null}, \"d\": [null], \"e\": {\"f\": null}}"));

        assertThat(merged).isEqualTo(Json.parse("{\"a\": {\"c\": 2}, \"d\": [null], \"e\": {}}"));
        assertThat(target).isEqualTo(before);
    }

    @Test
    void followsAPath() {
        JsonNode tree = Json.parse("{\"a\": [1, 2]}");

        FieldPath.parse("b.c.d").set(tree, Json.number(3));
        FieldPath.parse("a[0]").remove(tree);

        assertThat(tree).isEqualTo(Json.parse("{\"a\": [2], \"b\": {\"c\": {\"d\": 3}}}"));
        assertThat(FieldPath.parse("a[0][1].b")).hasToString("a[0][1].b");
        assertThatThrownBy(() -> FieldPath.parse("a[1]").set(tree, tree)).hasMessageContaining("a[1] does not exist");
        assertThat(List.of("", ".a", "a.", "a..b", "[0]", "a[-1]", "a[0]b", "a[99999999999]"))
                .allMatch(text -> FieldPath.tryParse(text).isEmpty());
    }
}
