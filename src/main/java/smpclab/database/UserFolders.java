package smpclab.database;

import java.nio.file.Path;

/** Where each operating system expects a program to keep a user's files. */
public final class UserFolders {
    private static final String SYSTEM = System.getProperty("os.name");

    private UserFolders() {}

    public static Path data() {
        return choose("XDG_DATA_HOME", ".local/share", "Library/Application Support", "AppData/Local");
    }

    static Path cache() {
        return choose("XDG_CACHE_HOME", ".cache", "Library/Caches", "AppData/Local/cache");
    }

    static boolean isWindows() {
        return SYSTEM.startsWith("Windows");
    }

    static boolean isMac() {
        return SYSTEM.startsWith("Mac");
    }

    private static Path choose(String variable, String linux, String mac, String windows) {
        Path named = Path.of(System.getenv().getOrDefault(variable, ""));
        Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
        Path usual = home.resolve(isWindows() ? windows : isMac() ? mac : linux);
        return (named.isAbsolute() ? named : usual).resolve("smpc-lab");
    }
}
