package smpclab.grading;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;

/** The fields that say what a run costs. Beside a criterion on cost they are locked, or it could be met by editing them. */
public final class CostFields {
    private static final Set<String> WEIGHTS = Set.of("Q", "R", "outputWeight", "rateWeight");

    private CostFields() {}

    /** What students may change: the editable fields, less these where the cost is measured. */
    public static List<FieldPath> without(List<FieldPath> editable, List<Metric> measured) {
        return measured.contains(Metric.MEAN_COST)
                ? editable.stream().flatMap(CostFields::freeParts).distinct().toList()
                : editable;
    }

    /** The editable fields that {@link #without} takes away. */
    static List<FieldPath> among(List<FieldPath> editable) {
        return editable.stream()
                .flatMap(CostFields::parts)
                .filter(CostFields::setsCost)
                .distinct()
                .toList();
    }

    private static Stream<FieldPath> freeParts(FieldPath path) {
        return parts(path).anyMatch(CostFields::setsCost)
                ? parts(path).filter(part -> !setsCost(part))
                : Stream.of(path);
    }

    /** The fields of a section of the file, such as the design. Any other path stands for itself. */
    private static Stream<FieldPath> parts(FieldPath path) {
        List<FieldSpec> fields = path.steps().size() == 1
                ? Fields.find(path).map(FieldSpec::fields).orElse(List.of())
                : List.of();
        return fields.isEmpty()
                ? Stream.of(path)
                : fields.stream().map(field -> path.then(new FieldPath.Name(field.name())));
    }

    // Outside the design a field is locked unless it is known to be harmless, so that a new one is safe by default.
    private static boolean setsCost(FieldPath path) {
        if (path.steps().size() < 2
                || !(path.steps().get(0) instanceof FieldPath.Name(String section))
                || !(path.steps().get(1) instanceof FieldPath.Name(String field))) {
            return false;
        }
        return switch (section) {
            case "design" -> WEIGHTS.contains(field);
            // Students may design for other noise, and still meet the assignment's.
            case "plant" -> !field.equals("noise");
            case "schedule" -> true;
            case "simulation" ->
                !field.equals("seed")
                        && Fields.find(new FieldPath(path.steps().subList(0, 2)))
                                .filter(spec -> spec.is(FieldSpec.Trait.RESET_BY_GRADING))
                                .isEmpty();
            default -> false;
        };
    }
}
