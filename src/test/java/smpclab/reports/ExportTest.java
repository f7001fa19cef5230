package smpclab.reports;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Interval;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Result;
import smpclab.engine.study.RunCosts;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.reports.export.Csv;
import smpclab.reports.export.LatexTable;
import smpclab.reports.export.LatexText;
import smpclab.reports.export.MatWriter;
import smpclab.reports.export.RunCostsCsv;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

class ExportTest {
    private static final String NAME = "=1+1 \"Größe\", 50% ≤ ε_{x}";
    /** The second controller is infeasible. */
    private static final Result RESULT = Samples.result("""
            name = "😀 ε"; controllers[0].name = "=1+1 \\"Größe\\", 50% ≤ ε_{x}"; plant.stateLimits.lower[1] = null; \
            simulation.x0 = [-40, 45]; simulation.seed = 9007199254740993; \
            sweep = {"path": "design.horizon", "values": [0, 8]}""");

    @Test
    void csvHasEveryNumberOfEveryTableInFull() throws IOException {
        for (Table table : AllTables.of(RESULT)) {
            List<CSVRecord> lines = parse(Csv.write(table));
            assertThat(lines).hasSameSizeAs(table.rows()).allMatch(CSVRecord::isConsistent);
            for (int i = 0; i < lines.size(); i++) {
                List<Cell> cells = table.rows().get(i).cells();
                for (int j = 0; j < cells.size(); j++) {
                    Table.Column column = table.columns().get(j);
                    String heading = column.group().isEmpty() ? column.title() : "'" + NAME + ": " + column.title();
                    if (cells.get(j).value() != null) {
                        assertThat(Double.parseDouble(lines.get(i).get(heading)))
                                .isEqualTo(cells.get(j).value());
                    }
                }
            }
        }
    }

    @Test
    void csvSplitsAnIntervalAndKeepsRemarksOutOfTheNumbers() throws IOException {
        List<CSVRecord> lines = parse(Csv.write(ResultTables.summary(RESULT)));

        Cost cost = RESULT.controllers().getFirst().cost();
        assertThat(lines.get(0).get("Controller")).isEqualTo("'" + NAME);
        assertThat(Double.parseDouble(lines.get(0).get("Mean cost"))).isEqualTo(cost.mean());
        assertThat(Double.parseDouble(lines.get(0).get("Mean cost, high")))
                .isEqualTo(cost.ci95().high());
        assertThat(lines.get(1).get("Mean cost")).isEmpty();
        assertThat(lines.get(1).get("Remark")).isEqualTo("infeasible");
    }

    @Test
    void csvTextIsNeverAFormula() {
        StringBuilder line = new StringBuilder();

        Csv.line(line, List.of("+1", " @a", "-b", "a;=b", "a-b", -1.5));

        assertThat(line).hasToString("\"'+1\",\"' @a\",\"'-b\",\"a;'=b\",\"a-b\",-1.5\r\n");
    }

    @Test
    void theCostsOfTheRunsAreThoseOfTheResult() throws IOException {
        StringBuilder out = new StringBuilder();
        RunCostsCsv csv = new RunCostsCsv(RESULT.experiment(), out);
        RunCosts costs = new RunCosts(RESULT.experiment());
        for (int chunk = 0; chunk < costs.chunkCount(); chunk++) {
            csv.add(RunCosts.decode(costs.compute(chunk, () -> false)));
        }

        List<CSVRecord> lines = parse(out.toString());
        ControllerResult first = RESULT.controllers().getFirst();
        CSVRecord worst = lines.get(first.notableRuns().worst());
        assertThat(lines).hasSize(50).allMatch(line -> line.get("IS-SMPC").isEmpty());
        assertThat(worst.get("Run"))
                .isEqualTo(String.valueOf(first.notableRuns().worst()));
        assertThat(Double.parseDouble(worst.get(1))).isEqualTo(first.cost().max());
    }

    @Test
    void latexIsABooktabsTable() {
        Table table = Table.builder("t", "Cost")
                .texts("Step")
                .columns("A & B", Table.Kind.NUMBER, "Mean", "Share")
                .row(Cell.text("[1]"), Cell.estimate(-1234.56, new Interval(-1236.56, -1232.56)), Cell.percent(0.975))
                .row(Cell.count(2), Cell.number(1.5e-7), Cell.NONE)
                .shortRow(List.of(Cell.count(3)), "infeasible")
                .build();

        assertThat(LatexTable.write(table)).isEqualTo("""
                % Needs \\usepackage{booktabs}.
                \\begin{table}
                  \\centering\\setlength{\\belowcaptionskip}{4pt}
                  \\caption{Cost.}
                  \\label{tab:t}
                  \\begin{tabular}{lrr}
                    \\toprule
                    \\multicolumn{1}{c}{} & \\multicolumn{2}{c}{A \\& B} \\\\
                    \\cmidrule(lr){2-3}
                    Step & Mean & Share \\\\
                    \\midrule
                    {}[1] & $-$1,234.6 $\\pm$ 2.0 & 97.5\\,\\% \\\\
                    2 & 1.5$\\times 10^{-7}$ & -- \\\\
                    3 & \\multicolumn{2}{l}{infeasible} \\\\
                    \\bottomrule
                  \\end{tabular}
                \\end{table}
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            \\input{x}     | \\textbackslash{}input\\{x\\}
            50% #1 $a_b^c~ | 50\\% \\#1 \\$a\\_b\\textasciicircum{}c\\textasciitilde{}
            Größe é        | Gr\\"{o}\\ss{}e \\'{e}
            ε ≤ 2 m/s²     | $\\varepsilon$ $\\le$ 2 m/s$^{2}$
            a--b <c>       | a-{}-b \\textless{}c\\textgreater{}
            中             | {[U+4E2D]}
            """)
    void latexPrintsTextAsItWasTyped(String text, String latex) {
        assertThat(LatexText.escape(text)).isEqualTo(latex);
    }

    @Test
    void aLatexTableTooLargeForAPageIsSplitAndKeepsEveryCell() {
        Table.Builder table = Table.builder("t", "Wide").texts("Step");
        IntStream.range(0, 12).forEach(i -> table.columns("Controller " + i, Table.Kind.NUMBER, "Plan", "Closed loop"));
        IntStream.range(0, 30)
                .forEach(row -> table.row(IntStream.range(0, 25)
                        .mapToObj(i -> Cell.text("<" + row + "/" + i + ">"))
                        .toList()));

        String latex = LatexTable.write(table.build());

        assertThat(latex.lines())
                .allMatch(line -> line.chars().filter(c -> c == '&').count() <= 10);
        assertThat(latex.split("\\\\begin\\{table", -1))
                .allMatch(part ->
                        part.lines().filter(line -> line.endsWith("\\\\")).count() <= 42);
        IntStream.range(0, 30 * 24)
                .forEach(i -> assertThat(latex).containsOnlyOnce("{}" + i / 24 + "/" + (1 + i % 24) + "\\"));
    }

    @Test
    void latexHasEverySymbolThatTheLabUses() {
        assertThat(AllTables.of(RESULT)).map(LatexTable::write).allSatisfy(latex -> {
            assertThat(US_ASCII.newEncoder().canEncode(latex)).isTrue();
            assertThat(latex).doesNotContain("[U+");
        });
    }

    @Test
    void matHasTheWholeResult() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatWriter.write(ResultFile.of(RESULT), out);

        assertThat(out.toString(US_ASCII))
                .as("little-endian, as the library needs for UTF-16")
                .contains("\0\1IM");
        Struct result =
                Mat5.newReader(Sources.wrap(out.toByteArray())).readMat().getStruct("result");
        Struct controllers = result.getStruct("controllers");
        Struct experiment = result.getStruct("experiment");
        ControllerResult first = RESULT.controllers().getFirst();
        assertThat(experiment.getChar("name").getString()).isEqualTo("\uFFFD ε");
        assertThat(controllers.getChar("name", 0).getString()).isEqualTo(NAME);
        assertThat(controllers.getStruct("cost", 0).getMatrix("mean").getDouble(0))
                .isEqualTo(first.cost().mean());
        assertThat(controllers.getStruct("plan", 0).getMatrix("z").getDouble(3, 1))
                .isEqualTo(first.plan().z().get(3, 1));
        assertThat(controllers.getMatrix("cost", 1).getNumElements()).isZero();
        assertThat(experiment.getStruct("simulation").getMatrix("seed").getLong(0))
                .isEqualTo(9007199254740993L);
        assertThat(experiment
                        .getStruct("plant")
                        .getStruct("stateLimits")
                        .getMatrix("lower")
                        .getDouble(1))
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aFreeReferenceIsNaNForMatlab() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MatWriter.write(ResultFile.of(Samples.result("schedule.reference = {\"from\": 0, \"value\": [2, null]}")), out);

        assertThat(Mat5.newReader(Sources.wrap(out.toByteArray()))
                        .readMat()
                        .getStruct("result")
                        .getStruct("experiment")
                        .getStruct("schedule")
                        .getStruct("reference")
                        .getMatrix("value")
                        .getDouble(1))
                .isNaN();
    }

    private static List<CSVRecord> parse(String csv) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(csv.replace("\uFEFF", ""), format)) {
            return parser.getRecords();
        }
    }
}
