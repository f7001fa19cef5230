package smpclab.imports.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.util.zip.GZIPInputStream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.FileLimit;
import smpclab.formats.text.Zip;
import smpclab.imports.contents.Contents;

/** Tells binary files apart by their first bytes. */
public final class SavedFile {
    private SavedFile() {}

    /** The file within a gzip file, as Octave's save -zip writes it; any other file as it is. */
    public static byte[] unwrap(byte[] bytes) {
        if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return new FileLimit().unpack(in);
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** Reads a MAT or NumPy file. Returns false, with nothing read, for text and for workbooks. */
    public static boolean read(byte[] bytes, Contents contents) {
        refuseClosedFormats(new String(bytes, 0, Math.min(bytes.length, 520), ISO_8859_1));
        try {
            if (Mat5File.matches(bytes)) {
                Mat5File.read(bytes, contents);
            } else if (NumpyFile.matches(bytes)) {
                contents.add(NumpyFile.read("", bytes, contents));
            } else if (Mat4File.matches(bytes)) {
                Mat4File.read(bytes, contents);
            } else {
                return Zip.matches(bytes) && NumpyFile.readArchive(Zip.unpack(bytes), contents);
            }
            return true;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | ArithmeticException e) {
            throw damaged();
        }
    }

    private static void refuseClosedFormats(String start) {
        String saveAgain = " Save it again with save('for-smpc-lab.mat', 'A', 'B', '-v7').";
        String hdf5 = "\u0089HDF\r\n";
        if (start.startsWith("MATLAB 7.3")) {
            throw refusal("This is a MAT file of version 7.3, which the lab cannot read." + saveAgain);
        } else if (start.startsWith(hdf5) || start.startsWith(hdf5, 512)) {
            throw refusal("This is an HDF5 file, like a MAT file of version 7.3, which the lab cannot read." + saveAgain
                    + " From Python or Julia, save .npz or CSV.");
        } else if (start.startsWith("Octave-1-")) {
            throw refusal("This is Octave's own binary format, which the lab cannot read." + saveAgain);
        } else if (start.startsWith("%PDF-")) {
            throw refusal("This is a PDF file. Copy the matrix out of it, and give that text.");
        } else if (start.startsWith("\u0089PNG") || start.startsWith("\u00FF\u00D8\u00FF")) {
            throw refusal("This is a picture. Give the numbers as text, CSV or a .mat file.");
        } else if (start.length() > 1 && start.charAt(0) == 0x80 && start.charAt(1) < 8) {
            throw refusal("This is a Python pickle, which could run code when opened." + NumpyFile.SAVE);
        } else if (start.startsWith("MATLAB 5.0 MAT") && start.length() < Mat5File.HEADER_BYTES) {
            throw damaged();
        }
    }

    static InvalidInputException damaged() {
        return refusal("The file is damaged or truncated. Save or copy it again.");
    }

    private static InvalidInputException refusal(String message) {
        return new InvalidInputException("", message);
    }
}
