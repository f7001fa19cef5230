package smpclab.results.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.review.Remedy;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;

/** The controllers that show what two schemes that tie are worth. */
public final class Baselines {
    private static final Map<Scheme, String> WORDS =
            Map.of(Scheme.INDIRECT_FEEDBACK, "indirect feedback", Scheme.NOMINAL_MPC, "nominal MPC", Scheme.LQR, "LQR");

    private Baselines() {}

    /** The experiment with those that it lacks, set like the named controller. It is empty where none can be added. */
    public static Optional<Remedy> added(Experiment experiment, String like) {
        List<ControllerSpec> all = new ArrayList<>(experiment.controllers());
        ControllerSpec pattern = all.stream()
                .filter(each -> each.name().equals(like))
                .findFirst()
                .orElseThrow();
        List<Scheme> missing = WORDS.keySet().stream()
                .sorted()
                .filter(scheme -> all.stream()
                        .noneMatch(
                                each -> each.scheme() == scheme || each.name().equals(scheme.title())))
                .limit(SizeLimits.CONTROLLERS - all.size())
                .toList();
        missing.forEach(scheme -> all.add(like(pattern, scheme)));
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of(new Remedy(
                        "Add " + Words.series(missing.stream().map(WORDS::get).toList(), "and"),
                        experiment.withControllers(all)));
    }

    private static ControllerSpec like(ControllerSpec pattern, Scheme scheme) {
        ControllerSpec spec = scheme.named(scheme.title()).withOffsetFree(pattern.offsetFree());
        if (scheme.plans()) {
            spec = spec.withSets(pattern.sets())
                    .withFirstInput(pattern.firstInput())
                    .withTerminal(pattern.terminal());
        }
        return scheme.isStochastic()
                ? spec.withTightening(pattern.tightening()).withMarginScale(pattern.marginScale())
                : spec;
    }
}
