package smpclab.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.engine.review.Fairness;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** Says which of some controllers is cheapest, and never without its risk. */
final class Ranking {
    /** The share of its steps at which a controller may lack a plan, and still be called the cheapest. */
    private static final double MOST_UNSOLVED = 0.05;

    private final Result result;
    private final List<ControllerResult> ranked;
    private final List<String> sentences = new ArrayList<>();
    private Optional<RiskGap> trade = Optional.empty();
    private boolean isTie;

    /** The cheapest; of those that cost the same, the first in the experiment. */
    private int best;

    /** @param ranked those with a cost in every run, the cheapest first */
    Ranking(Result result, List<ControllerResult> ranked) {
        this.result = result;
        this.ranked = ranked;
        if (ranked.isEmpty()) {
            return;
        }
        if (result.experiment().simulation().runs() == 1) {
            rankOneRun();
        } else if (ranked.size() == 1) {
            sentences.add(best().name() + " costs " + meanCost(result, best()) + " on average" + andRisk(ranked) + ".");
        } else {
            rank();
        }
    }

    /** The first is the headline. */
    List<String> sentences() {
        return sentences;
    }

    Optional<RiskGap> trade() {
        return trade;
    }

    boolean isTie() {
        return isTie;
    }

    private ControllerResult best() {
        return ranked.get(best);
    }

    private CostGap gapTo(ControllerResult other) {
        return CostGap.between(result, best(), other).orElseThrow();
    }

    private Optional<RiskGap> riskier(ControllerResult first, ControllerResult second) {
        return RiskGap.between(result, first, second).filter(RiskGap::isRiskier);
    }

    private Optional<RiskGap> anyRiskier(List<ControllerResult> some, ControllerResult other) {
        return some.stream().flatMap(each -> riskier(each, other).stream()).findFirst();
    }

    private void rankOneRun() {
        boolean breaks = Outcomes.risk(result, best())
                .filter(risk -> risk.run().value() > 0)
                .isPresent();
        String end = " in this one run" + (breaks ? ", but breaks a limit." : ".");
        if (ranked.size() == 1 || gapTo(ranked.get(1)).isTie()) {
            sentences.add(best().name() + " costs " + meanCost(result, best()) + end);
        } else {
            credit(
                    List.of(best()),
                    ranked.get(1),
                    "",
                    best().name() + " costs " + gapTo(ranked.get(1)).less() + end);
        }
        sentences.add("One run gives no interval, so this may be due to chance.");
    }

    private void rank() {
        List<ControllerResult> dearer = ranked.stream()
                .skip(1)
                .filter(other -> gapTo(other).kind() == CostGap.Kind.CLEAR)
                .toList();
        // Those that tie are named in the experiment's order, which does not depend on the noise.
        List<ControllerResult> cheapest = result.controllers().stream()
                .filter(each -> ranked.contains(each) && !dearer.contains(each))
                .toList();
        List<CostGap> gaps = cheapest.stream()
                .filter(each -> !each.equals(best()))
                .map(this::gapTo)
                .toList();
        Optional<ControllerResult> planless = cheapest.stream()
                .filter(each -> Outcomes.unsolvedShare(result, each) > MOST_UNSOLVED)
                .findFirst();
        if (planless.isPresent()) {
            sentences.add(planless.get().name() + " found no plan at "
                    + Numbers.percent(Outcomes.unsolvedShare(result, planless.get()))
                    + " of its steps, so this does not show which is cheaper.");
            return;
        }
        boolean isClose = gaps.stream().allMatch(CostGap::isTie);
        isTie = isClose && !gaps.isEmpty();
        boolean isSame = gaps.stream().allMatch(gap -> gap.kind() == CostGap.Kind.SAME);
        best = isSame ? ranked.indexOf(cheapest.getFirst()) : 0;
        String subject = !isClose
                ? "These runs do not show whether "
                        + Words.series(
                                cheapest.stream().map(ControllerResult::name).toList(), "or") + " is cheaper"
                : !isTie
                        ? best().name() + " costs"
                        : (cheapest.size() > 3 && cheapest.equals(result.controllers())
                                        ? "All " + cheapest.size() + " controllers"
                                        : Outcomes.names(cheapest))
                                + (isSame ? " cost the same" : " cost about the same");
        Optional<String> riskAmongCheapest = butOneIsRiskier(cheapest);
        if (riskAmongCheapest.isPresent() || !isClose || dearer.isEmpty()) {
            sentences.add(subject + riskAmongCheapest.orElseGet(() -> isTie ? andRisk(cheapest) : "") + ".");
            gaps.stream().max(Comparator.comparingDouble(CostGap::saving)).ifPresent(this::addDifference);
        } else {
            compare(subject + (isTie ? ", " : " "), cheapest, dearer);
        }
    }

    private Optional<String> butOneIsRiskier(List<ControllerResult> cheapest) {
        for (ControllerResult first : cheapest) {
            for (ControllerResult second : cheapest) {
                trade = riskier(first, second);
                if (trade.isPresent()) {
                    return Optional.of(", but " + first.name() + " breaks a limit "
                            + trade.get().words("") + (cheapest.size() > 2 ? " under " + second.name() : ""));
                }
            }
        }
        return Optional.empty();
    }

    /** With the cheapest of those that are safer, or else with the next in cost. */
    private void compare(String subject, List<ControllerResult> cheapest, List<ControllerResult> dearer) {
        ControllerResult other = dearer.stream()
                .filter(each -> anyRiskier(cheapest, each).isPresent())
                .findFirst()
                .orElse(dearer.getFirst());
        trade = anyRiskier(cheapest, other);
        credit(
                cheapest,
                other,
                trade.isPresent() ? "No clear winner: " : "",
                subject + gapTo(other).less() + risks(cheapest, other, "but") + ".");
        addDifference(gapTo(other));
    }

    /** The sentence is the headline only where the gap cannot come from the settings. */
    private void credit(List<ControllerResult> cheapest, ControllerResult next, String opening, String sentence) {
        ControllerSpec other = Outcomes.spec(result, next);
        List<ControllerSpec> specs =
                cheapest.stream().map(each -> Outcomes.spec(result, each)).toList();
        boolean hasInputRules = Outcomes.limitedSides(result).stream().anyMatch(side -> side != Side.STATE);
        boolean differ = specs.stream()
                .anyMatch(spec ->
                        Fairness.differInSettings(spec, other, result.design().tube())
                                || (hasInputRules
                                        && spec.scheme() != other.scheme()
                                        && spec.scheme().plans()
                                        && other.scheme().plans()
                                        && spec.firstInput() != other.firstInput()));
        boolean differInOffsetFree = specs.stream()
                .allMatch(spec ->
                        spec.scheme() != other.scheme() && !Objects.equals(spec.offsetFree(), other.offsetFree()));
        if (differ || differInOffsetFree) {
            sentences.add("The schemes have different settings, so this does not show which is cheaper.");
            sentences.add("As they are set, " + sentence);
        } else {
            sentences.add(opening + sentence);
        }
    }

    private void addDifference(CostGap gap) {
        if (gap.kind() != CostGap.Kind.SAME) {
            sentences.add("The paired difference"
                    + (ranked.size() > 2 ? " between " + Outcomes.names(List.of(gap.cheaper(), gap.dearer())) : "")
                    + " is " + gap.amount() + ".");
        }
    }

    /** A controller that is not ranked, beside the cheapest of those that are. A clause says what sets it apart. */
    String beside(ControllerResult baseline, String clause) {
        String costs = baseline.name() + clause + " costs ";
        if (ranked.isEmpty()) {
            return costs + meanCost(result, baseline) + andRisk(List.of(baseline)) + ".";
        }
        CostGap gap = gapTo(baseline);
        boolean isClear = gap.kind() == CostGap.Kind.CLEAR;
        boolean isCheaper = isClear && gap.cheaper().equals(baseline);
        if (isCheaper && trade.isEmpty()) {
            trade = riskier(baseline, best());
        }
        String amount = isCheaper
                ? gap.less()
                : isClear
                        ? "more than " + best().name()
                        : gap.isTie() ? "about as much as " + best().name() : meanCost(result, baseline);
        return costs + amount + risks(List.of(baseline), best(), isClear && !isCheaper ? "and" : "but") + ".";
    }

    /**
     * Such as ", but breaks a limit in 28 % of the runs, against 6.6 %", for the riskiest of some that cost the same.
     *
     * @param ifRiskier the conjunction where they are measurably riskier
     */
    private String risks(List<ControllerResult> some, ControllerResult other, String ifRiskier) {
        RiskGap gap = anyRiskier(some, other)
                .or(() -> RiskGap.between(result, some.getFirst(), other))
                .orElse(null);
        if (gap == null) {
            return "";
        }
        DoubleSummaryStatistics own = some.stream()
                .flatMap(each -> Outcomes.risk(result, each).stream())
                .mapToDouble(risk -> risk.of(gap.measure()).value())
                .summaryStatistics();
        String ending = some.size() == 1 ? "s" : "";
        if (own.getMax() == 0) {
            return ", and keep" + ending + " the limits in every run"
                    + (gap.other() == 0
                            ? ", as " + other.name() + " does"
                            : ", while " + other.name() + " breaks one " + RiskWords.when(gap.measure(), gap.other()));
        }
        RiskGap worst = new RiskGap(gap.measure(), own.getMax(), gap.other(), gap.isRiskier());
        return ", " + (gap.isRiskier() ? ifRiskier : "and") + " break" + ending + " a limit "
                + worst.words(own.getMin() < own.getMax() ? " at most" : "")
                + (worst.readsHigher() && !gap.isRiskier() ? " (within the sampling error)" : "");
    }

    /** Such as ", and breaks a limit in 40 % of the runs and at 2 % of the steps", for the riskiest of some that are alike. */
    private String andRisk(List<ControllerResult> some) {
        List<MeasuredRisk> risks = some.stream()
                .flatMap(each -> Outcomes.risk(result, each).stream())
                .toList();
        if (risks.isEmpty()) {
            return "";
        }
        DoubleSummaryStatistics run =
                risks.stream().mapToDouble(risk -> risk.run().value()).summaryStatistics();
        double average =
                risks.stream().mapToDouble(risk -> risk.average().value()).max().orElseThrow();
        String ending = some.size() == 1 ? "s" : "";
        return run.getMax() == 0
                ? ", and keep" + ending + " the limits in every run"
                : ", and break" + ending + " a limit "
                        + RiskWords.when(RiskMeasure.RUN, run.getMax()) + " and "
                        + RiskWords.when(RiskMeasure.AVERAGE, average)
                        + (run.getMin() < run.getMax() ? " at most" : "");
    }

    static String meanCost(Result result, ControllerResult controller) {
        Cost cost = Objects.requireNonNull(controller.cost());
        return CostUnit.of(result).after(Numbers.estimate(cost.mean(), cost.ci95()));
    }
}
