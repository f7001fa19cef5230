package smpclab.imports.contents;

import java.util.List;
import java.util.regex.Pattern;

/** Undoes what PDF files, web pages, terminals and chats do to numbers. Lines keep their numbers. */
public final class Typography {
    private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[\\d;]{0,30}+[A-Za-z]");
    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^ {0,8}```[\\w-]{0,20} *+$");
    private static final Pattern POWER_OF_TEN = Pattern.compile("(?<=\\d) ?[×·⋅] ?10\\^([-+]?\\d{1,3})(?![\\d.^])");
    private static final Pattern SPACE = Pattern.compile("\\s++");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

    private Typography() {}

    /** The first words of a line. */
    public static List<String> words(String line, int limit) {
        return SPACE.splitAsStream(line.strip())
                .filter(word -> !word.isEmpty())
                .limit(limit)
                .toList();
    }

    public static String plain(String text) {
        String bare =
                CODE_FENCE.matcher(COLOUR_CODE.matcher(text).replaceAll("")).replaceAll("");
        StringBuilder plain = new StringBuilder(bare.length());
        boolean raised = false;
        for (int i = 0; i < bare.length(); i++) {
            char c = bare.charAt(i);
            int superscript = c < 128 ? -1 : SUPERSCRIPTS.indexOf(c);
            if (superscript >= 0) {
                plain.append(raised ? "" : "^").append("0123456789-+".charAt(superscript));
            } else if (c != 0 && Character.getType(c) != Character.FORMAT) {
                plain.append(plain(c));
            } else if (c == '\u00AD') { // Some PDF readers copy a minus as a soft hyphen.
                plain.append('-');
            }
            raised = superscript >= 0;
        }
        return POWER_OF_TEN.matcher(plain).replaceAll("e$1");
    }

    private static char plain(char c) {
        if (c >= '！' && c <= '～') {
            return (char) (c - '！' + '!');
        }
        boolean bracketPiece = (c >= '⎛' && c <= '⎭') || (c >= '\uF8EB' && c <= '\uF8FB');
        if (bracketPiece || c == '\f' || Character.getType(c) == Character.SPACE_SEPARATOR) {
            return ' ';
        }
        return switch (c) {
            case '−', '‐', '‑', '‒', '–', '—', '﹣' -> '-';
            case '‘', '’', '′' -> '\'';
            case '“', '”' -> '"';
            case '∗' -> '*';
            case '\u2028', '\u2029', '\u0085' -> '\n';
            default -> c;
        };
    }
}
