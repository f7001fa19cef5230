package smpclab.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CodingErrorAction;
import java.text.Normalizer;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;
import smpclab.engine.validation.InvalidInputException;

/** A user's file as text. It is UTF-8, or what its byte-order mark says: no encoding is ever guessed. */
public final class Text {
    private static final int SAMPLE_CHARACTERS = 4096;
    private static final String REMEDY = " Save it again as text in the encoding UTF-8.";

    private Text() {}

    /** Refuses a file that is not Unicode throughout. */
    public static String decode(byte[] bytes) {
        try {
            return read(bytes, CodingErrorAction.REPORT);
        } catch (IOException malformed) {
            throw new InvalidInputException("", loss(decodeLoosely(bytes)).orElseThrow());
        }
    }

    /** For files of numbers, whose comments and labels matter less. Other bytes become U+FFFD. */
    public static String decodeLoosely(byte[] bytes) {
        try {
            return read(bytes, CodingErrorAction.REPLACE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isUnicode(byte[] bytes) {
        try {
            read(bytes, CodingErrorAction.REPORT);
            return true;
        } catch (IOException malformed) {
            return false;
        }
    }

    /** A sentence for the user, where loosely decoded text has lost a character. */
    public static Optional<String> loss(String text) {
        int at = text.indexOf('\uFFFD');
        return at < 0
                ? Optional.empty()
                : Optional.of("Line " + text.substring(0, at + 1).lines().count()
                        + " has a character that is not UTF-8." + REMEDY);
    }

    /** With no byte-order mark, with {@code \n} for every line end, and with accents composed. */
    public static String plain(String text) {
        FileLimit.check(text.length());
        // A mark also turns up inside files that were joined, and MATLAB and DOS tools end a file with Ctrl-Z.
        String plain = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        return compose(plain.endsWith("\u001A") ? plain.substring(0, plain.length() - 1) : plain);
    }

    private static String read(byte[] bytes, CodingErrorAction onError) throws IOException {
        FileLimit.check(bytes.length);
        try (var in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
                .get()) {
            return plain(requireText(Charsets.toCharset(in.getBOMCharsetName(), UTF_8)
                    .newDecoder()
                    .onMalformedInput(onError)
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()));
        }
    }

    private static String requireText(String text) {
        long controls = text.chars()
                .limit(SAMPLE_CHARACTERS)
                .filter(c -> c < ' ' && "\n\r\t\f\u001B".indexOf(c) < 0)
                .count();
        if (controls > 2 && controls * 25 > Math.min(text.length(), SAMPLE_CHARACTERS)) {
            throw new InvalidInputException("", "The file is not text." + REMEDY);
        }
        return text;
    }

    /** The time to compose accents grows with the square of their run, so a run that no language has is left. */
    private static String compose(String text) {
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int type = c < 0x300 ? Character.UNASSIGNED : Character.getType(c);
            boolean mark = type == Character.NON_SPACING_MARK
                    || type == Character.COMBINING_SPACING_MARK
                    || type == Character.SURROGATE;
            run = mark ? run + 1 : 0;
            if (run > 200) {
                return text;
            }
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
