package smpclab.imports.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** MAT files of level 4, which save -v4, Dymola and OpenModelica write: a header of five integers per matrix. */
final class Mat4File {
    private static final int HEADER_BYTES = 20;
    private static final int TEXT = 1;
    private static final int SPARSE = 2;
    private static final List<NumberType> TYPES = List.of(
            NumberType.DOUBLE,
            NumberType.SINGLE,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private Mat4File() {}

    static boolean matches(byte[] bytes) {
        return startsMatrix(ByteBuffer.wrap(bytes));
    }

    /** Whether a header comes next. Sets the buffer's byte order, which the thousands of the first integer state. */
    private static boolean startsMatrix(ByteBuffer in) {
        if (in.remaining() <= HEADER_BYTES) {
            return false;
        }
        int at = in.position();
        boolean bigEndian = in.order(ByteOrder.BIG_ENDIAN).getInt(at) / 1000 == 1;
        int code = in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                        .getInt(at)
                - (bigEndian ? 1000 : 0);
        int nameLength = in.getInt(at + 16);
        return code >= 0
                && code / 10 < TYPES.size()
                && code % 10 <= SPARSE
                && in.getInt(at + 4) >= 0
                && in.getInt(at + 8) >= 0
                && in.getInt(at + 12) >>> 1 == 0
                && nameLength > 0
                && nameLength < 256;
    }

    static void read(byte[] bytes, Contents contents) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        while (in.hasRemaining()) {
            if (!startsMatrix(in)) {
                throw SavedFile.damaged();
            }
            int code = in.getInt() % 1000;
            int rows = in.getInt();
            int columns = in.getInt();
            boolean complex = in.getInt() == 1;
            ByteBuffer letters = NumberType.UINT8.take(in, in.getInt());
            String name = ISO_8859_1.decode(letters).toString().trim();
            NumberType type = TYPES.get(code / 10);
            ByteBuffer data = type.take(in, (long) rows * columns * (complex ? 2 : 1));
            contents.add(Variable.attempt(name, () -> {
                if (code % 10 == TEXT) {
                    throw Unreadable.notAMatrix("text");
                } else if (complex || (code % 10 == SPARSE && columns == 4)) {
                    throw Unreadable.complex("It");
                }
                contents.reserve(rows, columns);
                Matrix stored = Matrix.of(rows, columns, (i, j) -> type.at(data, j * rows + i));
                return Variable.of(name, code % 10 == SPARSE ? sparse(stored, contents) : stored);
            }));
        }
    }

    /** Rows of row, column and value, then a last row with the size. */
    private static Matrix sparse(Matrix triplets, Contents contents) {
        int count = triplets.rows() - 1;
        if (count < 0 || triplets.columns() != 3 || !(triplets.get(count, 0) >= 0 && triplets.get(count, 1) >= 0)) {
            throw SavedFile.damaged();
        }
        return contents.sparse((int) triplets.get(count, 0), (int) triplets.get(count, 1), count, triplets::get)
                .orElseThrow(SavedFile::damaged);
    }
}
