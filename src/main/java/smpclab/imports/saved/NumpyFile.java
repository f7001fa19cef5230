package smpclab.imports.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.Zip;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** The .npy format in its versions 1 to 3, and .npz archives of it, after numpy.lib.format. */
final class NumpyFile {
    static final String SAVE = " Save dense arrays with numpy.savez('for-smpc-lab.npz', A=A, B=B).";
    private static final String MAGIC = "\u0093NUMPY";
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *+['\"]([<>|=]?)(\\w{1,8})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *+\\(([\\d, L]{0,400}+)\\)");
    private static final Pattern SIZE = Pattern.compile("\\d{1,18}");

    private NumpyFile() {}

    static boolean matches(byte[] bytes) {
        return bytes.length >= MAGIC.length() && new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC);
    }

    /** Returns false for an archive with no arrays. */
    static boolean readArchive(List<Zip.Entry> entries, Contents contents) {
        List<Zip.Entry> arrays =
                entries.stream().filter(entry -> matches(entry.bytes())).toList();
        List<String> names = arrays.stream()
                .map(entry -> entry.name().replaceFirst("\\.npy$", "").replace('/', '.'))
                .toList();
        if (names.containsAll(List.of("format", "shape", "data"))) {
            throw new InvalidInputException("", "This is a SciPy sparse matrix." + SAVE);
        }
        for (int i = 0; i < arrays.size(); i++) {
            contents.add(read(names.get(i), arrays.get(i).bytes(), contents));
        }
        return !arrays.isEmpty();
    }

    static Variable read(String name, byte[] bytes, Contents contents) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.length());
        int version = in.getShort() & 0xFF;
        int headerLength = version == 1 ? Short.toUnsignedInt(in.getShort()) : in.getInt();
        String header =
                ISO_8859_1.decode(NumberType.UINT8.take(in, headerLength)).toString();
        return Variable.attempt(name, () -> array(name, header, in, contents));
    }

    private static Variable array(String name, String header, ByteBuffer in, Contents contents) {
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!order.find() || !shape.find()) {
            throw SavedFile.damaged();
        }
        if (!type.find()) {
            throw Unreadable.notAMatrix("an array of records");
        }
        long[] sizes = SIZE.matcher(shape.group(1))
                .results()
                .mapToLong(size -> Long.parseLong(size.group()))
                .toArray();
        NumberType number = numberType(type.group(2));
        if (sizes.length > 2) {
            throw Unreadable.notAMatrix("an array of " + sizes.length + " dimensions");
        }
        long claimedRows = sizes.length > 0 ? sizes[0] : 1;
        long claimedColumns = sizes.length > 1 ? sizes[1] : 1;
        contents.reserve(claimedRows, claimedColumns);
        int rows = (int) claimedRows;
        int columns = (int) claimedColumns;
        int parts = type.group(2).startsWith("c") ? 2 : 1;
        in.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        ByteBuffer data = number.take(in, claimedRows * columns * parts);
        if (in.hasRemaining()) {
            throw new Unreadable("More data follows the array, as when several are saved into one file." + SAVE);
        }
        if (parts == 2 && IntStream.range(0, rows * columns).anyMatch(k -> number.at(data, 2 * k + 1) != 0)) {
            throw Unreadable.complex("It");
        }
        boolean byColumn = order.group(1).equals("True");
        Matrix matrix = Matrix.of(
                rows, columns, (i, j) -> number.at(data, parts * (byColumn ? j * rows + i : i * columns + j)));
        return sizes.length == 1 ? Variable.list(name, matrix) : Variable.of(name, matrix);
    }

    private static NumberType numberType(String code) {
        for (NumberType known : NumberType.values()) {
            if (code.matches(known.numpyCodes)) {
                return known;
            }
        }
        throw switch (code) {
            case "c32" -> Unreadable.complex("It");
            case "f12", "f16" -> new Unreadable("It holds long doubles. Save it as A.astype(float).");
            case "O", "O4", "O8" -> new Unreadable("It holds pickled objects, which could run code." + SAVE);
            default -> Unreadable.notAMatrix("an array of text, dates or raw bytes");
        };
    }
}
