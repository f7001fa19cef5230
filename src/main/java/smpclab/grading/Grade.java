package smpclab.grading;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.reports.CostUnit;

/**
 * What a submission earned. Every number in it is finite.
 *
 * @param reason why the controller earns nothing, where it is infeasible or diverges
 */
public record Grade(
        double score,
        double outOf,
        List<Mark> criteria,
        @Nullable String reason) {

    /** What a required setting is in the submission, and what it must be. */
    public record SettingValues(String actual, String required) {}

    /** One criterion. The value is null where the controller has none. Only a cost can have a unit. */
    public record Mark(
            String title,
            Metric metric,
            @Nullable Double value,
            double limit,
            boolean passed,
            double points,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double zeroAt,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            SettingValues setting,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String unit) {
        /** Partial credit is rounded down to two decimals, so it never looks like full marks. */
        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public double earned() {
            if (passed || value == null || zeroAt == null || value >= zeroAt) {
                return passed ? points : 0;
            }
            BigDecimal end = BigDecimal.valueOf(zeroAt);
            return BigDecimal.valueOf(points)
                    .multiply(end.subtract(BigDecimal.valueOf(value)))
                    .divide(end.subtract(BigDecimal.valueOf(limit)), 2, RoundingMode.DOWN)
                    .doubleValue();
        }

        public String shownValue() {
            if (setting != null) {
                return RequiredSetting.shown(setting.actual());
            }
            return value == null ? Numbers.NONE : show(value, digits());
        }

        public String shownLimit() {
            if (setting != null) {
                return RequiredSetting.shown(setting.required());
            }
            return show(limit, digits())
                    + (zeroAt == null ? "" : " (no points from " + show(zeroAt, Metric.DIGITS) + ")");
        }

        private String show(double number, int digits) {
            return metric.show(number, digits, new CostUnit(Objects.toString(unit, "")));
        }

        // A value that fails must not look equal to its limit.
        private int digits() {
            int digits = Metric.DIGITS;
            while (value != null
                    && !passed
                    && digits < 17
                    && show(value, digits).equals(show(limit, digits))) {
                digits++;
            }
            return digits;
        }
    }

    /**
     * Grades the first controller of a result.
     *
     * @param solution the solution's result on the same noise, which may be null where no criterion is relative
     * @throws InvalidInputException where a limit depends on a solution that is infeasible or diverges
     */
    public static Grade of(List<Criterion> criteria, Result result, @Nullable Result solution) {
        List<Mark> marks = criteria.stream()
                .map(criterion -> mark(criterion, result, solution))
                .toList();
        return new Grade(
                Criterion.total(marks.stream().map(Mark::earned)),
                Criterion.total(marks.stream().map(Mark::points)),
                marks,
                fault(result).orElse(null));
    }

    public boolean hasFullMarks() {
        return score == outOf;
    }

    /** No points, for a controller that has no result. */
    public static Grade nothing(List<Criterion> criteria, @Nullable Result solution, String reason) {
        List<Mark> marks = criteria.stream()
                .map(criterion -> mark(criterion, null, solution))
                .toList();
        return new Grade(0, Criterion.total(marks.stream().map(Mark::points)), marks, reason);
    }

    /** Why the first controller of a result earns nothing, if that is so. */
    public static Optional<String> fault(Result result) {
        ControllerResult controller = result.controllers().getFirst();
        if (controller.status() == ControllerResult.Status.INFEASIBLE) {
            return Optional.of(
                    ("The controller is infeasible at the start. " + Objects.toString(controller.reason(), ""))
                            .strip());
        }
        return controller.diverged() == 0
                ? Optional.empty()
                : Optional.of("The closed loop diverged in " + Words.count(controller.diverged(), "run") + ".");
    }

    private static Mark mark(Criterion criterion, @Nullable Result result, @Nullable Result solution) {
        double limit = criterion
                .resolve(criterion.bound(), solution)
                .orElseThrow(() -> new InvalidInputException(
                        "solution",
                        "solution is infeasible or diverges, so the criterion " + Words.quote(criterion.title())
                                + " has no limit. The lecturer must fix the assignment."));
        Double value = result == null ? null : criterion.measure(result).orElse(null);
        Double zeroAt = Optional.ofNullable(criterion.zeroAt())
                .flatMap(level -> criterion.resolve(level, solution))
                .orElse(null);
        RequiredSetting setting = criterion.setting();
        String unit = result == null || criterion.metric() != Metric.MEAN_COST
                ? null
                : result.experiment().design().costUnit();
        return new Mark(
                criterion.title(),
                criterion.metric(),
                value,
                limit,
                value != null && value <= limit,
                criterion.points(),
                zeroAt,
                setting == null
                        ? null
                        : new SettingValues(
                                result == null ? Numbers.NONE : setting.valueIn(result.experiment()),
                                setting.required()),
                unit);
    }
}
