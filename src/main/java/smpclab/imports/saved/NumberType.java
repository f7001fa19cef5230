package smpclab.imports.saved;

import java.nio.ByteBuffer;

/** How a binary file stores one number, with the type's code in a MAT file and in NumPy. */
enum NumberType {
    INT8(1, 1, "i1"),
    UINT8(1, 2, "u1|b1"),
    INT16(2, 3, "i2"),
    UINT16(2, 4, "u2"),
    INT32(4, 5, "i4"),
    UINT32(4, 6, "u4"),
    INT64(8, 12, "i8"),
    UINT64(8, 13, "u8"),
    HALF(2, -1, "f2"),
    SINGLE(4, 7, "f4|c8"),
    DOUBLE(8, 9, "f8|c16");

    final int bytes;
    final int matCode;
    final String numpyCodes;

    NumberType(int bytes, int matCode, String numpyCodes) {
        this.bytes = bytes;
        this.matCode = matCode;
        this.numpyCodes = numpyCodes;
    }

    /** The number with this index, counted from the start of the buffer. */
    double at(ByteBuffer data, int index) {
        int offset = Math.multiplyExact(index, bytes);
        return switch (this) {
            case INT8 -> data.get(offset);
            case UINT8 -> Byte.toUnsignedInt(data.get(offset));
            case INT16 -> data.getShort(offset);
            case UINT16 -> Short.toUnsignedInt(data.getShort(offset));
            case INT32 -> data.getInt(offset);
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt(offset));
            case INT64 -> (double) data.getLong(offset);
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(data.getLong(offset)));
            case HALF -> Float.float16ToFloat(data.getShort(offset));
            case SINGLE -> data.getFloat(offset);
            case DOUBLE -> data.getDouble(offset);
        };
    }

    /** Takes the next numbers off a buffer, as a buffer of their own. */
    ByteBuffer take(ByteBuffer in, long count) {
        if (count < 0 || count > in.remaining() / bytes) {
            throw SavedFile.damaged();
        }
        ByteBuffer taken = in.slice(in.position(), (int) count * bytes).order(in.order());
        in.position(in.position() + taken.limit());
        return taken;
    }
}
