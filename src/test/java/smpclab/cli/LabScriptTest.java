package smpclab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The script {@code lab}, in a folder where a small program stands for the built lab. */
@EnabledOnOs(OS.LINUX)
class LabScriptTest {
    private static final Path JDK = Path.of(System.getProperty("java.home"));

    @TempDir
    Path root;

    /** Notes each start, and prints its JDK. It fails to train a server's cache. */
    static final class Program {
        public static void main(String[] arguments) throws IOException {
            if (arguments[0].equals("train")) {
                Runtime.getRuntime().halt(1);
            }
            Files.write(Path.of(System.getenv("STARTS")), List.of(arguments[0]), CREATE, APPEND);
            System.out.print(System.getProperty("java.home"));
        }
    }

    @BeforeEach
    void build() throws IOException {
        Files.copy(Path.of("lab"), root.resolve("lab"));
        Files.createFile(root.resolve("pom.xml"));
        for (String folder : List.of("src/main", "db", "frontend", "docs", "target/unpacked")) {
            Files.createDirectories(root.resolve(folder));
        }
        Path jar = root.resolve("target/smpc-lab.jar");
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Program.class.getName());
        String entry = Program.class.getName().replace('.', '/') + ".class";
        try (var out = new JarOutputStream(Files.newOutputStream(jar), manifest);
                InputStream code = Program.class.getResourceAsStream("/" + entry)) {
            out.putNextEntry(new JarEntry(entry));
            code.transferTo(out);
        }
        Files.copy(jar, root.resolve("target/unpacked/smpc-lab.jar"));
        Path complete = Files.createFile(root.resolve("target/unpacked/complete"));
        Files.setLastModifiedTime(complete, FileTime.from(Instant.now().plusSeconds(10)));
    }

    @Test
    void aJdkThatMakesNoCacheRunsAndIsNotAskedAgain() throws Exception {
        Path jdk = jdkWithoutArchives();

        assertThat(lab(jdk, "import")).isEqualTo(jdk.toString());
        assertThat(lab(jdk, "grade")).isEqualTo(jdk.toString());

        assertThat(Files.readAllLines(root.resolve("starts"))).containsExactly("run", "import", "grade");
    }

    @Test
    void aServersCacheThatFailedIsNotTriedAgain() throws Exception {
        Path unpacked = root.resolve("target/unpacked");
        lab(JDK, "serve");
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(unpacked).isDirectoryContaining("glob:**/serve-*.failed"));
        Files.delete(unpacked.resolve("train.log"));

        assertThat(lab(JDK, "serve")).isEqualTo(JDK.toString());

        assertThat(unpacked.resolve("train.log")).doesNotExist();
    }

    @Test
    void aJarThatCannotBeUnpackedRunsAndIsNotAskedAgain() throws Exception {
        Files.delete(root.resolve("target/unpacked/complete"));

        lab(JDK, "import");
        lab(JDK, "grade");

        assertThat(Files.readAllLines(root.resolve("starts"))).containsExactly("extract", "import", "grade");
    }

    @Test
    void asksMacOsForItsJdk() throws Exception {
        Path jdk = jdkWithoutArchives();
        Path tool = executable("java_home", "[ \"$*\" = '-v 21+' ] && echo '" + jdk + "'");
        // As on macOS, the javac on the PATH belongs to no JDK.
        executable("javac", "exit 1");
        Path script = root.resolve("lab");
        Files.writeString(script, Files.readString(script).replace("/usr/libexec/java_home", tool.toString()));

        assertThat(lab(root.resolve("none"), "backup")).isEqualTo(jdk.toString());
    }

    private Path executable(String name, String command) throws IOException {
        Path file = Files.writeString(root.resolve(name), "#!/bin/sh\n" + command + "\n");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }

    /** Links to this JDK's files. Java finds its home from the real place of the few that are copied. */
    private Path jdkWithoutArchives() throws IOException {
        Path copy = root.toRealPath().resolve("jdk");
        try (Stream<Path> files = Files.walk(JDK)) {
            for (Path file : files.toList()) {
                Path target = copy.resolve(JDK.relativize(file));
                String name = file.getFileName().toString();
                if (Files.isDirectory(file)) {
                    Files.createDirectories(target);
                } else if (name.matches("java|libjli\\.so|libjvm\\.so")) {
                    Files.copy(file, target, StandardCopyOption.COPY_ATTRIBUTES);
                } else if (!name.endsWith(".jsa")) {
                    Files.createSymbolicLink(target, file);
                }
            }
        }
        return copy;
    }

    /** All that the script prints, once it has succeeded. */
    private String lab(Path jdk, String command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder("sh", root.resolve("lab").toString(), command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.endsWith("OPTIONS"));
        builder.environment().put("JAVA_HOME", jdk.toString());
        builder.environment().put("STARTS", root.resolve("starts").toString());
        builder.environment().put("PATH", root + ":" + System.getenv("PATH"));
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }
}
