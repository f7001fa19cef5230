package smpclab.grading;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.formats.Field;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Reads one criterion of an assignment file. */
final class CriterionReader {
    private static final int MAX_VALUES = 100;

    private CriterionReader() {}

    static Criterion read(Field field) {
        Metric metric = metric(field.get("metric"));
        String title = AssignmentReader.title(field.get("title"), metric.title());
        if (metric == Metric.SETTING) {
            field.object("title", "metric", "path", "oneOf", "points");
            return new Criterion(
                    title, metric, 0, false, AssignmentReader.points(field.get("points")), null, setting(field));
        }
        field.object("title", "metric", "atMost", "atMostTimesSolution", "zeroAt", "points");
        boolean relative = !field.get("atMostTimesSolution").isAbsent();
        Field limit = field.get(relative ? "atMostTimesSolution" : "atMost");
        if (relative && !field.get("atMost").isAbsent()) {
            limit.refuse("is given together with atMost. Keep one of the two, or make two criteria.");
        } else if (limit.isAbsent()
                && !field.problems().isGivenUp(field.get("atMostTimesSolution").path())) {
            limit.refuse("is missing. Give it, or atMostTimesSolution.");
        }
        double bound = limit.or(0.0, given -> level(given, metric, relative));
        Double zeroAt = field.get("zeroAt").optional(given -> level(given, metric, relative));
        if (zeroAt != null && zeroAt <= bound) {
            field.get("zeroAt").refuse("must be above the limit. Raise it, or leave it out for all points or none.");
        }
        return new Criterion(
                title, metric, bound, relative, AssignmentReader.points(field.get("points")), zeroAt, null);
    }

    private static double level(Field field, Metric metric, boolean relative) {
        double level = field.number();
        if (level < 0 && (relative || metric != Metric.MEAN_COST)) {
            field.refuse("is negative, so nothing could pass. Give 0 or more.");
        } else if (level > 1 && metric.isShare() && !relative) {
            field.refuse("is " + Numbers.typed(level) + ", but a share is at most 1. Write 0.05 for 5 %.");
        }
        return level;
    }

    private static RequiredSetting setting(Field criterion) {
        Optional<FieldPath> path = AssignmentReader.path(criterion.get("path"));
        Optional<FieldSpec> spec = path.filter(RequiredSetting::canBeAt).flatMap(Fields::find);
        if (spec.isEmpty()) {
            criterion
                    .get("path")
                    .refuse(
                            "must name a choice or a number of the design or of the first controller, such as controllers[0].scheme.");
            return new RequiredSetting("", List.of());
        }
        List<JsonNode> values = criterion.get("oneOf").list(MAX_VALUES, value -> value(value, spec.get()));
        if (values.isEmpty()) {
            criterion.get("oneOf").refuse("is missing. Give the values that earn the points.");
        }
        return new RequiredSetting(path.orElseThrow().toString(), values);
    }

    private static JsonNode value(Field field, FieldSpec spec) {
        if (spec.isNumber()) {
            double number = field.number();
            return Json.number(Double.isNaN(number) ? 0 : number);
        }
        List<String> keywords = RequiredSetting.choices(spec);
        String typed = field.text();
        Optional<String> keyword =
                keywords.stream().filter(typed::equalsIgnoreCase).findFirst();
        if (keyword.isEmpty()) {
            refuseUnknown(field, typed, keywords);
        }
        return StringNode.valueOf(keyword.orElse(""));
    }

    private static Metric metric(Field field) {
        String typed = field.or("", Field::text);
        Optional<Metric> known = Metric.withKeyword(typed);
        if (known.isEmpty()) {
            refuseUnknown(
                    field,
                    typed,
                    Arrays.stream(Metric.values()).map(Metric::keyword).toList());
        }
        return known.orElse(Metric.FAILED_CHECKS);
    }

    private static void refuseUnknown(Field field, String typed, List<String> keywords) {
        field.refuse((typed.isEmpty() ? "is missing. " : "is " + Words.quote(typed) + ", which is not known. ")
                + Spelling.nearest(typed, keywords)
                        .map(meant -> "Did you mean " + meant + "?")
                        .orElse("Give " + Words.series(keywords, "or") + "."));
    }
}
