package smpclab;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CLI;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The one Chromium of a test JVM: the one that LAB_BROWSER names, an installed one, or else Playwright's own. */
final class Chromium {
    private static final List<String> COMMANDS = List.of(
            "chromium-headless-shell",
            "chromium",
            "google-chrome",
            "google-chrome-stable",
            "chromium-browser",
            "chrome");
    private static final List<String> USUAL_PLACES = List.of(
            "/opt/google/chrome/chrome",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            "/Applications/Chromium.app/Contents/MacOS/Chromium",
            "C:/Program Files/Google/Chrome/Application/chrome.exe");
    private static final String LOOPBACK_ONLY =
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost";
    private static Browser shared;

    private Chromium() {}

    /** Playwright's driver ends the browser when this JVM ends. */
    static synchronized Browser shared() {
        if (shared == null) {
            var options = new BrowserType.LaunchOptions().setArgs(List.of(LOOPBACK_ONLY, "--disable-quic"));
            installed().ifPresentOrElse(options::setExecutablePath, Chromium::install);
            var driver = new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
            shared = Playwright.create(driver).chromium().launch(options);
        }
        return shared;
    }

    private static Optional<Path> installed() {
        String named = System.getenv("LAB_BROWSER");
        if (named != null) {
            return Optional.of(Path.of(named));
        }
        List<String> folders = List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator));
        Stream<Path> onPath = COMMANDS.stream().flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)));
        return Stream.concat(onPath, USUAL_PLACES.stream().map(Path::of))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static void install() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var installer = new ProcessBuilder(java, CLI.class.getName(), "install", "--only-shell", "chromium");
        installer.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        String advice = "No browser was found, and Playwright could not fetch one. Install Chromium or Chrome, or set"
                + " LAB_BROWSER to its path.";
        try {
            Process process = installer.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(advice + "\n" + output);
            }
        } catch (IOException e) {
            throw new IllegalStateException(advice, e);
        }
    }
}
