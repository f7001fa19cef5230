package smpclab.engine.review;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Assumptions;
import smpclab.engine.design.Assumptions.Mismatch;
import smpclab.engine.design.Checks;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DesignSpec.Bound;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Noise;
import smpclab.engine.result.Check;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;

/** Changes that fix a failed check. Each is designed before it is offered, so none is offered that does not work. */
public final class Remedies {
    /** A greater risk is no remedy: the promise would be worth less than the toss of a coin. */
    private static final double GREATEST_RISK = 0.5;

    private static final double GAIN_STEP = 10;

    private static final Set<Mismatch> NOISE_MISMATCHES =
            Set.of(Mismatch.NOT_GAUSSIAN, Mismatch.CORRELATED, Mismatch.OTHER_NOISE, Mismatch.STRONGER_NOISE);

    private final Experiment experiment;
    private final DesignSpec spec;
    private final Design design;

    private Remedies(Experiment experiment, Design design) {
        this.experiment = experiment;
        this.spec = experiment.design();
        this.design = design;
    }

    /** The remedies for one check of the experiment's design, the best first; none where it holds. */
    public static List<Remedy> of(Experiment experiment, Design design, Check check) {
        return new Remedies(experiment, design)
                .proven(check)
                .map(Remedy::namingWhoCannotStart)
                .toList();
    }

    /** The best remedy for the first failed check that has one. */
    static Optional<Remedy> first(Experiment experiment, Design design, List<Check> failed) {
        Remedies remedies = new Remedies(Edits.withoutMu(experiment, design), design);
        for (Check check : failed) {
            Optional<Remedy> remedy = remedies.proven(check).findFirst();
            if (remedy.isPresent()) {
                return remedy;
            }
        }
        return Optional.empty();
    }

    private Stream<Remedy> proven(Check check) {
        if (check.holds()) {
            return Stream.empty();
        }
        if (check.name().equals(Checks.ASSUMPTIONS) && experiment.trueEquations() != null) {
            return EquationReview.calibrate(experiment).stream();
        }
        List<Supplier<Remedy>> candidates = switch (check.name()) {
            case Checks.CONTRACTION -> List.of(this::automaticTube, () -> slowerRate(check));
            case Checks.NOISE -> List.of(this::automaticTube, () -> widerTube(check));
            case Checks.INPUT -> List.of(this::automaticWu);
            case Checks.FIT -> forFit();
            case Checks.DRIFT -> List.of(this::automaticTube, this::smallerRisk);
            default ->
                mismatches().stream()
                                .allMatch(each -> NOISE_MISMATCHES.contains(each) || each == Mismatch.CLIPPED_INPUT)
                        ? List.of(this::designForTheSimulation, this::simulateTheDesign)
                        : List.of(this::simulateTheModel);
        };
        return candidates.stream().flatMap(candidate -> ifItFixes(check, candidate).stream());
    }

    private Optional<Remedy> ifItFixes(Check check, Supplier<Remedy> candidate) {
        try {
            return Optional.of(candidate.get())
                    .filter(remedy -> !remedy.experiment().equals(experiment))
                    .filter(remedy -> Designer.design(remedy.experiment()).checks().stream()
                            .anyMatch(after -> after.name().equals(check.name()) && after.holds()));
        } catch (InvalidInputException e) {
            // A change that leads out of the valid experiments, to a λ of 1 say, is no remedy.
            return Optional.empty();
        }
    }

    private List<Supplier<Remedy>> forFit() {
        List<Supplier<Remedy>> candidates = new ArrayList<>();
        candidates.add(this::automaticTube);
        if (design.risk().bound() == Bound.CHEBYSHEV
                && experiment.trueNoise().distribution() == Noise.Distribution.GAUSSIAN) {
            candidates.add(() -> redesigned("Use the Gaussian bound", spec.withBound(Bound.GAUSSIAN)));
        }
        double risk = Numbers.roundedUp(design.risk().violationLevel(design.rN()));
        if (risk <= GREATEST_RISK) {
            candidates.add(() -> redesigned(
                    "Accept a risk of ε = " + Numbers.significant(risk),
                    Edits.withRisks(spec, e -> Math.max(e, risk))));
        }
        if (Double.isFinite(design.ru())) {
            candidates.add(() -> otherGain("Soften the gain: R × 10", GAIN_STEP));
        }
        if (Double.isFinite(design.rx())) {
            candidates.add(() -> otherGain("Stiffen the gain: R ÷ 10", 1 / GAIN_STEP));
        }
        candidates.add(this::weakerNoise);
        return candidates;
    }

    private Remedy automaticTube() {
        return redesigned("Let the lab choose the tube", Edits.withAutomaticTube(spec));
    }

    private Remedy automaticWu() {
        return redesigned("Let the lab choose Wu", spec.withWu(null));
    }

    private Remedy slowerRate(Check check) {
        double least = design.lambda() * Math.sqrt(ratio(check));
        double lambda = Edits.decimal(1 - Numbers.roundedDown(1 - Math.min(least, 1)));
        return redesigned("Raise λ to " + Numbers.nearOne(lambda), spec.withLambda(lambda));
    }

    private Remedy widerTube(Check check) {
        double factor = Numbers.roundedUp(Math.min(ratio(check), 1e300));
        Matrix wu = spec.wu();
        return redesigned(
                "Multiply " + (wu == null ? "Wx" : "Wx and Wu") + " by " + Numbers.significant(factor),
                spec.withWx(Edits.times(design.wx(), factor)).withWu(wu == null ? null : Edits.times(wu, factor)));
    }

    private Remedy smallerRisk() {
        double n = design.wx().rows();
        double least = Math.sqrt(n * (1 - design.lambda()) / (1 + design.lambda()));
        double risk = Numbers.roundedDown(design.risk().violationLevel(least));
        return redesigned(
                "Lower the risk to ε = " + Numbers.significant(risk), Edits.withRisks(spec, e -> Math.min(e, risk)));
    }

    private Remedy otherGain(String title, double factor) {
        return redesigned(
                title,
                Edits.withAutomaticTube(spec)
                        .withR(Edits.times(spec.r(), factor))
                        .withK(null));
    }

    private Remedy weakerNoise() {
        return Edits.weakerNoise(experiment, Checks.noiseThatFits(design.rho(), design.rN()));
    }

    private Remedy designForTheSimulation() {
        Set<Mismatch> mismatches = mismatches();
        List<String> steps = new ArrayList<>();
        Experiment changed = experiment;
        DesignSpec fixed = spec;
        if (mismatches.contains(Mismatch.STRONGER_NOISE) || mismatches.contains(Mismatch.OTHER_NOISE)) {
            steps.add("design for the simulated noise");
            Noise met =
                    Edits.times(experiment.trueNoise(), experiment.simulation().noiseScale());
            changed = Edits.withPlainNoise(Edits.withNoise(experiment, met));
            fixed = Edits.withAutomaticTube(spec).withBound(null);
        } else {
            if (mismatches.contains(Mismatch.NOT_GAUSSIAN)) {
                steps.add("use Chebyshev's bound");
                fixed = fixed.withBound(Bound.CHEBYSHEV);
            }
            if (mismatches.contains(Mismatch.CORRELATED)) {
                steps.add("use the contractive tube");
                fixed = fixed.withTube(TubeKind.CONTRACTIVE, null, null, null);
            }
        }
        return unclipped(steps, changed.withDesign(fixed));
    }

    private Remedy simulateTheDesign() {
        boolean isNoise = !Collections.disjoint(mismatches(), NOISE_MISMATCHES);
        return isNoise
                ? unclipped(List.of("simulate the design's noise"), Edits.withPlainNoise(experiment))
                : new Remedy("", experiment);
    }

    private Remedy simulateTheModel() {
        return new Remedy(
                "Simulate only what the design assumes",
                Edits.withoutSaturation(Edits.withPlainNoise(Edits.withoutMismatch(experiment))));
    }

    private Set<Mismatch> mismatches() {
        return Assumptions.mismatches(experiment, design, experiment.controllers());
    }

    private Remedy unclipped(List<String> steps, Experiment changed) {
        List<String> all = new ArrayList<>(steps);
        boolean clips = mismatches().contains(Mismatch.CLIPPED_INPUT);
        if (clips) {
            all.add("stop clipping the input");
        }
        String title = Words.series(all, "and");
        return new Remedy(
                title.isEmpty() ? "" : Character.toUpperCase(title.charAt(0)) + title.substring(1),
                clips ? Edits.withoutSaturation(changed) : changed);
    }

    private Remedy redesigned(String title, DesignSpec changed) {
        return new Remedy(title, experiment.withDesign(changed));
    }

    /** How many times its allowance a failed check takes. */
    private static double ratio(Check check) {
        return check.margin() == null ? 1 : 1 - check.margin();
    }
}
