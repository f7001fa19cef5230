package smpclab.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version of the lab that made a result, and the commit that it was built from. */
public record Software(String version, String commit) {
    private static final Software CURRENT = load();

    public static Software current() {
        return CURRENT;
    }

    private static Software load() {
        Properties build = new Properties();
        try (InputStream in = Software.class.getResourceAsStream("/smpclab/software.properties")) {
            build.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Software(filledIn(build, "version"), filledIn(build, "commit"));
    }

    /** Maven fills the values in; a build in an editor leaves their placeholders. */
    private static String filledIn(Properties build, String key) {
        String value = build.getProperty(key, "@");
        return value.startsWith("@") ? "unknown" : value;
    }
}
