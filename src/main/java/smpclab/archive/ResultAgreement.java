package smpclab.archive;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.archive.Verification.Outcome;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Result;
import smpclab.engine.result.Warning;
import smpclab.formats.Difference;
import smpclab.formats.FieldPath;
import smpclab.formats.ResultFile;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Compares a stored result with a second run of its experiment. */
final class ResultAgreement {
    /** What a later version keeps of a released experiment's numbers. */
    private static final double TOLERANCE = 1e-6;
    /** Where a number should be 0, its rounding error is measured against this. */
    private static final double MIN_SCALE = 1e-3;

    private static final List<String> SENTENCES =
            List.of("message", "reason", "theory", "cause", "error", "limit", "note");

    /** What a check found. */
    record Finding(Outcome outcome, String text) {}

    private ResultAgreement() {}

    /**
     * @param again the result of the experiment as it was submitted
     * @param exact whether every digit must agree. Otherwise fields may be added, and the last digits change.
     */
    static Finding of(ResultFile stored, ResultFile again, boolean exact) {
        Optional<Difference> first = firstDifference(stored, again, exact);
        if (first.isPresent()) {
            String difference = "%s was %s in version %s, and is %s in version %s."
                    .formatted(
                            first.get().path(),
                            first.get().text(0),
                            stored.software().version(),
                            first.get().text(1),
                            again.software().version());
            List<String> corrections = exact
                    ? List.of()
                    : CorrectedNumbers.of(stored, again.result(), first.get().path());
            return corrections.isEmpty()
                    ? new Finding(Outcome.DIFFERENT, difference)
                    : new Finding(
                            Outcome.CORRECTED, String.join(" ", corrections) + " The first difference: " + difference);
        }
        List<String> untold = untold(stored.result(), again.result());
        return untold.isEmpty()
                ? new Finding(Outcome.SAME, exact ? "" : "to a relative 1e-6, in another version of the lab")
                : new Finding(Outcome.UNWARNED, String.join(" ", untold));
    }

    /** What this version holds against the result, and the stored one does not say. */
    private static List<String> untold(Result stored, Result again) {
        List<String> codes = stored.warnings().stream().map(Warning::code).toList();
        return Stream.concat(
                        IntStream.range(0, again.controllers().size())
                                .filter(i -> Boolean.TRUE.equals(
                                                stored.controllers().get(i).certified())
                                        && Boolean.FALSE.equals(
                                                again.controllers().get(i).certified()))
                                .mapToObj(i -> again.controllers().get(i).name() + " is not certified."),
                        again.warnings().stream()
                                .filter(warning -> !codes.contains(warning.code()))
                                .map(Warning::message))
                .toList();
    }

    private static Optional<Difference> firstDifference(ResultFile stored, ResultFile again, boolean exact) {
        double cost = stored.result().controllers().stream()
                .map(ControllerResult::cost)
                .filter(Objects::nonNull)
                .mapToDouble(Cost::mean)
                .max()
                .orElse(0);
        return Difference.among(List.of(numbers(stored, exact), numbers(again, exact)))
                .filter(difference -> exact || !isTolerated(difference, cost))
                .findFirst();
    }

    private static JsonNode numbers(ResultFile file, boolean exact) {
        ObjectNode tree = file.tree().without(List.of("software", "timing"));
        tree.withObjectProperty("experiment").remove(List.of("name", "tags"));
        if (!exact) {
            tree.remove("warnings");
        }
        Stream.concat(SENTENCES.stream(), exact ? Stream.empty() : Stream.of("certified"))
                .forEach(name -> tree.findParents(name).forEach(parent -> ((ObjectNode) parent).remove(name)));
        return tree;
    }

    private static boolean isTolerated(Difference difference, double cost) {
        String path = difference.path().toString();
        JsonNode stored = difference.values().getFirst();
        boolean isNewField = !Trees.isGiven(stored) && difference.path().steps().getLast() instanceof FieldPath.Name;
        // With an even number of runs, two are equally near the median, and the last digit picks one.
        if (isNewField || path.endsWith("notableRuns.median")) {
            return true;
        }
        // An audit's frequencies are compared. What a version concludes from them may change.
        if (path.endsWith(".verdict") || path.endsWith(".runsToDecide")) {
            return true;
        }
        // A difference of costs is as exact as the costs are, and a path passes through 0.
        double size = path.contains("comparisons") && !path.endsWith("ratio")
                ? cost
                : path.startsWith("trajectories") || path.contains(".plan.") ? 1 : MIN_SCALE;
        return agree(stored, difference.values().getLast(), size);
    }

    private static boolean agree(JsonNode a, JsonNode b, double size) {
        if (a.isArray() && b.isArray()) {
            return a.size() == b.size() && IntStream.range(0, a.size()).allMatch(i -> agree(a.get(i), b.get(i), size));
        }
        return a.isNumber()
                && b.isNumber()
                && Math.abs(a.doubleValue() - b.doubleValue()) <= TOLERANCE * Math.max(size, Math.abs(a.doubleValue()));
    }
}
