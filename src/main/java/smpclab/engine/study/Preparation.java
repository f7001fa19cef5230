package smpclab.engine.study;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.design.DesignInput;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;

/**
 * The time and the heap that it takes to make one experiment's controllers ready. The terms count the operations and
 * arrays of the code that they name. Their factors were fitted to chains of masses, from 2 to 40 states.
 */
final class Preparation {
    /** A controller's problem is built for its terminal condition, its exact penalty, its runs and its review. */
    private static final int BUILDS = 4;

    /** A warm start keeps its factors where a constraint is active, which is usually for a few steps. */
    private static final int ACTIVE_STEPS = 5;

    private final Experiment experiment;
    private final double slowestPole;
    private final List<ControllerSpec> planners;
    private final double n;
    private final double m;
    private final double horizon;
    private final double rows;

    Preparation(Experiment experiment, double slowestPole) {
        this.experiment = experiment;
        this.slowestPole = slowestPole;
        planners = experiment.controllers().stream()
                .filter(each -> each.scheme().plans())
                .toList();
        n = experiment.plant().stateCount();
        m = experiment.plant().inputCount();
        horizon = experiment.design().horizon();
        rows = experiment.plant().limitCount(Side.values());
    }

    /** {@code Designer}: the gain, and a determinant maximisation for each λ that is tried, unless Wx is pinned. */
    static double designSeconds(DesignInput input) {
        double cube = StrictMath.pow(input.plant().stateCount(), 3);
        double rows = input.plant().limitCount(Side.values());
        double gain = 2e-4 + 5e-7 * cube;
        if (input.spec().wx() != null || rows == 0) {
            return gain;
        }
        // The automatic choice of a tube searches only where the noise is weak.
        TubeKind tube = input.spec().tube();
        int solves =
                tube == TubeKind.COVARIANCE || input.spec().lambda() != null ? 1 : tube == TubeKind.CONTRACTIVE ? 7 : 3;
        return gain + solves * (1e-3 + 5e-6 * cube * (1 + rows / 250) + 1e-10 * cube * cube);
    }

    /** All that follows the design: sampled margins, maximal terminal sets, and each controller's problem. */
    double seconds() {
        double perPath = 5e-9 * n + 3e-10 * n * n + rows * (6e-9 + 3e-10 * n);
        long terminalSets = planners.stream()
                .filter(Preparation::needsWidestMargins)
                .map(each -> List.of(each.tightening(), each.marginFactor()))
                .distinct()
                .count();
        double problems = planners.stream()
                .mapToDouble(each ->
                        3.5e-9 * horizon * StrictMath.pow(n + m, 3) + constraints(each) * (1e-6 + 1.5e-9 * n * n))
                .sum();
        return paths() * sampledSteps() * perPath + terminalSets * 6e-5 * n * n * n + BUILDS * problems;
    }

    /** What threads share, for as long as the experiment's runs go on. */
    double sharedBytes() {
        boolean keepsPaths = sampledSteps() < Margins.settlingSteps(slowestPole);
        int steps = experiment.simulation().steps();
        // With prices, nearly every input of every step's plan is at a limit.
        double activeSet = experiment.schedule().hasPrices() ? Math.min(100_000, 2.0 * horizon * m * horizon * m) : 0;
        double warmStarts = 8 * (horizon * (n + m) + activeSet) * Math.min(steps, ControlLaw.WARM_START_STEPS)
                + 8 * Math.min(40_000, 2 * horizon * m * (n + m)) * Math.min(steps, ACTIVE_STEPS);
        // A calibration's first round has each controller at two scales.
        int copies = experiment.tunedControllers().isEmpty() ? 1 : 2;
        return copies * (planners.stream().mapToDouble(this::problemBytes).sum() + planners.size() * warmStarts)
                + (keepsPaths ? pathBytes() : 0);
    }

    /** {@code StartReview} holds a second problem and a solver for each controller, and tries remedies on a third. */
    double reviewBytes() {
        return planners.stream().mapToDouble(this::problemBytes).sum() * (1 + 1.0 / Math.max(1, planners.size()))
                + threadBytes();
    }

    /** A thread has a solver for each controller, and one that follows a schedule has previews too. */
    double threadBytes() {
        double perConstraint = experiment.regulates() ? 50 : 170 + 8 * n;
        double solvers = planners.stream()
                .mapToDouble(each -> 12 * horizon * (n + m) * (n + m) + perConstraint * constraints(each))
                .sum();
        return Math.max(solvers, pathBytes());
    }

    private double problemBytes(ControllerSpec controller) {
        // A covariance settles to its last digit in about four times the steps that sampling takes.
        double bounds = rows * Math.min(reach(), 4.0 * Margins.settlingSteps(slowestPole));
        return 16 * horizon * (n + m) * (n + m) + 300 * constraints(controller) + 16 * bounds;
    }

    private double constraints(ControllerSpec controller) {
        return horizon * (controller.sets() == Sets.POLYTOPE ? rows : 2);
    }

    /** How far {@code sampled} follows its paths: to where a plan reaches, or for a terminal set until they settle. */
    private double sampledSteps() {
        double settled = Margins.sampledSteps(experiment.design(), slowestPole);
        return sampling().anyMatch(Preparation::needsWidestMargins) ? settled : Math.min(settled, reach());
    }

    private double paths() {
        return sampling().findAny().isPresent() ? Margins.sampledPaths(experiment.design()) : 0;
    }

    private double pathBytes() {
        return 8 * paths() * (5 * n + 2 * m);
    }

    private double reach() {
        return horizon + experiment.simulation().steps();
    }

    private Stream<ControllerSpec> sampling() {
        return planners.stream()
                .filter(each -> each.scheme().isStochastic() && each.tightening() == Tightening.SAMPLED);
    }

    private static boolean needsWidestMargins(ControllerSpec controller) {
        Terminal terminal = controller.terminal();
        return !terminal.isEllipsoid() && terminal != Terminal.NONE && terminal != Terminal.TARGET;
    }
}
