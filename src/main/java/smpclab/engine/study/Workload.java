package smpclab.engine.study;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import smpclab.engine.design.DesignInput;
import smpclab.engine.design.Designer;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Side;
import smpclab.engine.validation.InvalidInputException;

/**
 * What an experiment would take, told from its sizes and its slowest pole. The time of the runs is a rough guide: it may
 * be a hundred times less where no constraint is active, and ten to forty times more where many are at every step.
 *
 * @param steps controller steps, over all runs, sweep points and searches of a calibration
 * @param designSeconds for all that comes before the runs, on one thread
 * @param runSeconds on one thread
 * @param estimatedBytes of the result as the database holds it
 */
public record Workload(long steps, double designSeconds, double runSeconds, long estimatedBytes, HeapNeed heap) {
    private static final double SECONDS_PER_STEP = 5e-8;
    /** For each product of a pass over the horizon. A solve takes from none to dozens of passes. */
    private static final double SECONDS_PER_PRODUCT = 3e-9;

    /** The factors of so many active constraints are kept for each step. */
    private static final int MOST_KEPT_ACTIVE = 220;

    private static final double SECONDS_PER_OPERATION = 5e-9;

    /** In PostgreSQL's jsonb: an entry of 4 bytes, and a numeric of up to 20 with its padding. */
    private static final int BYTES_PER_NUMBER = 24;

    private static final int QUANTILES = 5;
    private static final int DRAWN_RUNS = 25;

    /** All the runs that are drawn for a controller, with their rows. */
    private static final int MOST_DRAWN_NUMBERS = 40_000;

    private static final int KEPT_STEPS = 401;

    public static Workload of(Experiment experiment, List<SweepPoint> points) {
        List<Experiment> all = Stream.concat(
                        Stream.of(experiment),
                        points.stream().map(SweepPoint::experiment).filter(Objects::nonNull))
                .toList();
        double pole = slowestPole(experiment);
        List<Preparation> preparations =
                all.stream().map(one -> new Preparation(one, pole)).toList();
        long kept = Math.min(experiment.simulation().steps() + 1, KEPT_STEPS);
        // The bands of each signal, of Δr and the steps themselves; then the drawn runs.
        long drawn = kept * QUANTILES * (signals(experiment) + 2)
                + Math.min(kept * DRAWN_RUNS * (experiment.plant().stateCount() + 1), MOST_DRAWN_NUMBERS);
        List<Searches.Search> searches = new Searches(experiment, points).all;
        return new Workload(
                all.stream().mapToLong(Workload::steps).sum()
                        + searches.stream()
                                .mapToLong(search -> search.runs()
                                        * search.experiment().simulation().steps())
                                .sum(),
                all.stream()
                                .map(DesignInput::of)
                                .distinct()
                                .mapToDouble(Preparation::designSeconds)
                                .sum()
                        + preparations.stream()
                                .mapToDouble(Preparation::seconds)
                                .sum(),
                all.stream()
                                .mapToDouble(one -> one.simulation().runs() * secondsPerRun(one))
                                .sum()
                        + searches.stream()
                                .mapToDouble(Searches.Search::seconds)
                                .sum(),
                BYTES_PER_NUMBER
                        * (all.stream().mapToLong(Workload::numbers).sum()
                                + (drawn + numbersByLimit(experiment))
                                        * experiment.controllers().size()
                                + samples(experiment)
                                + appliedInputs(experiment)),
                HeapNeed.of(preparations));
    }

    public double estimatedSeconds() {
        return designSeconds + runSeconds;
    }

    /** The same experiment made ready and run so many times, for one result. */
    Workload times(int count) {
        return new Workload(count * steps, count * designSeconds, count * runSeconds, estimatedBytes, heap);
    }

    /** It serves for the points of a sweep too. Where there is no gain, the job ends before it has cost anything. */
    private static double slowestPole(Experiment experiment) {
        try {
            return Designer.slowestPole(experiment);
        } catch (InvalidInputException e) {
            return 0;
        }
    }

    /** The result holds the inputs of external controllers. In Base64, two take the room of one number. */
    private static long appliedInputs(Experiment experiment) {
        long external = experiment.controllers().stream()
                .filter(each -> each.scheme().isExternal())
                .count();
        return external
                * experiment.simulation().runs()
                * experiment.simulation().steps()
                * experiment.plant().inputCount()
                / 2;
    }

    /** The result repeats the measured noise. Each row takes about as much room as one more number. */
    private static long samples(Experiment experiment) {
        return Stream.of(experiment.plant().noise(), experiment.simulation().noise())
                .map(noise -> noise == null ? null : noise.samples())
                .filter(Objects::nonNull)
                .mapToLong(samples -> samples.rows() * (samples.columns() + 1L))
                .sum();
    }

    static double secondsPerRun(Experiment experiment) {
        return experiment.controllers().stream()
                                .mapToDouble(controller -> secondsPerStep(experiment, controller))
                                .sum()
                        * experiment.simulation().steps()
                + integrationSecondsPerRun(experiment)
                        * experiment.controllers().size();
    }

    static double secondsPerRun(Experiment experiment, ControllerSpec alone) {
        return secondsPerStep(experiment, alone) * experiment.simulation().steps()
                + integrationSecondsPerRun(experiment);
    }

    /** Each controller takes the plant's equations through a run, and through its first plan. */
    private static double integrationSecondsPerRun(Experiment experiment) {
        EquationSystem equations = experiment.trueEquations();
        if (equations == null) {
            return 0;
        }
        // A fast mode needs short steps for accuracy until it has died out, and then for stability.
        double stiffness = experiment.plant().stiffness();
        double evaluations =
                experiment.plant().continuous() ? 6 * (2 + Math.min(20 * stiffness, 100) + stiffness / 3) : 1;
        return SECONDS_PER_OPERATION
                * evaluations
                * (equations.operationCount() + 2 * equations.stateCount())
                * (experiment.simulation().steps() + experiment.design().horizon());
    }

    static double secondsPerStep(Experiment experiment, ControllerSpec controller) {
        Scheme scheme = controller.scheme();
        int paths = 1 + (scheme.drawsScenarios() ? experiment.design().scenarios(controller) : 0);
        double stages = scheme.plans() ? (double) paths * experiment.design().horizon() : 1;
        // A pass tests each row of a polytope at each stage.
        // Two rows a signal, as in a box, cost no more than the stage.
        double rowsTested = (controller.sets() == Sets.POLYTOPE ? stages : 1)
                * experiment.plant().limitCount(Side.STATE, Side.INPUT);
        double products = Math.max(stages * signals(experiment), rowsTested / 2) * signals(experiment);
        // With prices nearly every input is at a limit. A solve passes over their factors, or makes them anew.
        double active = scheme.plans() && experiment.schedule().hasPrices()
                ? (double) experiment.design().horizon() * experiment.plant().inputCount()
                : 0;
        return SECONDS_PER_STEP
                + SECONDS_PER_PRODUCT * (products + active * active * (active <= MOST_KEPT_ACTIVE ? 0.5 : active / 10));
    }

    private static long steps(Experiment experiment) {
        return (long) experiment.simulation().runs()
                * experiment.simulation().steps()
                * experiment.controllers().size();
    }

    /** For a controller, each limit has three numbers for each stage, and a frequency for each step. */
    private static long numbersByLimit(Experiment experiment) {
        long limits = experiment.plant().limitCount(Side.values());
        return limits
                * (3L * experiment.design().horizon() + experiment.simulation().steps() + 1);
    }

    /** The plans and the frequencies. */
    private static long numbers(Experiment experiment) {
        long perController = experiment.design().horizon() * (signals(experiment) + 6L)
                + 4L * experiment.simulation().steps();
        return perController * experiment.controllers().size();
    }

    private static int signals(Experiment experiment) {
        return experiment.plant().stateCount() + experiment.plant().inputCount();
    }
}
