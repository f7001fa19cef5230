package smpclab.engine.study;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Data streams over byte arrays, where no I/O can fail. */
final class Bytes {
    /** Reads or writes a stream. */
    interface Body<S> {
        void use(S stream) throws IOException;
    }

    private Bytes() {}

    static byte[] write(Body<DataOutputStream> body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        use(new DataOutputStream(bytes), body);
        return bytes.toByteArray();
    }

    static void read(byte[] bytes, Body<DataInputStream> body) {
        use(new DataInputStream(new ByteArrayInputStream(bytes)), body);
    }

    private static <S> void use(S stream, Body<S> body) {
        try {
            body.use(stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
