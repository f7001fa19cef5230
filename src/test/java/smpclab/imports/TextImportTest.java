package smpclab.imports;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.Json;
import smpclab.imports.contents.Part;
import tools.jackson.databind.JsonNode;

class TextImportTest {
    @ParameterizedTest
    @MethodSource("smpclab.imports.ImportCase#all")
    void readsOrRefusesHoweverItIsSaved(ImportCase given) {
        check(given, given.input().getBytes(UTF_8));
        check(given, ("\uFEFF" + given.input().replace("\n", "\r\n")).getBytes(UTF_16LE));
        check(
                given,
                given.input()
                        .stripTrailing()
                        .replace("\n", " \n")
                        .replace("\\ \n", "\\\n")
                        .getBytes(UTF_8));
    }

    private static void check(ImportCase given, byte[] bytes) {
        if (given.refused()) {
            assertThatThrownBy(() -> given.read(bytes), given.title())
                    .as(given.title())
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(given.expected());
            return;
        }
        JsonNode expected = Json.parse(given.expected());
        Imported imported = given.read(bytes);
        JsonNode actual = expected.has("plant") ? imported.experiment() : imported.plant();
        assertThat(expected.equals(TextImportTest::compareToRounding, actual))
                .as("%s gives %s", given.title(), actual)
                .isTrue();
    }

    private static int compareToRounding(JsonNode a, JsonNode b) {
        boolean same = (a.isNumber() && b.isNumber())
                ? Math.abs(a.doubleValue() - b.doubleValue()) <= 2 * Math.ulp(a.doubleValue())
                : a.equals(b);
        return same ? 0 : 1;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,5|0.5",
                "−1e-3|-0.001",
                "1/8|0.125",
                "2*pi|6.283185307179586",
                "-inf|-Infinity",
                " .5 |0.5",
                "1.234|1.234",
                "1,234.5|1234.5",
                "10^-3|0.001",
                "１２|12",
                "1.5×10⁻³|0.0015"
            })
    void readsATypedNumber(String typed, double value) {
        assertThat(Importer.number(typed)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "1,234", "5%", "1 2", "1.2.3", "abc", "1/0", "NaN", "1e999", "2i", "(1", "1;2", "1 000", "1-"
            })
    void refusesWhatIsNotOneNumber(String typed) {
        assertThatThrownBy(() -> Importer.number(typed)).isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1\t0\n0\t1\n",
                "eye(2)",
                "K = [1 0; 0 1];",
                "n = 2; M = eye(n)",
                "[[1, 0], [0, 1]]",
                "diag([1, 1])",
                "1, 0; 0, 1",
                "np.eye(2)"
            })
    void readsOneMatrixWhateverItsName(String pasted) {
        assertThat(Importer.matrix(pasted)).isEqualTo(Matrix.identity(2));
    }

    @Test
    void aCodePageCostsLettersButNeverANumber() {
        Function<String, Imported> read = text ->
                Importer.read(List.of(Source.file("B.csv", text.getBytes(Charset.forName("windows-1252")), Part.B)));

        Imported labelled = read.apply("Wärme [°C];Zulauf\n1;2\n3;4\n");
        assertThat(labelled.plant().get("B")).isEqualTo(Json.parse("[[1, 2], [3, 4]]"));
        assertThat(labelled.notes()).anyMatch(note -> note.contains("Line 1 has a character that is not UTF-8"));
        for (String cell : List.of("–1", "–0,5", "1\u00A0000", "\u00A01", "–1e3", "–Inf")) {
            assertThatThrownBy(() -> read.apply(cell + ";2\n" + cell + ";4\n"), cell)
                    .hasMessageContaining("not a number");
        }
    }

    @Test
    void saysWhatItAssumedAndLeftOut() {
        Imported imported =
                Importer.read(List.of(Source.pasted("A = eye(2); B = [1 2]; K = [1 0]; W = 3; umax = 1;", null)));

        assertThat(imported.continuous()).isNull();
        assertThat(String.join("\n", imported.notes())).contains("Not used: K", "taken as a column", "W was not taken");
        assertThat(imported.notes()).noneMatch(note -> note.contains("No limits"));
        assertThat(Importer.read(List.of(Source.pasted("A = 1; B = 1; uL = -1;", null)))
                        .notes())
                .anyMatch(note -> note.contains("No limits were found"));
    }

    @Test
    void asksWhatTheSourceLeavesOpenAndFollowsTheAnswers() {
        List<Source> sources = List.of(Source.pasted("A = [0 1; -4 -1]; B = [0; 1]; xmax = 5; umax = 2;", null));
        List<ImportQuestion> open = Importer.read(sources).questions();

        assertThat(open).hasSize(4).allMatch(question -> question.answer() == null);
        assertThat(open.getFirst().hint()).contains("suggest that it is continuous");
        assertThat(open.get(1).choices()).containsExactly("Every state", "Only x1", "Only x2", "None: leave it out");

        Imported answered = Importer.read(
                sources,
                Map.of(
                        open.get(0).key(),
                        1,
                        open.get(1).key(),
                        2,
                        open.get(2).key(),
                        0,
                        open.get(3).key(),
                        1));
        assertThat(answered.plant()).isEqualTo(Json.parse("""
                {"A": [[0, 1], [-4, -1]], "B": [[0], [1]], "continuous": true,
                 "stateLimits": {"upper": [null, 5]}, "inputLimits": {"lower": [-2], "upper": [2]}}"""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A = eye(2); B = [0; 1]; A_aug = blkdiag(A, 1);|A_aug has further states",
                "A = eye(2); B = [0; 1]; N = 9; mpc = 1;|N was taken as the horizon",
                "A = 2; B = 1; K = dlqr(A, B, 1, 1, 0.5);|cross term",
                "A = 2; B = 1; L = dlqe(A, 1, 1, 1, 1, 0.5);|cross term",
                "A = 2; B = 1; L = lqe(A, 1, 1, 1, 1);|intensit",
                "A = 2; B = 1; c.OV(2).Min = -4;|struct('ymin', [c.OV.Min])",
                "A = eye(2); B = [0; 1]; xmax = limits();|xmax was not taken",
                "A = eye(2); B = [0; 1]; c.Model.Nominal.U = 4;|sets an operating point",
                "A = 2; B = 1; Q = 1; R = 1; K = dlqr(A, B, Q, R); R = 5;|R was taken with its last value",
                "A = 2; B = 1; K = dlqr(A, B, 1, 1); K = dlqr(A, B, 2, 1); R = 1;|it could come from line 1",
                "G = tf(1, [1 2 1]); Q = diag([1 2]); R = 1;|other states than the lab",
                "plant = tf(1, [1 1]); other = tf(1, [2 1]);|plant was taken as the plant, and not other"
            })
    void warnsOfWhatMayNotBeMeant(String script, String warning) {
        assertThat(Importer.read(List.of(Source.pasted(script, null))).warnings())
                .anyMatch(given -> given.contains(warning));
    }

    @Test
    void letsTheUserChooseWhereItCannot() {
        Source source = Source.pasted("one.F = [1 2; 3 4]; G = [5; 6];", null);

        assertThatThrownBy(() -> Importer.read(List.of(source)))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        e -> assertThat(e.problems()).extracting(Problem::path).containsExactly(Importer.NEEDS_CHOICE));
        assertThat(Importer.variables(source)).containsExactlyInAnyOrder("one", "one.F", "G");
    }
}
