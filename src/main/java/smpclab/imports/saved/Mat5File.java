package smpclab.imports.saved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import smpclab.engine.algebra.Matrix;
import smpclab.formats.text.FileLimit;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/**
 * MAT files of level 5, which save -v6 and -v7 write, after MathWorks' “MAT-File Format”. It works on views of the
 * file's bytes, so that a size which the file only claims never allocates anything.
 */
final class Mat5File {
    static final int HEADER_BYTES = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int LOGICAL_FLAG = 0x200;
    private static final int MAX_NAME_BYTES = 256;

    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int OBJECT_CLASS = 3;
    private static final int CHAR_CLASS = 4;
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int OPAQUE_CLASS = 17;

    /** A tag and its data. */
    private record Element(int type, ByteBuffer data) {
        static Element next(ByteBuffer in) {
            int tag = in.getInt();
            boolean small = tag >>> 16 != 0; // Up to four bytes share eight with their type and size.
            int type = tag & 0xFFFF;
            int size = small ? tag >>> 16 : in.getInt();
            Element element = new Element(type, NumberType.UINT8.take(in, size));
            int padding = type == COMPRESSED ? 0 : -size & (small ? 3 : 7);
            in.position(Math.min(in.limit(), in.position() + padding));
            return element;
        }

        NumberType numberType() {
            for (NumberType known : NumberType.values()) {
                if (known.matCode == type) {
                    return known;
                }
            }
            throw SavedFile.damaged();
        }

        int count() {
            return data.limit() / numberType().bytes;
        }

        double number(int index) {
            return numberType().at(data, index);
        }

        int size(int index) {
            double size = number(index);
            if (!(size >= 0 && size <= Integer.MAX_VALUE)) {
                throw SavedFile.damaged();
            }
            return (int) size;
        }

        String text(int start, int length) {
            byte[] bytes = new byte[Math.min(length, MAX_NAME_BYTES)];
            data.get(start, bytes);
            String text = new String(bytes, UTF_8);
            return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
        }

        String text() {
            return text(0, data.limit());
        }
    }

    private final Contents contents;

    private Mat5File(Contents contents) {
        this.contents = contents;
    }

    static boolean matches(byte[] bytes) {
        if (bytes.length < HEADER_BYTES) {
            return false;
        }
        int versionAndOrder = ByteBuffer.wrap(bytes).getInt(HEADER_BYTES - 4);
        return versionAndOrder == 0x0001_494D || versionAndOrder == 0x0100_4D49;
    }

    static void read(byte[] bytes, Contents contents) {
        ByteOrder order = bytes[HEADER_BYTES - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer in = ByteBuffer.wrap(bytes).order(order).position(HEADER_BYTES);
        FileLimit limit = new FileLimit();
        Mat5File file = new Mat5File(contents);
        for (int count = 1; in.hasRemaining(); count++) {
            Contents.checkCount(count);
            Element element = Element.next(in);
            file.array(element.type == COMPRESSED ? inflate(element.data, limit) : element, "", 0);
        }
    }

    private static Element inflate(ByteBuffer data, FileLimit limit) {
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(data.array(), data.arrayOffset(), data.limit()))) {
            // The checksum confirms the length, which Octave overstates in the tag of an object.
            ByteBuffer bytes = ByteBuffer.wrap(limit.unpack(in)).order(data.order());
            return new Element(
                    bytes.getInt(0), bytes.slice(8, bytes.limit() - 8).order(data.order()));
        } catch (IOException e) {
            throw SavedFile.damaged();
        }
    }

    /** Reads a variable, or the field of a struct whose name is given. */
    private void array(Element element, String fieldName, int depth) {
        if (element.type != MATRIX) {
            throw SavedFile.damaged();
        }
        ByteBuffer in = element.data;
        if (!in.hasRemaining()) {
            contents.add(Variable.of(fieldName, Matrix.zeros(0, 0)));
            return;
        }
        int flags = Element.next(in).data.getInt(0);
        Element dimensions = (flags & 0xFF) == OPAQUE_CLASS ? null : Element.next(in);
        String ownName = Element.next(in).text();
        String name = depth == 0 ? ownName : fieldName;
        if (name.isEmpty()) {
            return; // MATLAB keeps the data of its objects in a last variable with no name.
        }
        try {
            if (dimensions == null) {
                Element.next(in);
                throw Unreadable.object(Element.next(in).text());
            }
            body(name, flags, dimensions, in, depth);
        } catch (Unreadable error) {
            contents.add(Variable.unreadable(name, error));
        }
    }

    private void body(String name, int flags, Element dimensions, ByteBuffer in, int depth) {
        int arrayClass = flags & 0xFF;
        int rows = dimensions.size(0);
        int columns = dimensions.size(1);
        if (arrayClass == OBJECT_CLASS) {
            throw Unreadable.object(Element.next(in).text());
        } else if (arrayClass == CELL_CLASS || arrayClass == CHAR_CLASS || arrayClass > LAST_NUMERIC_CLASS) {
            throw Unreadable.notAMatrix(
                    arrayClass == CELL_CLASS ? "a cell array" : arrayClass == CHAR_CLASS ? "text" : "a function");
        } else if (IntStream.range(2, dimensions.count()).anyMatch(i -> dimensions.size(i) != 1)) {
            throw Unreadable.notAMatrix("an array of " + dimensions.count() + " dimensions");
        } else if (arrayClass == STRUCT_CLASS) {
            if (rows != 1 || columns != 1 || depth >= Contents.MAX_NESTING) {
                throw Unreadable.notAMatrix("an array of structs");
            }
            fields(name, in, depth);
        } else {
            contents.reserve(rows, columns);
            Matrix matrix = arrayClass == SPARSE_CLASS
                    ? sparse(rows, columns, (flags & LOGICAL_FLAG) != 0, in)
                    : dense(rows, columns, Element.next(in));
            if ((flags & COMPLEX_FLAG) != 0) {
                Element imaginary = Element.next(in);
                if (IntStream.range(0, imaginary.count()).anyMatch(i -> imaginary.number(i) != 0)) {
                    throw Unreadable.complex("It");
                }
            }
            contents.add(Variable.of(name, matrix));
        }
    }

    private void fields(String struct, ByteBuffer in, int depth) {
        int nameLength = Element.next(in).size(0);
        Element names = Element.next(in);
        int count = nameLength == 0 ? 0 : names.data.limit() / nameLength;
        for (int i = 0; i < count; i++) {
            array(Element.next(in), struct + "." + names.text(i * nameLength, nameLength), depth + 1);
        }
    }

    private static Matrix dense(int rows, int columns, Element values) {
        if (values.count() != rows * columns) {
            throw SavedFile.damaged();
        }
        return Matrix.of(rows, columns, (i, j) -> values.number(j * rows + i));
    }

    private static Matrix sparse(int rows, int columns, boolean logical, ByteBuffer in) {
        Element rowOf = Element.next(in);
        Element columnStart = Element.next(in);
        Element values = Element.next(in);
        double[] entries = new double[rows * columns];
        for (int j = 0; j < columns; j++) {
            if (columnStart.size(j) > columnStart.size(j + 1)) {
                throw SavedFile.damaged();
            }
            for (int k = columnStart.size(j); k < columnStart.size(j + 1); k++) {
                if (rowOf.size(k) >= rows) {
                    throw SavedFile.damaged();
                }
                // MATLAB tags the bytes of a logical sparse matrix as doubles, so only their places count.
                entries[j * rows + rowOf.size(k)] = logical ? 1 : values.number(k);
            }
        }
        return Matrix.of(rows, columns, (i, j) -> entries[j * rows + i]);
    }
}
