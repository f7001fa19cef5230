package smpclab.bench;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import smpclab.Browser;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.jobs.SizedExperiments;
import smpclab.ui.Routes;

/** 100 browser sessions, each with a result open, in a lab with a heap of 1 GB. The browsers need about 10 GB. */
public final class SessionsBench {
    private static final int SESSIONS = 100;
    private static final Pattern HEAP = Pattern.compile("(?m)^jvm_memory_used_bytes\\{area=\"heap\".*} (\\S+)$");

    private SessionsBench() {}

    public static void main(String[] args) throws IOException {
        try (var lab = new LoadedLab("1g", 1)) {
            UUID job = LoadedLab.submit(lab.admin(), SizedExperiments.ofRuns(1000));
            lab.secondsOf(job);
            List<Browser> sessions = new ArrayList<>(List.of(open(lab, job)));
            double first = liveMegabytes(lab);
            while (sessions.size() < SESSIONS) {
                sessions.add(open(lab, job));
            }
            double all = liveMegabytes(lab);
            System.out.printf(
                    "Live heap: %.0f MB with one session, %.0f MB with %d, so %.2f MB a session%n",
                    first, all, SESSIONS, (all - first) / (SESSIONS - 1));

            double[] seconds = sessions.stream()
                    .mapToDouble(SessionsBench::secondsToAnswer)
                    .sorted()
                    .toArray();
            System.out.printf(
                    "Each then changed its tab: median %.2f s, worst %.2f s%n",
                    seconds[SESSIONS / 2], seconds[SESSIONS - 1]);
            sessions.forEach(Browser::close);
        }
        System.exit(0); // Playwright's threads would keep the JVM running.
    }

    private static Browser open(LoadedLab lab, UUID job) {
        Browser browser = Browser.open(lab.process().url()).signIn("admin", TestLab.ADMIN_PASSWORD);
        browser.visit(Routes.result(job)).locator("lab-chart").first().waitFor();
        return browser;
    }

    private static double secondsToAnswer(Browser browser) {
        long start = System.nanoTime();
        Locator tab = browser.page().locator(".link-tabs a").nth(1);
        tab.click();
        tab.and(browser.page().locator("[aria-current]")).waitFor();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double liveMegabytes(LoadedLab lab) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        new ProcessBuilder(jcmd, "" + lab.process().pid(), "GC.run")
                .start()
                .onExit()
                .join();
        String metrics = new Http(lab.process().url(), lab.admin().headers())
                .get("/actuator/prometheus")
                .expect(200)
                .text();
        return HEAP.matcher(metrics)
                        .results()
                        .mapToDouble(pool -> Double.parseDouble(pool.group(1)))
                        .sum()
                / (1 << 20);
    }
}
