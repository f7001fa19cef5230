package smpclab.archive;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.formats.Difference;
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

    private ResultAgreement() {}

    /** @param exact whether every digit must agree. Otherwise fields and warnings may be added, and the last digits change. */
    static Optional<Difference> firstDifference(ResultFile stored, ResultFile again, boolean exact) {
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
        ObjectNode tree = file.tree()
                .without(
                        exact
                                ? List.of("software", "timing")
                                : List.of("software", "timing", "warnings", "experiment"));
        SENTENCES.forEach(
                sentence -> tree.findParents(sentence).forEach(parent -> ((ObjectNode) parent).remove(sentence)));
        return tree;
    }

    private static boolean isTolerated(Difference difference, double cost) {
        String path = difference.path().toString();
        JsonNode stored = difference.values().getFirst();
        // With an even number of runs, two are equally near the median, and the last digit picks one.
        if (!Trees.isGiven(stored) || path.endsWith("notableRuns.median")) {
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
