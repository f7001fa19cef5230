package smpclab.database;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import smpclab.database.Schema.Sequence;
import smpclab.database.Schema.Table;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import smpclab.formats.Software;
import tools.jackson.core.JacksonException;

/**
 * A backup that has been found whole. It is a ZIP file with a manifest and each table in the text form of PostgreSQL's
 * COPY. Its last bytes, the ZIP comment, are the SHA-256 of all that comes before them.
 */
public final class BackupFile implements AutoCloseable {
    static final int FORMAT = 1;
    static final String MANIFEST = "manifest.json";
    static final int CHECKSUM_LENGTH = 64;

    private final String name;
    private final ZipFile zip;
    private final Manifest manifest;

    /**
     * What a backup holds.
     *
     * @param schema the last migration that its tables had been through
     */
    record Manifest(
            int format,
            Software software,
            String created,
            String schema,
            List<Table> tables,
            List<Sequence> sequences) {}

    private BackupFile(Path path, String name) throws IOException {
        this.name = name;
        zip = new ZipFile(path.toFile());
        try (InputStream in = entry(MANIFEST)) {
            var tree = Json.mapper().readTree(in);
            if (tree.path("format").asInt(0) > FORMAT) {
                throw tooNew();
            }
            manifest = Json.mapper().treeToValue(tree, Manifest.class);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    /** Reads all of the file, and throws an {@link InvalidInputException} unless it is a backup as it was written. */
    public static BackupFile open(Path path) {
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            throw new InvalidInputException(
                    "FILE",
                    path
                            + " is not a file that can be read. Check its name and its permissions, or give it on standard input, as -.");
        }
        return open(path, path.toString());
    }

    /** The same for a backup that arrives as a stream. It is kept in a private file, which the cleanup deletes. */
    public static BackupFile open(InputStream in, Cleanup cleanup) {
        try {
            Path copy = Files.createTempFile("smpc-lab-restore", ".zip");
            cleanup.open(() -> () -> Files.delete(copy));
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return cleanup.open(() -> open(copy, "Standard input"));
        } catch (IOException e) {
            throw new SetupException("Nothing was restored: " + e, e);
        }
    }

    private static BackupFile open(Path path, String name) {
        try {
            if (hasValidChecksum(path)) {
                return new BackupFile(path, name);
            }
        } catch (IOException | JacksonException e) {
            throw damaged(name);
        }
        throw damaged(name);
    }

    private static InvalidInputException damaged(String name) {
        return new InvalidInputException(
                "FILE", name + " is damaged, or is not a backup of a lab. Nothing was restored. Use another copy.");
    }

    InvalidInputException tooNew() {
        return new InvalidInputException("FILE", name + " is from a newer version of the lab. Upgrade this one first.");
    }

    Manifest manifest() {
        return manifest;
    }

    InputStream rows(Table table) throws IOException {
        return entry(entryOf(table));
    }

    private InputStream entry(String entryName) throws IOException {
        ZipEntry entry = zip.getEntry(entryName);
        if (entry == null) {
            throw new ZipException(entryName + " is missing");
        }
        return zip.getInputStream(entry);
    }

    static String entryOf(Table table) {
        return "tables/" + table.name() + ".tsv";
    }

    /** Overwrites the file's last bytes with the digest of the rest. */
    static void writeChecksum(Path path) throws IOException {
        try (var file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(computeChecksum(file));
        }
    }

    private static boolean hasValidChecksum(Path path) throws IOException {
        try (var file = new RandomAccessFile(path.toFile(), "r")) {
            byte[] digest = computeChecksum(file);
            byte[] stored = new byte[CHECKSUM_LENGTH];
            file.readFully(stored);
            return Arrays.equals(digest, stored);
        }
    }

    private static byte[] computeChecksum(RandomAccessFile file) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[1 << 16];
            for (long left = file.length() - CHECKSUM_LENGTH; left > 0; left -= buffer.length) {
                int length = (int) Math.min(left, buffer.length);
                file.readFully(buffer, 0, length);
                digest.update(buffer, 0, length);
            }
            return HexFormat.of().formatHex(digest.digest()).getBytes(US_ASCII);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
