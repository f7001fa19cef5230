package smpclab.courses.roster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import smpclab.engine.text.Words;
import smpclab.formats.text.Tables;
import smpclab.formats.text.Text;

/**
 * The encodings in which Excel saves CSV, by the language of the system. The file does not name its own, and a list of
 * names is too short to tell it from, so the lecturer chooses.
 */
public enum CodePage {
    WESTERN("Western European", "windows-1252"),
    CENTRAL("Central European", "windows-1250"),
    TURKISH("Turkish", "windows-1254"),
    BALTIC("Baltic", "windows-1257"),
    CYRILLIC("Cyrillic", "windows-1251"),
    GREEK("Greek", "windows-1253"),
    HEBREW("Hebrew", "windows-1255"),
    ARABIC("Arabic", "windows-1256"),
    JAPANESE("Japanese", "windows-31j"),
    SIMPLIFIED_CHINESE("Simplified Chinese", "GBK"),
    TRADITIONAL_CHINESE("Traditional Chinese", "x-windows-950"),
    KOREAN("Korean", "x-windows-949"),
    MAC("Western European, on a Mac", "x-MacRoman");

    private static final Pattern WORD = Pattern.compile("[^\\s,;\"]++");
    private static final int WORDS_SHOWN = 4;

    private final String label;
    private final String charset;

    CodePage(String label, String charset) {
        this.label = label;
        this.charset = charset;
    }

    /** Those that the file could be in. None where it is a workbook or Unicode. */
    public static List<CodePage> candidates(byte[] file) {
        return Tables.isWorkbook(file) || Text.isUnicode(file)
                ? List.of()
                : Arrays.stream(values())
                        .filter(page -> Text.loss(page.read(file)).isEmpty())
                        .toList();
    }

    /** Its name, and how it reads a few words. Those come first that tell the two most similar pages apart. */
    public String describe(byte[] file) {
        return label + ": "
                + WORD.matcher(new String(file, ISO_8859_1))
                        .results()
                        .map(MatchResult::group)
                        .filter(word -> word.chars().anyMatch(c -> c > 127))
                        .distinct()
                        .limit(Roster.MAX_STUDENTS)
                        .map(word -> word.getBytes(ISO_8859_1))
                        .sorted(Comparator.comparing(word -> WESTERN.read(word).equals(CENTRAL.read(word))))
                        .limit(WORDS_SHOWN)
                        .map(word -> Words.excerpt(read(word)))
                        .collect(Collectors.joining(", "));
    }

    public byte[] toUtf8(byte[] file) {
        return read(file).getBytes(UTF_8);
    }

    private String read(byte[] file) {
        return new String(file, Charset.forName(charset));
    }
}
