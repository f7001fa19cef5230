package smpclab.bench;

import com.microsoft.playwright.Page;
import java.util.Arrays;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.ui.Routes;

/** From the click that runs the paper's example to its histogram on the screen, by the browser's own clock. */
public final class ClickBench {
    private static final int CLICKS = 16;
    private static final String CLICK_AND_WAIT = """
            button => new Promise(done => {
              const start = performance.now();
              const look = () => document.querySelector('#cost lab-chart svg text')
                  ? done((performance.now() - start) / 1000) : requestAnimationFrame(look);
              button.click();
              look();
            })""";

    private ClickBench() {}

    public static void main(String[] args) {
        try (var lab = new LoadedLab("1g", 2);
                Browser browser = Browser.open(lab.process().url()).signIn("admin", TestLab.ADMIN_PASSWORD)) {
            Page page = browser.visit(Routes.HOME);
            double[] seconds = new double[CLICKS];
            for (int i = 0; i < CLICKS; i++) {
                Object taken = browser.button("Run Near the boundary").evaluate(CLICK_AND_WAIT);
                seconds[i] = ((Number) taken).doubleValue();
                page.locator(".brand").click();
            }
            double[] later = Arrays.stream(seconds).skip(1).sorted().toArray();
            System.out.printf(
                    "From the click to the histogram: %.2f s for a new lab's first; then median %.2f s, worst %.2f s%n",
                    seconds[0], later[later.length / 2], later[later.length - 1]);
        }
    }
}
