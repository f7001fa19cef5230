package smpclab.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Words;

/** What changes the meaning of a controller's numbers, and so goes wherever they go. */
public final class Caveats {
    private Caveats() {}

    /** Such as "cost leaves out 12 diverged runs". The controller may be of a point of the result's sweep. */
    public static Optional<String> of(Result result, ControllerResult controller) {
        List<String> found = list(result, controller, true);
        return found.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", found));
    }

    /** Without their figures, so that the points of a chart can share them. */
    public static List<String> inGeneral(Result result, ControllerResult controller) {
        return list(result, controller, false);
    }

    private static List<String> list(Result result, ControllerResult controller, boolean counted) {
        List<String> found = new ArrayList<>();
        if (controller.diverged() > 0) {
            found.add(
                    controller.cost() == null
                            ? "every run diverged"
                            : "cost leaves out "
                                    + (counted ? Words.count(controller.diverged(), "diverged run") : "diverged runs"));
        }
        if (controller.diverged() > 0 && controller.risk() == null) {
            found.add("steps count only until a run diverged");
        }
        if (controller.failedSolves() > 0) {
            found.add("no new plan at "
                    + (counted ? RiskWords.percent(Outcomes.unsolvedShare(result, controller)) : "some")
                    + " of the steps");
        }
        if (Outcomes.isOutOfReach(controller)) {
            found.add("cannot reach the risk");
        }
        if (result.experiment().controllers().stream()
                .anyMatch(spec ->
                        spec.name().equals(controller.name()) && spec.hasInputsFrom(AppliedInputs.Source.FILE))) {
            found.add("inputs from a file");
        }
        return found;
    }

    static Cell cell(Result result, ControllerResult controller) {
        return of(result, controller).map(Cell::text).orElse(Cell.NONE);
    }
}
