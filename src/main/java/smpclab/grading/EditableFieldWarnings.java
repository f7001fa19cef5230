package smpclab.grading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import smpclab.engine.text.Words;
import smpclab.formats.FieldPath;

/** Editable fields with which students could meet a criterion without a better controller. */
public final class EditableFieldWarnings {
    private EditableFieldWarnings() {}

    /** A sentence or two for the lecturer on each. */
    public static List<String> of(Assignment assignment) {
        return of(assignment.editable(), assignment.metrics());
    }

    public static List<String> of(List<FieldPath> editable, List<Metric> measured) {
        List<String> found = new ArrayList<>();
        if (measured.stream().anyMatch(Metric::isShare)
                && opened(editable, "calibration").isPresent()) {
            found.add(
                    "Students may use calibration, so the lab can tune their margins to a limit on the risk. Lock it if they should do that themselves.");
        }
        if (measured.contains(Metric.MEAN_COST)) {
            List<String> locked =
                    CostFields.among(editable).stream().map(FieldPath::toString).toList();
            if (!locked.isEmpty()) {
                found.add(
                        "Students cannot change " + Words.series(locked, "and")
                                + ", since the cost could be lowered that way with no better controller. To free these fields, remove the criterion on cost.");
            }
            return found;
        }
        opened(
                        editable,
                        "plant.A",
                        "plant.B",
                        "plant.equations",
                        "plant.parameters",
                        "plant.terms",
                        "plant.stateLimits",
                        "plant.inputLimits",
                        "plant.rateLimits",
                        "plant.C",
                        "plant.outputLimits",
                        "plant.E",
                        "plant.sensor",
                        "schedule",
                        "simulation.x0")
                .ifPresent(fields -> found.add("Students may change " + fields
                        + ", so they can make the problem easier in place of making the controller better."));
        if (measured.contains(Metric.INPUT_VIOLATION)) {
            opened(editable, "simulation.saturate")
                    .ifPresent(fields -> found.add("Students may change " + fields
                            + ". An input that is clipped never breaks its limit, whatever the controller."));
        }
        return found;
    }

    private static Optional<String> opened(List<FieldPath> editable, String... fields) {
        List<String> open = Arrays.stream(fields)
                .map(FieldPath::parse)
                .filter(field -> editable.stream().anyMatch(path -> path.startsWith(field) || field.startsWith(path)))
                .map(FieldPath::toString)
                .toList();
        return open.isEmpty() ? Optional.empty() : Optional.of(Words.series(open, "and"));
    }
}
