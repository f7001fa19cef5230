package smpclab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.LabProcess;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.study.Replayer;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.reports.AuditTables;
import smpclab.reports.Table;
import tools.jackson.databind.node.ObjectNode;

class RunCommandTest {
    private record Outcome(int status, String out, String err) {}

    @TempDir
    Path folder;

    @Test
    void printsOneResultALineInTheOrderOfTheFiles() throws IOException {
        Outcome outcome = lab("run", "--json", file("name = \"b\""), file("name = \"a\"; simulation.runs = 0"));

        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()
                        .lines()
                        .map(line -> ResultFile.read(line).result().experiment().name()))
                .containsExactly("b", "a");
    }

    @Test
    void threadsChangeNothingButTheTiming() throws IOException {
        String file = file("simulation.runs = 3000");

        ObjectNode one = (ObjectNode)
                Json.parse(lab("run", "--json", "--threads", "1", file).out());
        ObjectNode five = (ObjectNode)
                Json.parse(lab("run", "--json", "--threads", "5", file).out());

        assertThat(one.without("timing").equals(five.without("timing"))).isTrue();
    }

    @Test
    void tablesHaveTheVerdictTheReasonTheAuditAndTheSweep() throws IOException {
        Outcome outcome = lab(
                "run",
                "--full",
                file("simulation.x0 = [-40, 40]; sweep = {\"path\": \"design.horizon\", \"values\": [0, 8]}"));

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out())
                .containsSubsequence(
                        "MS-SMPC costs",
                        "invalid: design.horizon must be at least 1.",
                        "Infeasible  IS-SMPC: No plan",
                        "Guarantee audit",
                        "broken",
                        "Chance of keeping",
                        "Chance that the state is within the ellipsoid",
                        "Not certified: MS-SMPC and IS-SMPC.")
                .doesNotContain("\u001B");
        assertThat(outcome.out().lines())
                .allMatch(line -> line.length() <= Terminal.ofOutput().width());
    }

    @Test
    void printsTheVerdictOneTableAndTheWarningsOnOneScreen() throws IOException {
        String printed =
                lab("run", file("controllers[0].firstInput = \"free\"")).out();

        assertThat(printed).containsSubsequence("MS-SMPC costs", "Runs past a limit", "Warning", "--full");
        assertThat(printed.lines())
                .hasSizeLessThan(25)
                .filteredOn(line -> line.contains("───"))
                .hasSize(1);
    }

    @Test
    void aNarrowTableKeepsAVerdictWithItsLimit() {
        Table audit = AuditTables.byLimit(Samples.result(""));

        assertThat(TextTable.lines(audit, new Terminal(60, false)))
                .filteredOn(line -> line.contains("holds"))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*[≤≥].*"));
    }

    @Test
    void replaysOneRunAsCsv() throws IOException {
        String changes = "plant.sampleTime = 0.1; simulation.x0 = [-40, 40]";
        Matrix states = new Replayer(Samples.experiment(changes))
                .replay(2)
                .tracks()
                .getFirst()
                .x();

        Outcome outcome = lab("run", "--replay", "2", file(changes));

        List<String> lines = outcome.out().lines().toList();
        assertThat(lines)
                .hasSize(12)
                .startsWith(
                        "\"Controller\",\"Step\",\"Time (s)\",\"x1\",\"x2\",\"u1\",\"Relaxation\",\"Fallback\",\"No plan\"");
        assertThat(lines.getLast())
                .isEqualTo("\"MS-SMPC\",10,1," + states.get(10, 0) + "," + states.get(10, 1) + ",,,,");
        assertThat(outcome.err()).contains("IS-SMPC is infeasible");
        assertThat(lab("run", "--replay", "50", file("")).err()).contains("has 50 runs, counted from 0");
    }

    @Test
    void namesCannotSteerTheTerminal() throws IOException {
        String name = "\"a\\u001b[2J\\u009b\\r\\u202e\\nb\"";
        String changes = "name = N; plant.name = N; plant.inputs = {\"name\": N, \"unit\": N}; controllers[0].name = N";
        String file = file(changes.replace("N", name) + "; controllers[0].firstInput = \"free\"");

        String printed = lab("run", file).out()
                + lab("run", file("design.R = " + name), "no\u001B[2Jfile").err();

        assertThat(printed.replace(System.lineSeparator(), " "))
                .contains("a [2J")
                .doesNotContainPattern("[\\p{Cc}\\u202E]");
    }

    @Test
    void reportsTheFaultsOfAllFilesAndRunsNone() throws IOException {
        String bad = file("plant.B = [[0.5, 1]]; design.horizon = 0");

        Outcome outcome = lab("run", file(""), bad, "absent.json");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err().lines())
                .containsExactly(
                        bad + ": plant.B is 1×2, but the plant has 2 states. Is it transposed?",
                        bad + ": design.horizon must be at least 1.",
                        "absent.json: There is no such file. Check its name and folder.");
    }

    @Test
    void aPlantThatCannotBeDesignedForIsBadInput() throws IOException {
        String file = file("design.K = [0.2068, 0.6756]");

        Outcome outcome = lab("run", file);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).startsWith(file + ": design.K");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run                    | lab run --help
            run --jsno x.json      | Did you mean --json?
            run --threads 0 x.json | must be from 1
            rnu x.json             | Did you mean run?
            example segwai         | Did you mean segway?
            """)
    void explainsAMisuse(String arguments, String words) {
        Outcome outcome = lab(arguments.split(" ", -1));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
    }

    @Test
    void helpListsTheCommandsAndTheirOptions() {
        assertThat(lab("--help").out()).contains("serve", "run", "backup");
        assertThat(lab("help", "run")).isEqualTo(lab("run", "--help"));
        assertThat(lab("run", "--help").out()).contains("--threads");
        assertThat(lab("--version").out()).startsWith("SMPC Lab ");
    }

    @Test
    void printsAnExampleThatReadsBack() {
        assertThat(lab("example").out()).contains("segway", "near-the-boundary");
        assertThat(ExperimentFile.read(lab("example", "segway").out()))
                .isEqualTo(Examples.find("segway").orElseThrow().experiment());
    }

    @Test
    void theProgressBarWaitsAMomentAndLeavesNothingBehind() {
        StringWriter screen = new StringWriter();
        AtomicLong millis = new AtomicLong();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(screen), millis::get)) {
            bar.accept(0.1);
            assertThat(screen.toString()).isEmpty();
            millis.set(3000);
            bar.accept(0.5);
        }

        assertThat(screen.toString()).endsWith("█".repeat(15) + "░".repeat(15) + " 50 %, 3 s left\r\u001B[K");
    }

    @Test
    void refusesHugeFilesInASmallHeapAndWritesUtf8InAnyLocale() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("run", file("plant.B = [[0.5, 1]]")));
        for (String item : List.of("[],", "{},", "[0.5],", "0.12345678,")) {
            String matrix = "[" + item.repeat(20_000_000 / item.length()) + "]";
            arguments.add(write(Samples.BASE.replace("[[1, 1], [0, 1]]", matrix)));
        }

        try (var lab = new LabProcess(List.of("-Xmx192m"), Map.of("LC_ALL", "C"), arguments.toArray(String[]::new))) {
            assertThat(lab.exitStatus()).as(lab.errors()).isEqualTo(2);
            assertThat(lab.errors())
                    .containsSubsequence("1×2", "2,000,000 values", "100,000 fields", "2,000,000 values", "plant.A");
        }
    }

    @Test
    void failsWhereTheResultCannotBeWritten() throws IOException {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();

        assertThat(Main.execute(closed, new PrintWriter(err), "run", "--json", file("")))
                .isEqualTo(1);
        assertThat(err.toString()).startsWith("The result could not be written.");
    }

    private String file(String changes) throws IOException {
        return write(Json.pretty(Samples.tree(changes)));
    }

    private String write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".json"), text)
                .toString();
    }

    private static Outcome lab(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString());
    }
}
