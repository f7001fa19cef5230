package smpclab.jobs.external;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Field;
import tools.jackson.databind.JsonNode;

/** A program's answer to a step. Here the rows of {@code u} lie one after the other. */
@SuppressWarnings("ArrayRecordComponent")
record StepInputs(
        int k,

        @Schema(implementation = double[][].class, description = "A row of inputs for each run")
        double[] u) {

    /** Unlike a file, it takes no other shape than rows: a transposed matrix would mix up the runs unnoticed. */
    static StepInputs read(JsonNode body, Experiment experiment) {
        Problems problems = new Problems();
        Field root = Field.root(body, problems);
        root.object("k", "u");
        int k = root.get("k").integer();
        problems.throwIfAny();

        JsonNode rows = body.path("u");
        int runs = experiment.simulation().runs();
        int m = experiment.plant().inputCount();
        if (!rows.isArray() || rows.size() != runs) {
            int given = rows.isArray() ? rows.size() : 0;
            throw new InvalidInputException(
                    "u",
                    "u has " + Words.count(given, "row") + ", but the job has " + Words.count(runs, "run") + ", so "
                            + (given < runs ? "run " + given + " has no inputs" : "there is no run " + runs)
                            + ". Send a row of " + Words.count(m, "input") + " for each run.");
        }
        refuseAny(
                rows,
                row -> !row.isArray() || row.size() != m,
                run -> "u[" + run + "]",
                "must be a list of " + Words.count(m, "number") + ", the inputs of run %d.");
        refuseAny(
                rows,
                row -> firstFault(row) >= 0,
                run -> "u[" + run + "][" + firstFault(rows.get(run)) + "]",
                "is not a finite number within ±1e100. See what the program does in run %d, and send the step again.");
        return new StepInputs(
                k,
                rows.valueStream()
                        .flatMap(JsonNode::valueStream)
                        .mapToDouble(entry -> entry.numberValue().doubleValue())
                        .toArray());
    }

    private static int firstFault(JsonNode row) {
        return IntStream.range(0, row.size())
                .filter(i -> !(row.get(i).isNumber()
                        && Math.abs(row.get(i).numberValue().doubleValue()) <= SizeLimits.MAGNITUDE))
                .findFirst()
                .orElse(-1);
    }

    /** One mistake in a program shows in every run, so the error names the first and counts the rest. */
    private static void refuseAny(JsonNode rows, Predicate<JsonNode> isWrong, IntFunction<String> path, String fault) {
        int[] wrong = IntStream.range(0, rows.size())
                .filter(run -> isWrong.test(rows.get(run)))
                .toArray();
        if (wrong.length > 0) {
            String first = path.apply(wrong[0]);
            throw new InvalidInputException(
                    first,
                    first + " " + fault.replace("%d", Integer.toString(wrong[0]))
                            + (wrong.length == 1
                                    ? ""
                                    : " " + Numbers.count(wrong.length) + " of the " + Words.count(rows.size(), "run")
                                            + " have this fault."));
        }
    }

    /** @param applied by run, step and input */
    boolean isLastStepOf(double[] applied, Experiment experiment) {
        int steps = experiment.simulation().steps();
        int m = experiment.plant().inputCount();
        return k == steps - 1
                && IntStream.range(0, u.length).allMatch(at -> u[at] == applied[(at / m * steps + k) * m + at % m]);
    }
}
