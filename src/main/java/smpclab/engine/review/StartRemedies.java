package smpclab.engine.review;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.StartObstacle;
import smpclab.engine.control.StartObstacle.Cause;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;

/** The changes that fix what a {@link StartReview} found. Each is solved before it is offered. */
final class StartRemedies {
    /** The risks to try. A greater one would be worth no more than the toss of a coin. */
    private static final List<Double> RISKS = List.of(0.01, 0.05, 0.1, 0.2, 0.3, 0.4);

    /** A remedy goes only this share of the way to where a plan just exists. */
    private static final double SHARE = 0.9;

    private static final List<Integer> INPUT_FACTORS = List.of(10, 100, 1000, 10_000, 100_000);
    private static final int BISECTIONS = 12;

    private final StartReview review;
    private final ScaledModel model;
    private final Experiment experiment;

    StartRemedies(Experiment experiment, Design design) {
        this.experiment = experiment;
        review = StartReview.of(experiment, design);
        model = review.model;
    }

    List<Remedy> makeRoom() {
        return Stream.of(softerGain(), greaterRisk(), weakerNoise())
                .flatMap(Optional::stream)
                .toList();
    }

    List<Remedy> reachLimits() {
        boolean onlyMargins = review.heldBackBy(Cause.LIMITS).isEmpty();
        return (onlyMargins ? Stream.of(polytopes(), nearerStart(), greaterRisk()) : Stream.of(nearerStart()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** All that plan get the other terminal condition, so that they stay comparable. */
    List<Remedy> reachTerminal() {
        List<ControllerSpec> held = review.heldBackBy(Cause.TERMINAL);
        if (held.isEmpty()) {
            return List.of();
        }
        OptionalInt horizon = StartReview.shortestHorizon(model, held);
        Optional<Remedy> first = horizon.isEmpty() ? nearerStart() : Optional.of(withHorizon(horizon.getAsInt()));
        return Stream.concat(first.stream(), Stream.of(withTerminal(review.otherTerminal(held))))
                .toList();
    }

    /** Only a terminal set about the operating point can be given up. A target beyond a limit is often meant. */
    List<Remedy> reachTarget() {
        return Stream.of(withTerminal(Terminal.AUTO))
                .filter(remedy -> StartReview.of(remedy.experiment(), model.design())
                        .targetOutOfReach()
                        .isEmpty())
                .toList();
    }

    /** Twice the dead time, so that a plan sees what its first inputs do. */
    List<Remedy> seeEveryLimit() {
        return List.of(withHorizon(2 * model.longestDeadTime()));
    }

    private Remedy withHorizon(int horizon) {
        return new Remedy(
                "Use a horizon of " + horizon,
                experiment.withDesign(experiment.design().withHorizon(horizon)));
    }

    List<Remedy> raiseMu() {
        List<String> names =
                review.relaxingNeedlessly().stream().map(ControllerSpec::name).toList();
        if (names.isEmpty()) {
            return List.of();
        }
        double mu = review.sufficientMu();
        return List.of(new Remedy(
                "Raise μ to " + Numbers.typed(mu),
                experiment.withEachController(each -> names.contains(each.name()) ? each.withMu(mu) : each)));
    }

    private Remedy withTerminal(Terminal terminal) {
        return new Remedy(
                "Use the terminal condition " + Words.keyword(terminal), Edits.withTerminal(experiment, terminal));
    }

    /** An ellipsoid is smaller than the limits. */
    private Optional<Remedy> polytopes() {
        return Optional.of(new Remedy(
                        "Use polytopes", experiment.withEachController(each -> each.withSets(Sets.POLYTOPE))))
                .filter(remedy -> keepsTheLimits(StartReview.of(remedy.experiment(), model.design())));
    }

    /** On the line to the centre of the limits. */
    private Optional<Remedy> nearerStart() {
        Vector centre = model.design().centre().x();
        Vector outwards = experiment.simulation().x0().minus(centre);
        List<FirstSolve> solves = review.planning.stream()
                .map(spec -> FirstSolve.strict(model, spec, model.horizon()))
                .toList();
        double share = SHARE
                * largestShare(
                        part -> solves.stream().allMatch(solve -> solve.from(centre.plus(outwards.times(part)))));
        Vector start =
                Vector.of(centre.size(), i -> Edits.decimal(centre.get(i) + Numbers.rounded(share * outwards.get(i))));
        String where = start.size() > 4
                ? "nearer to the middle of the limits"
                : Arrays.stream(start.toArray())
                        .mapToObj(Numbers::significant)
                        .collect(Collectors.joining(", ", "from (", ")"));
        return Optional.of(new Remedy(
                        "Start " + where,
                        experiment.withSimulation(experiment.simulation().withX0(start))))
                .filter(remedy -> keepsTheLimits(StartReview.of(remedy.experiment(), model.design())));
    }

    /** The margins of inputs and rates are those of K·e. Pinning K leaves the cost as the user gave it. */
    private Optional<Remedy> softerGain() {
        return INPUT_FACTORS.stream()
                .flatMap(factor -> withSofterGain(factor).stream())
                .findFirst();
    }

    private Optional<Remedy> withSofterGain(int factor) {
        try {
            Matrix gain = Edits.times(Designer.softerGain(experiment, factor), 1);
            return Optional.of(new Remedy(
                            "Pin a softer gain K: that of R × " + Numbers.count(factor),
                            Edits.withoutMu(experiment, model.design())
                                    .withDesign(Edits.withAutomaticTube(experiment.design())
                                            .withK(gain))))
                    .filter(StartRemedies::keepsTheLimits);
        } catch (InvalidInputException e) {
            // A pinned K may stand where the weights give none.
            return Optional.empty();
        }
    }

    private Optional<Remedy> greaterRisk() {
        return RISKS.stream()
                .filter(risk -> risk > experiment.design().leastRisk())
                .map(risk -> new Remedy(
                        "Accept a risk of ε = " + Numbers.significant(risk),
                        experiment.withDesign(Edits.withRisks(experiment.design(), e -> Math.max(e, risk)))))
                .filter(StartRemedies::keepsTheLimits)
                .findFirst();
    }

    /** Margins are in proportion to the noise, so scaling them finds the factor with no new design. */
    private Optional<Remedy> weakerNoise() {
        double share = largestShare(part -> review.planning.stream()
                .allMatch(spec -> StartObstacle.of(
                                model, spec.withTerminal(Terminal.NONE).withMarginScale(part * spec.marginScale()))
                        .isEmpty()));
        return Optional.of(share)
                .filter(found -> found > 0)
                .map(found -> Edits.weakerNoise(experiment, Numbers.roundedDown(SHARE * found)))
                .filter(StartRemedies::keepsTheLimits);
    }

    private static boolean keepsTheLimits(Remedy remedy) {
        return keepsTheLimits(StartReview.of(remedy.experiment(), Designer.design(remedy.experiment())));
    }

    private static boolean keepsTheLimits(StartReview after) {
        return after.heldBackBy(Cause.NO_ROOM, Cause.LIMITS, Cause.MARGINS).isEmpty();
    }

    /** The largest number from 0 to 1 that passes a test, which all smaller ones pass too; 0 where none does. */
    private static double largestShare(DoublePredicate passes) {
        double low = 0;
        for (int i = 1; i <= BISECTIONS; i++) {
            double middle = low + 1.0 / (1 << i);
            low = passes.test(middle) ? middle : low;
        }
        return low;
    }
}
