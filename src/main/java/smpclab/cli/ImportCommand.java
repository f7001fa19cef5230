package smpclab.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Json;
import smpclab.imports.ImportQuestion;
import smpclab.imports.Imported;
import smpclab.imports.Importer;
import smpclab.imports.Source;
import smpclab.imports.contents.Part;
import smpclab.imports.contents.UsualNames.Family;
import smpclab.imports.contents.Variable;

@Command(
        name = "import",
        description = "Print the plant, or the part of one, that files hold, as JSON for an experiment file.",
        footer = {
            "%nExamples:",
            "  lab import model.mat",
            "  lab import A=a.csv B=b.csv Ts=0.05",
            "  lab import --continuous model.m Ts=50ms umin=-2",
            "  lab import models.mat:slow",
            "  lab import A=models.mat:F B=models.mat:G"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ImportCommand implements Runnable {
    private static final double NEAR_ONE = 0.25;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--experiment",
            description = "Print the part of a whole experiment: also the weights, the horizon, the reference and x0.")
    boolean experiment;

    @Option(names = "--continuous", description = "The model is dx/dt = Ax + Bu, whatever the files suggest.")
    boolean continuous;

    @Option(names = "--discrete", description = "The model is x(k+1) = Ax(k) + Bu(k), whatever the files suggest.")
    boolean discrete;

    @Parameters(
            arity = "1..*",
            paramLabel = "[NAME=]FILE[:VARIABLE]",
            description =
                    "A .mat, .npy, .npz, CSV, .xlsx, LaTeX, script, notebook, Markdown or text file; - is standard input. NAME says"
                            + " which part the file is: A, B, C, Ts, covariance, xmin, xmax, umin, umax, Q, R, x0…"
                            + " Numbers may stand in place of the file.")
    List<String> arguments;

    @Override
    public void run() {
        Imported imported =
                Importer.read(arguments.stream().map(ImportCommand::source).toList(), answers());
        if (!imported.missingModel().isEmpty()) {
            throw new InvalidInputException("", imported.missingModel());
        }
        requireTimeDomain(imported);
        PrintWriter err = spec.commandLine().getErr();
        imported.parts().forEach((part, found) -> err.println(Terminal.safe(describe(part, found))));
        imported.notes().forEach(note -> err.println(Terminal.safe(note)));
        spec.commandLine()
                .getOut()
                .println(Json.pretty(experiment ? imported.experiment() : imported.plant())
                        .strip());
        // After the JSON, so that a terminal shows them last.
        spec.commandLine().getOut().flush();
        Stream.concat(
                        imported.warnings().stream(),
                        imported.questions().reversed().stream()
                                .filter(question -> question.answer() == null)
                                .map(ImportQuestion::assumption))
                .forEach(warning -> err.println("\nWARNING: " + Terminal.safe(warning)));
    }

    /** A wrong guess would give the lab another system. A lone A is no model yet. */
    private static void requireTimeDomain(Imported imported) {
        Variable a = imported.parts().get(Part.A);
        if (a == null || !imported.parts().containsKey(Part.B) || isNearIdentity(a.matrix())) {
            return;
        }
        for (ImportQuestion question : imported.questions()) {
            if (question.key().equals(ImportQuestion.TIME_DOMAIN) && question.answer() == null) {
                throw new InvalidInputException(
                        "",
                        "Nothing shows whether the model is continuous or discrete. Add --continuous or --discrete. "
                                + question.hint());
            }
        }
    }

    /** The mark of sampling. In continuous time, every mode of such a model would grow at about the rate 1. */
    private static boolean isNearIdentity(Matrix a) {
        Matrix change = a.minus(Matrix.identity(a.rows()));
        return a.rows() > 1
                && a.largestMagnitude() <= SizeLimits.MAGNITUDE
                && IntStream.range(0, a.rows()).allMatch(i -> Math.abs(change.get(i, i)) <= NEAR_ONE)
                && Decompositions.eigenvalues(change).stream().allMatch(pole -> pole.modulus() <= NEAR_ONE);
    }

    /** Ac=FILE and Ad=FILE say the same as --continuous and --discrete. */
    private Map<String, Integer> answers() {
        Predicate<Family> named = family -> arguments.stream()
                .anyMatch(argument -> !exists(argument)
                        && Stream.of(Part.A, Part.B)
                                .anyMatch(part -> family.names(part, argument.replaceFirst("(?s)=.*", ""))));
        boolean isContinuous = continuous
                || named.test(Family.CONTINUOUS)
                || arguments.stream().anyMatch(argument -> argument.matches("(?i)(ts|dt)=0\\.?0*"));
        boolean isDiscrete = discrete || named.test(Family.DISCRETE);
        if (isContinuous && isDiscrete) {
            throw new InvalidInputException(
                    "",
                    "The arguments call the model both continuous (--continuous, Ac=, Ts=0) and discrete (--discrete, Ad=). Keep one of the two.");
        }
        return isContinuous || isDiscrete ? Map.of(ImportQuestion.TIME_DOMAIN, isContinuous ? 1 : 0) : Map.of();
    }

    private String describe(Part part, Variable found) {
        return part.path + ": " + found.matrix().shape()
                + (found.name().isEmpty() ? "" : " from " + Words.excerpt(found.origin()))
                + (experiment || part.inPlant() ? "" : ", which only --experiment prints");
    }

    /** A file whose own name has = or : in it is that file. */
    private static Source source(String argument) {
        int equals = exists(argument) ? -1 : argument.indexOf('=');
        String file = argument.substring(equals + 1);
        Part part = equals < 0 ? null : part(argument.substring(0, equals));
        if (part != null && !exists(file) && file.matches("[-+]?[\\d.]++([eE][-+]?\\d++)?|\\[.*]")) {
            return Source.pasted(file, part);
        } else if (part == Part.SAMPLE_TIME && !exists(file) && file.matches("[\\d.]++ ?(\\p{L}?s|min)")) {
            return Source.pasted("Ts = " + file, part);
        }
        int colon = file.lastIndexOf(':');
        boolean chooses = colon > 0 && !exists(file) && (exists(file.substring(0, colon)) || file.startsWith("-:"));
        String name = chooses ? file.substring(0, colon) : file;
        Source source =
                Source.file(name.equals("-") ? "" : name, InputFiles.read(path(name), Function.identity()), part);
        if (chooses) {
            return source.only(file.substring(colon + 1));
        }
        // Ac=FILE takes the file's own Ac, where it has one.
        String given = argument.substring(0, Math.max(0, equals));
        return part != null && !given.equals(part.symbol) && hasVariable(source, given) ? source.only(given) : source;
    }

    private static boolean hasVariable(Source source, String name) {
        try {
            return Importer.variables(source).contains(name);
        } catch (InvalidInputException e) {
            return false; // The import itself reports it, with the file's name.
        }
    }

    private static Part part(String name) {
        return Part.named(name)
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        Words.quote(name) + " is not a part of a plant. Before = write one of "
                                + Arrays.stream(Part.values())
                                        .map(each -> each.symbol)
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    private static boolean exists(String file) {
        try {
            return Files.exists(Path.of(file));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static Path path(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("", file + ": The system cannot open a file of this name. Rename it.");
        }
    }
}
