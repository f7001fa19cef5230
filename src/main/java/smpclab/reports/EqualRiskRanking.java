package smpclab.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Calibration.Status;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** Says which of the calibrated controllers is cheapest at the risk that was asked for, and who cannot reach that. */
final class EqualRiskRanking {
    private final Result result;
    private final CalibrationSpec spec;
    private final List<String> sentences = new ArrayList<>();

    /** Those that the sentences give a cost for. */
    private final List<ControllerResult> compared;

    /** @param costed the controllers with a cost in every run, the cheapest first */
    EqualRiskRanking(Result result, CalibrationSpec spec, List<ControllerResult> costed) {
        this.result = result;
        this.spec = spec;
        List<ControllerResult> met =
                with(Status.MET).stream().filter(costed::contains).toList();
        List<ControllerResult> safe = costed.stream()
                .filter(each -> met.contains(each) || with(Status.NOT_NEEDED).contains(each))
                .toList();
        List<ControllerResult> movable = met.stream()
                .filter(each -> met.stream()
                        .anyMatch(
                                other -> !other.equals(each) && gap(each, other).isPresent()))
                .toList();
        List<ControllerResult> outOfReach = with(Status.OUT_OF_REACH);
        String risk = "a risk of " + RiskWords.amount(spec);
        String noMargins = needNoMargins(with(Status.NOT_NEEDED)) + " for " + risk + ".";
        boolean isLedWithoutMargins = !movable.isEmpty() && isCheaperThanAll(safe.getFirst(), movable);
        compared = movable.isEmpty() || isLedWithoutMargins ? safe : movable;

        if (!movable.isEmpty()) {
            if (isLedWithoutMargins) {
                sentences.addAll(new Ranking(result, safe).sentences());
            }
            rank(movable);
        } else if (result.experiment().simulation().runs() < spec.fewestRuns() && !met.isEmpty()) {
            sentences.add(tooFewRuns());
        } else if (safe.size() == 1 && (met.size() == 1 || !outOfReach.isEmpty())) {
            String cost = Ranking.meanCost(result, safe.getFirst()) + " on average.";
            sentences.add(
                    outOfReach.isEmpty()
                            ? withRisk(measured(safe.getFirst()).value())
                                    + safe.getFirst().name() + " costs " + cost
                            : "Only " + safe.getFirst().name() + " reaches " + risk + ", and it then costs " + cost);
        } else if (!safe.isEmpty()) {
            if (met.size() > 1) {
                sentences.add("The risk jumps past " + RiskWords.amount(spec)
                        + ", so no costs can be compared at exactly that risk.");
            } else if (met.isEmpty()) {
                sentences.add(noMargins);
            }
            sentences.addAll(new Ranking(result, safe).sentences());
        } else if (!outOfReach.isEmpty()) {
            sentences.add(Outcomes.names(outOfReach) + " cannot reach " + risk + ".");
        }
        if (!CostUnit.of(result).equals(CostUnit.NONE)) {
            met.stream().findFirst().flatMap(this::priceOfSafety).ifPresent(sentences::add);
        }
        if (!with(Status.NOT_NEEDED).isEmpty() && !sentences.contains(noMargins)) {
            sentences.add(noMargins);
        }
        outOfReach.forEach(controller -> sentences.add(nearest(controller, safe.isEmpty())));
        if (!outOfReach.isEmpty()
                && result.experiment().plant().noise().covariance().largestMagnitude() == 0) {
            sentences.add("Margins are in proportion to the plant's noise, which is 0. Give it some,"
                    + " of about the size of the model's error in a step, so that there are margins to tune.");
        }
    }

    /** The first is the headline. */
    List<String> sentences() {
        return sentences;
    }

    List<ControllerResult> compared() {
        return compared;
    }

    private List<ControllerResult> with(Status status) {
        return result.controllers().stream()
                .filter(each -> each.violations() != null
                        && each.calibration() != null
                        && each.calibration().status() == status)
                .toList();
    }

    private Optional<CostGap> gap(ControllerResult a, ControllerResult b) {
        return Outcomes.pair(result, a, b).flatMap(pair -> CostGap.atEqualRisk(result, pair));
    }

    private boolean isCheaperThanAll(ControllerResult cheapest, List<ControllerResult> others) {
        return with(Status.NOT_NEEDED).contains(cheapest)
                && others.stream()
                        .flatMap(other -> CostGap.between(result, cheapest, other).stream())
                        .allMatch(gap -> gap.kind() == CostGap.Kind.CLEAR);
    }

    private String withRisk(double risk) {
        return "With a limit broken " + RiskWords.when(spec.measure(), risk) + ", ";
    }

    private void rank(List<ControllerResult> movable) {
        ControllerResult best = movable.stream()
                .reduce((a, b) -> gap(a, b).orElseThrow().cheaper())
                .orElseThrow();
        List<CostGap> gaps = movable.stream()
                .filter(other -> !other.equals(best))
                .map(other -> gap(best, other).orElseThrow())
                .sorted(Comparator.comparingDouble(CostGap::saving))
                .toList();
        List<CostGap> clear =
                gaps.stream().filter(gap -> gap.kind() == CostGap.Kind.CLEAR).toList();
        List<CostGap> close = gaps.stream().filter(gap -> !clear.contains(gap)).toList();
        String savings = best.name() + " costs "
                + Words.series(clear.stream().map(CostGap::lessWithInterval).toList(), "and") + ".";
        if (close.isEmpty()) {
            sentences.add(withRisk(spec.risk()) + savings);
            return;
        }
        List<String> names = movable.stream()
                .filter(each -> clear.stream().noneMatch(gap -> gap.dearer().equals(each)))
                .map(ControllerResult::name)
                .toList();
        sentences.add(withRisk(spec.risk())
                + (close.stream().allMatch(CostGap::isTie)
                        ? Words.series(names, "and") + " cost about the same."
                        : "these runs do not show whether " + Words.series(names, "or") + " is cheaper."));
        CostGap widest = close.getLast();
        if (widest.kind() != CostGap.Kind.SAME && widest.saving() != 0) {
            sentences.add("The paired difference"
                    + (movable.size() > 2 ? " between " + Outcomes.names(List.of(best, widest.dearer())) : "")
                    + " at that risk is " + widest.amount() + ".");
        }
        if (!clear.isEmpty()) {
            sentences.add(savings);
        }
    }

    /** From the point of the search that was chosen, to the one that is nearest to a quarter of its risk. */
    private Optional<String> priceOfSafety(ControllerResult controller) {
        Calibration calibration = Objects.requireNonNull(controller.calibration());
        List<Calibration.Point> points = calibration.frontier().stream()
                .filter(point -> point.cost() != null)
                .toList();
        return points.stream()
                .filter(point -> point.marginScale() == calibration.marginScale())
                .findFirst()
                .flatMap(chosen -> points.stream()
                        .filter(safer ->
                                safer.risk() > 0 && safer.risk() <= spec.risk() / 2 && cost(safer) > cost(chosen))
                        .min(Comparator.comparingDouble(safer -> Math.abs(safer.risk() - spec.risk() / 4)))
                        .map(safer -> "Lowering that risk to " + RiskWords.percent(safer.risk()) + " would cost "
                                + controller.name() + " about "
                                + CostUnit.of(result).after(Numbers.significant(cost(safer) - cost(chosen), 2))
                                + " more."));
    }

    private static double cost(Calibration.Point point) {
        return Objects.requireNonNull(point.cost());
    }

    private String tooFewRuns() {
        return "Too few runs to measure a risk of " + RiskWords.amount(spec) + ": there "
                + (result.experiment().simulation().runs() == 1 ? "is " : "are ")
                + Numbers.count(result.experiment().simulation().runs())
                + ", and " + Numbers.count(spec.fewestRuns()) + " would do.";
    }

    private static String needNoMargins(List<ControllerResult> some) {
        return Outcomes.names(some) + (some.size() == 1 ? " needs" : " need") + " no margins";
    }

    private String nearest(ControllerResult controller, boolean isNamedAlready) {
        MeasuredRisk.Estimate least = measured(controller);
        return (isNamedAlready
                        ? "At best, " + controller.name()
                        : controller.name() + " cannot reach that risk: at best it")
                + (least.limit() == null ? " diverges " : " breaks a limit ")
                + RiskWords.when(spec.measure(), least.value())
                + (least.limit() == null ? "." : ", most often " + least.limit() + ".");
    }

    private MeasuredRisk.Estimate measured(ControllerResult controller) {
        return Outcomes.risk(result, controller).orElseThrow().of(spec.measure());
    }
}
