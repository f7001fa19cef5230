package smpclab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import smpclab.database.BackupFile;
import smpclab.database.Cleanup;
import smpclab.database.Database;
import smpclab.database.Restore;

/** {@code lab restore}. */
@Command(name = "restore", description = "Fill a new, empty lab from a backup.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields in.
final class RestoreCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    DataOption data;

    @Parameters(paramLabel = "FILE", description = "A file that `lab backup` wrote; - is standard input.")
    Path file;

    @Override
    public void run() {
        try (var cleanup = new Cleanup()) {
            BackupFile backup = file.toString().equals("-")
                    ? BackupFile.open(System.in, cleanup)
                    : cleanup.open(() -> BackupFile.open(file));
            Restore.into(
                    cleanup.open(() -> Database.open(System.getenv(), data.folder))
                            .address(),
                    backup);
        }
        spec.commandLine().getOut().println("The lab is restored. Sign in with an account of the backup.");
    }
}
