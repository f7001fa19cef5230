package smpclab.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** Where the schemes differ: in how many runs two of them applied different inputs, and what each did there. */
public record InputDifferences(
        ControllerResult a, ControllerResult b, int differentRuns, int runs, boolean differOnlyWithoutPlan) {

    /** For two stochastic schemes that ran: by preference one that relaxes and one that falls back, and then the two most alike. */
    public static Optional<InputDifferences> of(Result result) {
        return result.comparisons().stream()
                .flatMap(pair -> of(result, pair).stream())
                .max(Comparator.comparing(InputDifferences::differOnlyWithoutPlan)
                        .thenComparingInt(pair -> -pair.differentRuns()));
    }

    private static Optional<InputDifferences> of(Result result, Comparison pair) {
        ControllerResult a = Outcomes.named(result.controllers(), pair.a()).orElseThrow();
        ControllerResult b = Outcomes.named(result.controllers(), pair.b()).orElseThrow();
        Scheme first = Outcomes.spec(result, a).scheme();
        Scheme second = Outcomes.spec(result, b).scheme();
        Integer different = pair.differentRuns();
        if (different == null || first == second || !first.isStochastic() || !second.isStochastic()) {
            return Optional.empty();
        }
        boolean onlyWithoutPlan =
                first.start().triesMeasured() && second.start().triesMeasured() && first.relaxes() != second.relaxes();
        return Optional.of(new InputDifferences(
                a, b, different, result.experiment().simulation().runs(), onlyWithoutPlan));
    }

    /** Whether more noise would show a difference that these runs mostly do not. */
    public boolean needsMoreNoise() {
        return differOnlyWithoutPlan && differentRuns < 0.1 * runs;
    }

    /** The runs in which the same two differ at a point of the sweep; empty where one of them did not run. */
    public Optional<Integer> at(SweepResult point) {
        return point.comparisons().stream()
                .filter(pair -> pair.a().equals(a.name()) && pair.b().equals(b.name()))
                .findFirst()
                .map(Comparison::differentRuns);
    }

    /** Why the two tie, or else how they differ. */
    String sentence(boolean isTie) {
        String both = a.name() + " and " + b.name();
        List<String> events = Stream.of(a, b)
                .flatMap(each -> Stream.concat(
                        event(each, "relaxed", each.relaxedRuns()), event(each, "fell back", each.fallbackRuns())))
                .collect(Collectors.toCollection(ArrayList::new));
        for (ControllerResult each : List.of(a, b)) {
            if (each.infeasibleSteps() != null && each.infeasibleSteps() > 0) {
                events.add(each.name() + " had no plan at " + Words.count(each.infeasibleSteps(), "step"));
            }
        }
        String why = both + " tie because they differ only at a state that has no plan, and ";
        if (differentRuns == 0) {
            return differOnlyWithoutPlan && events.isEmpty()
                    ? why + "no run reached one."
                    : both + " applied the same inputs in every run.";
        }
        String some = Numbers.count(differentRuns) + " of " + Words.count(runs, "run");
        if (isTie && needsMoreNoise() && !events.isEmpty()) {
            return why + "that parted them in only " + some + ".";
        }
        return both + " applied different inputs in " + some
                + (events.isEmpty() ? ", and neither relaxed or fell back." : ": " + Words.series(events, "and") + ".");
    }

    private static Stream<String> event(ControllerResult controller, String verb, @Nullable Integer runs) {
        return runs == null || runs == 0
                ? Stream.empty()
                : Stream.of(controller.name() + " " + verb + " in " + Numbers.count(runs));
    }
}
