package smpclab.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import smpclab.database.SetupException;
import smpclab.engine.text.Spelling;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Software;

/**
 * The command line. A command prints to its {@code CommandLine}'s writers. It throws an {@link InvalidInputException}
 * for bad input (exit status 2), and a {@link SetupException} for any other trouble that it can explain (status 1).
 */
@Command(
        name = "lab",
        description = "SMPC Lab: design stochastic model predictive controllers, and compare them by Monte Carlo.",
        footer = "%nWith no command, the lab serves. `lab COMMAND --help` says more.",
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            // One a line, in the order of the help.
            ServeCommand.class,
            ImportCommand.class,
            RunCommand.class,
            GradeCommand.class,
            ExampleCommand.class,
            WorkerCommand.class,
            RecoverCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            TrainCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        // Else picocli searches every library for Groovy, and loads converters that no command uses.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        int status = execute(utf8(FileDescriptor.out), utf8(FileDescriptor.err), args);
        // System.exit searches every library for a logger, which takes a tenth of a second.
        if (status != ExitCode.OK) {
            System.exit(status);
        }
    }

    /** Runs a command, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        String[] arguments = withCommand(args);
        CommandLine lab = new CommandLine(new Main());
        // Setting a command up takes reflection and loads what it uses, so only the one that is called is set up.
        List<Class<?>> called = COMMANDS.stream()
                .filter(command -> command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        (called.isEmpty() ? COMMANDS : called).forEach(lab::addSubcommand);
        try {
            return lab.setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((e, unused) -> misuse(e, err))
                    .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println(
                    "Java has run out of memory. Give it more, as with JDK_JAVA_OPTIONS=-Xmx4g, or make the experiment smaller.");
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static String[] withCommand(String[] args) {
        boolean serves = args.length == 0
                || (args[0].startsWith("-")
                        && !List.of("-h", "--help", "-V", "--version").contains(args[0]));
        List<String> arguments = new ArrayList<>(List.of(args));
        if (serves) {
            arguments.addFirst("serve");
        } else if (args[0].equals("help")) {
            arguments.removeFirst();
            arguments.add("--help");
        }
        return arguments.toArray(String[]::new);
    }

    private static int misuse(ParameterException e, PrintWriter err) {
        err.println(Terminal.safe(String.valueOf(e.getMessage())));
        if (e instanceof UnmatchedArgumentException unknown) {
            CommandSpec command = e.getCommandLine().getCommandSpec();
            List<String> known = new ArrayList<>(command.subcommands().keySet());
            known.addAll(command.optionsMap().keySet());
            Spelling.nearest(unknown.getUnmatched().getFirst(), known)
                    .ifPresent(meant -> err.println("Did you mean " + meant + "?"));
        }
        err.println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return ExitCode.USAGE;
    }

    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof InvalidInputException || e instanceof SetupException) {
            err.println(Terminal.safe(String.valueOf(e.getMessage())));
        } else {
            e.printStackTrace(err);
        }
        return e instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)), true);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            Software software = Software.current();
            return new String[] {"SMPC Lab " + software.version() + " (" + software.commit() + ")"};
        }
    }
}
