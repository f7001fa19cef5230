package smpclab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import smpclab.database.UserFolders;

/** The folder of the embedded database. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The lab's data folder, unless LAB_DATABASE_URL names a database (default: ${DEFAULT-VALUE}).")
    Path folder = UserFolders.data();
}
