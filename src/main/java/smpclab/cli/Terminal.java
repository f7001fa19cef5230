package smpclab.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How text is shown.
 *
 * @param width the columns that a line may take
 * @param isStyled whether bold and colour may be used
 */
record Terminal(int width, boolean isStyled) {
    private static final int DEFAULT_WIDTH = 100;
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]");

    /** A way to set text off, with its ANSI code. */
    enum Style {
        BOLD(1),
        DIM(2),
        RED(31),
        YELLOW(33);

        private final int code;

        Style(int code) {
            this.code = code;
        }
    }

    /** Standard output, as the settings COLUMNS and NO_COLOR describe it. */
    static Terminal ofOutput() {
        String columns = System.getenv().getOrDefault("COLUMNS", "");
        return new Terminal(
                columns.matches("\\d{2,4}") ? Math.max(40, Integer.parseInt(columns)) : DEFAULT_WIDTH,
                System.getenv().getOrDefault("NO_COLOR", "").isEmpty() && isTerminal(FileDescriptor.out));
    }

    /** Linux tells for each stream. Elsewhere Java only knows whether input and output both are a terminal. */
    static boolean isTerminal(FileDescriptor stream) {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            Path link = Path.of("/proc/self/fd", stream == FileDescriptor.out ? "1" : "2");
            return Files.readSymbolicLink(link).toString().matches("/dev/(pts/\\d+|tty\\w*)");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    /** Java 22 to 24 have a console even in a pipe, and a method, unknown to Java 21, that tells. */
    private static boolean hasConsole() {
        Optional<Console> console = Optional.ofNullable(System.console());
        try {
            return console.isPresent()
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console.get());
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Text that cannot move the cursor, change colours or turn the line around. Line breaks stay. */
    static String safe(String text) {
        return UNSAFE.matcher(text).replaceAll(" ");
    }

    String styled(Style style, String safeText) {
        return isStyled ? "\u001B[" + style.code + "m" + safeText + "\u001B[0m" : safeText;
    }

    /** Safe lines of at most so many columns, unless a word is longer. A number keeps its per cent sign. */
    static List<String> wrap(String text, int columns) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : safe(text).replace('\n', ' ').split(" +(?![ %])", -1)) {
            if (!line.isEmpty() && columnsOf(line) + 1 + columnsOf(word) > columns) {
                lines.add(line);
                line = word;
            } else {
                line = line.isEmpty() ? word : line + " " + word;
            }
        }
        lines.add(line);
        return lines;
    }

    /** Accents take no column, and East Asian characters and emoji take two. */
    static int columnsOf(String text) {
        int columns = 0;
        for (int c : text.codePoints().toArray()) {
            int type = Character.getType(c);
            boolean isWide = (c >= 0x2E80 && c <= 0xA4CF)
                    || (c >= 0xAC00 && c <= 0xD7A3)
                    || (c >= 0xFF01 && c <= 0xFF60)
                    || (c >= 0x1F300 && c <= 0x3FFFF);
            columns += type == Character.NON_SPACING_MARK || type == Character.FORMAT ? 0 : isWide ? 2 : 1;
        }
        return columns;
    }
}
