package smpclab.cli;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.reports.Cell;
import smpclab.reports.Table;

/** {@code lab example}. */
@Command(name = "example", description = "List the examples, or print one as an experiment file.")
final class ExampleCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The example to print.")
    private String name = "";

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (name.isEmpty()) {
            Table.Builder table = Table.builder("examples", "Examples").texts("Name", "What it shows");
            Examples.all().forEach(example -> table.row(Cell.text(example.slug()), Cell.text(example.lesson())));
            TextTable.lines(table.build(), Terminal.ofOutput()).forEach(out::println);
        } else {
            out.print(ExperimentFile.write(
                    Examples.find(name).orElseThrow(this::unknown).experiment()));
        }
    }

    private InvalidInputException unknown() {
        List<String> names = Examples.all().stream().map(Example::slug).toList();
        return new InvalidInputException(
                "",
                "There is no example " + Words.quote(name) + ". "
                        + Spelling.nearest(name, names)
                                .map(meant -> "Did you mean " + meant + "?")
                                .orElse("`lab example` lists them."));
    }
}
