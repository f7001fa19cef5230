package smpclab.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static smpclab.results.TestResults.nearTheBoundary;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.UUID;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Cost;
import smpclab.engine.text.Numbers;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.jobs.SideJobs;
import smpclab.ui.Routes;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;

class ExportsBrowserTest {
    private static final String NAME = "=1+1 <b> & \"q\" {a}";
    private final Browser browser = TestResults.browser();

    @AfterEach
    void closeBrowser() {
        browser.close();
    }

    @Test
    void everyExportOpensWithItsNumbersAndNames() throws Exception {
        Experiment experiment = nearTheBoundary("{\"simulation\": {\"runs\": 50}}");
        UUID job = TestResults.run(
                experiment.withControllers(List.of(Scheme.MS_SMPC.named(NAME), Scheme.IS_SMPC.named("IS"))));
        ResultFile file = TestResults.file(job);
        Cost cost = file.result().controllers().getFirst().cost();
        browser.visit(Routes.result(job));
        browser.button("Switch between light and dark").click();

        assertThat(ResultFile.read(export(".page-header", "Result as JSON"))).isEqualTo(file);
        assertThat(ExperimentFile.read(export(".page-header", "Experiment as JSON")))
                .isEqualTo(file.result().experiment());
        try (var mat = Mat5.newReader(Sources.wrap(export(".page-header", "Result for MATLAB (.mat)")))
                .readMat()) {
            var stored = mat.getStruct("result").getStruct("controllers").getStruct("cost", 0);
            assertThat(stored.getMatrix("mean").getDouble(0)).isEqualTo(cost.mean());
        }
        assertAreTheRunsOf(cost, 50, export(".page-header", "Cost of every run as CSV"));

        CSVRecord row = csv(export("#verdict", "Table as CSV")).get(1);
        assertThat(row.get(0)).isEqualTo("'" + NAME);
        assertThat(Double.parseDouble(row.get(1))).isEqualTo(cost.mean());
        assertThat(new String(export("#verdict", "Table as LaTeX"), UTF_8))
                .contains("\\toprule", "\\& ", "\\{a\\}", Numbers.estimate(cost.mean(), cost.ci95()));

        byte[] svg = export("#cost", "Chart as SVG");
        var drawing =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        assertThat(drawing.getDocumentElement().getTextContent())
                .contains(NAME, "mean " + Numbers.estimate(cost.mean(), cost.ci95()));
        assertThat(new String(svg, UTF_8)).as("in the light theme's colours").contains("rgb(0, 114, 178)");

        BufferedImage png = ImageIO.read(new ByteArrayInputStream(export("#states", "Chart as PNG")));
        int[] pixels = png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth());
        assertThat(png.getWidth()).isEqualTo(2560);
        assertThat(pixels[0]).isEqualTo(0xFFFFFFFF);
        assertThat(Arrays.stream(pixels).anyMatch(pixel -> pixel == 0xFF0072B2)).isTrue();
    }

    @Test
    void aHiddenControllerLeavesTheAxesAndEveryExport() throws Exception {
        Page page = browser.visit(Routes.result(TestResults.run(nearTheBoundary("{\"simulation\": {\"runs\": 50}}"))));
        Locator histogram = page.locator("#cost lab-chart");
        PlaywrightAssertions.assertThat(histogram).containsText("11,000");

        page.locator("#states lab-chart").getByText("IS-SMPC").click();

        PlaywrightAssertions.assertThat(histogram).not().containsText("11,000");
        page.waitForURL("**?hide=1");
        browser.visit(page.url());
        for (String chart : List.of("#cost", "#states")) {
            for (String format : List.of("Chart as SVG", "Chart as LaTeX (pgfplots)", "Data as CSV")) {
                assertThat(new String(export(chart, format), UTF_8))
                        .as("%s of %s", format, chart)
                        .contains("MS-SMPC")
                        .doesNotContain("IS-SMPC", "rgb(230, 159, 0)", "11,000");
            }
        }
        assertThat(new String(export("#states", "Chart as SVG"), UTF_8)).contains("over time: the median");
        histogram.getByText("IS-SMPC").click();
        PlaywrightAssertions.assertThat(histogram).containsText("11,000");
    }

    @Test
    void theCostsOfManyRunsComeThroughTheQueue() throws IOException {
        Experiment experiment = nearTheBoundary(
                "{\"design\": {\"horizon\": 60}, \"simulation\": {\"x0\": [-3, 0], \"runs\": 3100, \"steps\": 100}}");
        UUID job = TestResults.run(experiment);
        browser.visit(Routes.result(job));

        browser.openMenu("Export");
        browser.button("Cost of every run as CSV…").click();

        assertAreTheRunsOf(
                TestResults.file(job).result().controllers().getFirst().cost(),
                3100,
                browser.download(browser.link("Download")));
        assertThat(TestLab.bean(SideJobs.class).findRunCosts(job)).isPresent();
    }

    private static void assertAreTheRunsOf(Cost cost, int runs, byte[] file) throws IOException {
        DoubleSummaryStatistics costs = csv(file).stream()
                .skip(1)
                .mapToDouble(run -> Double.parseDouble(run.get(1)))
                .summaryStatistics();
        assertThat(costs.getCount()).isEqualTo(runs);
        assertThat(costs.getMin()).isEqualTo(cost.min());
        assertThat(costs.getMax()).isEqualTo(cost.max());
    }

    private byte[] export(String within, String item) {
        Locator menu = browser.page()
                .locator(within + " .menu")
                .filter(new Locator.FilterOptions().setHasText(item))
                .first();
        menu.locator("summary").click();
        return browser.download(menu.getByText(item));
    }

    private static List<CSVRecord> csv(byte[] file) throws IOException {
        return CSVFormat.RFC4180
                .parse(new StringReader(new String(file, UTF_8).replace("\uFEFF", "")))
                .getRecords();
    }
}
