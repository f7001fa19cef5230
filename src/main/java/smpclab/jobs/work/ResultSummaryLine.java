package smpclab.jobs.work;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.reports.CostUnit;

/** A result in one line, for lists and previews. */
public final class ResultSummaryLine {
    private ResultSummaryLine() {}

    public static String of(Result result) {
        List<String> parts = new ArrayList<>();
        if (!result.sweep().isEmpty()) {
            parts.add("Sweep of " + Words.count(result.sweep().size(), "point"));
        }
        List<String> costs = result.controllers().stream()
                .filter(controller -> controller.cost() != null)
                .sorted(Comparator.comparingDouble(
                        controller -> requireNonNull(controller.cost()).mean()))
                .map(controller -> controller.name() + " "
                        + CostUnit.of(result).after(meanCost(requireNonNull(controller.cost()))))
                .toList();
        if (!costs.isEmpty()) {
            parts.add("Mean cost: " + String.join(", ", costs));
        }
        List<String> violations = result.controllers().stream()
                .filter(controller -> controller.violations() != null
                        && !controller.violations().limits().isEmpty())
                .map(controller -> controller.name() + " "
                        + Numbers.percent(Numbers.rounded(
                                1 - requireNonNull(controller.violations()).cleanRuns())))
                .toList();
        if (!violations.isEmpty()) {
            parts.add("Runs past a limit: " + String.join(", ", violations));
        }
        for (ControllerResult controller : result.controllers()) {
            if (controller.status() == ControllerResult.Status.INFEASIBLE) {
                parts.add(controller.name() + " is infeasible");
            } else if (controller.diverged() > 0) {
                parts.add(String.format(
                        Locale.ROOT, "%s diverged in %,d of the runs", controller.name(), controller.diverged()));
            }
        }
        return parts.isEmpty() ? "Design and first plans, with no runs" : String.join(" · ", parts);
    }

    private static String meanCost(Cost cost) {
        return Numbers.estimate(cost.mean(), cost.ci95());
    }
}
