package smpclab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import smpclab.database.Backup;
import smpclab.database.Cleanup;
import smpclab.database.Database;

/** {@code lab backup}. */
@Command(name = "backup", description = "Copy the whole lab into one file. The lab may be running.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields in.
final class BackupCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "FILE", description = "The file to write, such as lab.zip.")
    Path file;

    @Override
    public void run() {
        try (var cleanup = new Cleanup()) {
            Backup.write(
                    cleanup.open(() -> Database.join(System.getenv(), data.folder))
                            .address(),
                    file);
        }
        spec.commandLine().getOut().println("The lab is backed up in " + file);
    }
}
