package smpclab.cli;

import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import smpclab.database.SetupException;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.study.Computations;
import smpclab.engine.study.HeapNeed;
import smpclab.engine.study.Replayer;
import smpclab.engine.study.Study;
import smpclab.engine.study.Workload;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.formats.Sweeps;
import smpclab.reports.export.ReplayCsv;

/** {@code lab run}. */
@Command(name = "run", description = "Run experiments, with no server and no database.")
final class RunCommand implements Runnable {
    private static final int MOST_THREADS = 1024;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--json", description = "Print result files, one a line, and no tables.")
    private boolean json;

    @Option(names = "--full", description = "Print every table: the audit, the probabilities and the design too.")
    private boolean full;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to run on (default: one for each processor).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--replay",
            paramLabel = "RUN",
            description = "Print the states and inputs of this one run as CSV. Runs count from 0.")
    private @Nullable Integer replay;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Experiment files; - is standard input.")
    private List<Path> files = new ArrayList<>();

    /** An experiment that fits the heap, and on how many threads. */
    private record Checked(Experiment experiment, int threads) {}

    @Override
    public void run() {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException(
                    "--threads", "--threads is " + threads + ", but must be from 1 to " + MOST_THREADS + ".");
        }
        if (replay != null && (json || files.size() > 1)) {
            throw new InvalidInputException(
                    "--replay", "--replay prints one run of one experiment as CSV. Give one file, and no --json.");
        }
        List<Checked> experiments = readAll();
        PrintWriter out = spec.commandLine().getOut();
        if (replay != null) {
            out.print(replayed(experiments.getFirst(), replay));
            requireWritten(out);
            return;
        }
        for (int i = 0; i < files.size(); i++) {
            Result result = compute(files.get(i), experiments.get(i));
            if (json) {
                out.println(ResultFile.of(result).write());
                requireWritten(out);
            } else {
                out.print(i == 0 ? "" : "\n\n");
                new TerminalReport(result, Terminal.ofOutput(), out).print(full);
            }
        }
    }

    private static void requireWritten(PrintWriter out) {
        if (out.checkError()) {
            throw new SetupException("The result could not be written. Is the disk full, or the pipe closed?");
        }
    }

    private String replayed(Checked checked, int run) {
        Experiment experiment = checked.experiment();
        int runs = experiment.simulation().runs();
        if (run < 0 || run >= runs) {
            throw new InvalidInputException(
                    "--replay",
                    "--replay is " + run + ", but the experiment has " + Words.count(runs, "run")
                            + ", counted from 0.");
        }
        try {
            // A calibrated run has the margins that the search finds.
            Experiment plain = experiment.withSweep(List.of());
            Experiment asRun = plain.calibration() == null
                    ? plain
                    : compute(files.getFirst(), new Checked(plain, checked.threads()))
                            .experiment();
            Replay found = new Replayer(asRun).replay(run);
            experiment.controllers().stream()
                    .map(ControllerSpec::name)
                    .filter(name -> found.tracks().stream()
                            .noneMatch(track -> track.controller().equals(name)))
                    .forEach(name -> spec.commandLine()
                            .getErr()
                            .println(Terminal.safe(name) + " is infeasible, and has no run."));
            return ReplayCsv.write(experiment.plant(), found);
        } catch (InvalidInputException e) {
            throw InputFiles.in(files.getFirst(), e);
        }
    }

    /** Nothing runs until every file is valid, so that an error in the last one does not come after an hour's work. */
    private List<Checked> readAll() {
        List<Checked> experiments = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (Path file : files) {
            try {
                experiments.add(InputFiles.read(file, content -> fitting(ExperimentFile.read(content))));
            } catch (InvalidInputException e) {
                problems.addAll(e.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        return experiments;
    }

    private Checked fitting(Experiment experiment) {
        HeapNeed heap = Workload.of(experiment, Sweeps.points(experiment)).heap();
        heap.require(HeapNeed.usableHeap(), 1);
        return new Checked(experiment, heap.threadsWithin(HeapNeed.usableHeap(), threads));
    }

    private Result compute(Path file, Checked checked) {
        Experiment experiment = checked.experiment();
        PrintWriter screen = Terminal.isTerminal(FileDescriptor.err)
                ? spec.commandLine().getErr()
                : new PrintWriter(Writer.nullWriter());
        try (ProgressBar bar = new ProgressBar(screen, System::currentTimeMillis)) {
            return Computations.run(
                    Study.of(experiment.withInputsFromFile(), Sweeps.points(experiment)), checked.threads(), bar);
        } catch (InvalidInputException e) {
            throw InputFiles.in(file, e);
        }
    }
}
