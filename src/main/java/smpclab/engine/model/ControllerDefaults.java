package smpclab.engine.model;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Relax;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;

/**
 * The defaults of a controller's options, which are the same for every scheme that has them.
 *
 * @param tightening what suits the experiment's noise and risks
 */
public record ControllerDefaults(Tightening tightening) {
    public static final ControllerDefaults GAUSSIAN = new ControllerDefaults(Tightening.EACH);

    /** Other noise is sampled, since a bound that holds for any distribution would take far less risk than was asked. */
    public static ControllerDefaults of(Plant plant, DesignSpec design) {
        boolean samples = plant.noise().distribution() != Noise.Distribution.GAUSSIAN
                && design.bound() == null
                && design.leastRisk() >= TaskRules.LEAST_SAMPLED_RISK;
        return samples ? new ControllerDefaults(Tightening.SAMPLED) : GAUSSIAN;
    }

    /** An option that the scheme lacks holds a value that asks for no work. */
    public ControllerSpec controller(String name, Scheme scheme) {
        return ControllerSpecBuilder.builder()
                .name(name)
                .scheme(scheme)
                .sets(Sets.POLYTOPE)
                .firstInput(scheme.plans() ? FirstInput.HARD : FirstInput.FREE)
                .terminal(scheme.plans() ? Terminal.AUTO : Terminal.CLASSICAL)
                .tightening(scheme.has(Scheme.Option.TIGHTENING) ? tightening : Tightening.JOINT)
                .exactPenalty(scheme.isPenalised())
                .relax(Relax.RADIUS)
                .marginScale(1)
                .build();
    }

    /** The default beside a controller's other options, some of which exist only on a tube. */
    public Tightening tighteningFor(ControllerSpec options) {
        boolean needsJoint = options.usesEllipsoids() || options.relax() == Relax.PROBABILITY;
        return needsJoint || !options.scheme().has(Scheme.Option.TIGHTENING) ? Tightening.JOINT : tightening;
    }

    /** No penalty with β > 1 is exact, since its slope at Δ = 0 is zero. */
    public static boolean exactPenaltyFor(ControllerSpec options) {
        Double beta = options.beta();
        return options.scheme().isPenalised() && (beta == null || beta <= 1);
    }

    /** What an experiment compares that lists no controllers. */
    public List<ControllerSpec> pair() {
        return Stream.of(Scheme.MS_SMPC, Scheme.IS_SMPC)
                .map(scheme -> controller(scheme.title(), scheme))
                .toList();
    }
}
