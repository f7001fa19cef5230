package smpclab.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Signal;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/**
 * A result in plain words.
 *
 * @param headline one sentence: what diverged, or else which controller is cheaper, by how much, and at what risk
 * @param details further sentences: the paired interval, the baselines, the worst limits, and who could not run
 * @param trade the risks of two controllers, where the one that costs no more is measurably riskier
 * @param isTie whether the cheapest controllers cost the same, or about the same
 */
public record Conclusion(String headline, List<String> details, Optional<RiskGap> trade, boolean isTie) {
    public static Conclusion of(Result result) {
        List<ControllerResult> compared = result.controllers().stream()
                .filter(controller ->
                        !isBaseline(Outcomes.spec(result, controller).scheme()))
                .toList();
        List<ControllerResult> subjects = compared.isEmpty() ? result.controllers() : compared;
        List<ControllerResult> costed = result.controllers().stream()
                .filter(controller -> controller.cost() != null && controller.diverged() == 0)
                .sorted(Comparator.comparingDouble(CostGap::mean))
                .toList();
        CalibrationSpec calibration = result.experiment().calibration();
        Optional<EqualRiskRanking> atEqualRisk = Optional.ofNullable(calibration)
                .filter(spec -> result.controllers().stream().anyMatch(each -> each.calibration() != null))
                .map(spec -> new EqualRiskRanking(result, spec, costed));
        List<ControllerResult> ranked = costed.stream()
                .filter(atEqualRisk.map(EqualRiskRanking::compared).orElse(subjects)::contains)
                .toList();
        Ranking ranking = new Ranking(result, ranked);
        boolean isTie = atEqualRisk.isEmpty() && ranking.isTie();

        List<String> sentences = new ArrayList<>();
        diverged(result).ifPresent(sentences::add);
        sentences.addAll(atEqualRisk.map(EqualRiskRanking::sentences).orElse(ranking.sentences()));
        if (sentences.isEmpty()) {
            sentences.add(withoutCosts(result, subjects));
        }
        InputDifferences.of(result)
                .filter(differences -> atEqualRisk.isEmpty() || differences.differentRuns() == 0)
                .ifPresent(differences -> sentences.add(differences.sentence(isTie)));
        for (ControllerResult other : costed) {
            if (!ranked.contains(other) && !Outcomes.isOutOfReach(other)) {
                String clause = other.calibration() != null
                        ? ""
                        : atEqualRisk.isPresent() ? ", which is not tuned," : ", which promises nothing,";
                sentences.add(ranking.beside(other, clause));
            }
        }
        worstLimits(result).ifPresent(sentences::add);
        exceeding(result, each -> Outcomes.brokenPromise(each).isPresent(), "ε allows")
                .ifPresent(sentences::add);
        exceeding(result, each -> Outcomes.missedCalibration(each) && !Outcomes.isOutOfReach(each), "was asked for")
                .ifPresent(sentences::add);
        List<ControllerResult> infeasible = result.controllers().stream()
                .filter(controller -> !Outcomes.isFeasible(controller))
                .toList();
        if (!infeasible.isEmpty()
                && !sentences.getFirst().endsWith("cannot start from here.")
                && !infeasible.equals(result.controllers())) {
            sentences.add(Outcomes.names(infeasible) + " cannot start from here.");
        }
        return new Conclusion(
                sentences.getFirst(),
                List.copyOf(sentences.subList(1, sentences.size())),
                atEqualRisk.isPresent() ? Optional.empty() : ranking.trade(),
                isTie);
    }

    /** The details as one paragraph, which may be empty. */
    public String detail() {
        return String.join(" ", details);
    }

    /** What was run, such as "Segway · start (0.35 rad, 0.52 rad/s) · 1,000 paired runs of 20 steps · risk 10 %". */
    public static String setting(Experiment experiment) {
        SimulationSpec simulation = experiment.simulation();
        List<Signal> states = experiment.plant().states();
        String start = IntStream.range(0, states.size())
                .mapToObj(i -> (Numbers.significant(simulation.x0().get(i), 3) + " "
                                + states.get(i).unit())
                        .strip())
                .collect(Collectors.joining(", ", "start (", ")"));
        String runs = Words.count(simulation.runs(), experiment.controllers().size() > 1 ? "paired run" : "run");
        Vector risk = experiment.design().epsilon();
        CalibrationSpec calibration = experiment.calibration();
        return String.join(
                " · ",
                experiment.plant().name()
                        + (experiment.plant().equations() == null
                                ? ""
                                : simulation.linearised() ? ", on its linear model" : ", on its equations"),
                states.size() <= 4 ? start : Words.count(states.size(), "state"),
                simulation.runs() == 0 ? "no runs" : runs + " of " + Words.count(simulation.steps(), "step"),
                calibration != null
                        ? "tuned to a risk of " + RiskWords.amount(calibration)
                        : experiment.design().hasRiskByLimit()
                                ? "risk by limit"
                                : risk.size() == 1 ? "risk " + Numbers.percent(risk.get(0)) : "risk by step");
    }

    /** LQR and nominal MPC are cheap because they keep no promise. The user's own controller is what they came to compare. */
    private static boolean isBaseline(Scheme scheme) {
        return !scheme.isStochastic() && !scheme.isExternal();
    }

    private static Optional<String> diverged(Result result) {
        int runs = result.experiment().simulation().runs();
        Map<Integer, List<ControllerResult>> byCount = result.controllers().stream()
                .filter(controller -> controller.diverged() > 0)
                .collect(Collectors.groupingBy(ControllerResult::diverged, LinkedHashMap::new, Collectors.toList()));
        List<String> counts = byCount.entrySet().stream()
                .map(group -> Outcomes.names(group.getValue())
                        + (group.getValue().size() > 1 ? " each" : "") + " diverged in "
                        + (group.getKey() == runs
                                ? "every run"
                                : Numbers.count(group.getKey()) + " of " + Words.count(runs, "run")))
                .toList();
        boolean hasCosts = byCount.keySet().stream().anyMatch(count -> count < runs);
        return counts.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join("; ", counts)
                        + (hasCosts ? ", so the mean cost, which leaves those out, does not compare." : "."));
    }

    private static String withoutCosts(Result result, List<ControllerResult> subjects) {
        List<ControllerResult> feasible =
                subjects.stream().filter(Outcomes::isFeasible).toList();
        if (!feasible.isEmpty()) {
            return Outcomes.names(feasible) + " can start from here.";
        }
        return subjects.size() == 1 || subjects.size() < result.controllers().size()
                ? Outcomes.names(subjects) + " cannot start from here."
                : "No controller can start from here.";
    }

    private static Optional<String> worstLimits(Result result) {
        Map<String, List<ControllerResult>> byLimit = new LinkedHashMap<>();
        for (ControllerResult controller : result.controllers()) {
            Outcomes.risk(result, controller)
                    .filter(risk -> !Outcomes.isOutOfReach(controller))
                    .map(risk -> risk.average().limit())
                    .ifPresent(limit -> byLimit.computeIfAbsent(limit, key -> new ArrayList<>())
                            .add(controller));
        }
        List<String> limits = byLimit.entrySet().stream()
                .map(group -> group.getKey()
                        + (byLimit.size() == 1
                                ? ""
                                : " under "
                                        + (group.getValue().size() > 3
                                                ? Words.count(group.getValue().size(), "controller")
                                                : Outcomes.names(group.getValue()))))
                .toList();
        return limits.isEmpty()
                ? Optional.empty()
                : Optional.of("The limit that is broken most is " + String.join("; ", limits) + ".");
    }

    private static Optional<String> exceeding(Result result, Predicate<ControllerResult> which, String than) {
        List<ControllerResult> some =
                result.controllers().stream().filter(which).toList();
        return some.isEmpty()
                ? Optional.empty()
                : Optional.of("Under " + Outcomes.names(some) + ", a limit is broken more often than " + than + ".");
    }
}
