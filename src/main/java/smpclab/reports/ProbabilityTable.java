package smpclab.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.ControllerResult.Frequency;
import smpclab.engine.result.ControllerResult.PlanFrequency;
import smpclab.engine.result.LimitResult;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** By step, the chance of being within a set: as predicted, as the first plan did, and as the closed loop did. */
public final class ProbabilityTable {
    private static final String BOUND = "Bound";
    private static final String PREDICTED = "Predicted";
    private static final String PLAN = "Plan";
    private static final String CLOSED_LOOP = "Closed loop";

    /**
     * The set that a table is about.
     *
     * @param key its name in addresses and file names
     * @param limit the place of a single limit in {@link ControllerLimits#limits}; else {@link #TOGETHER} or {@link #ELLIPSOID}
     */
    public record Subject(String key, String title, Side side, int limit) {
        static final int TOGETHER = -1;
        static final int ELLIPSOID = -2;

        static Subject of(Side side, int set) {
            String name = Words.keyword(side) + (set == ELLIPSOID ? ", ellipsoid" : ", limits");
            return new Subject(name.replace(", ", "-"), side.name().charAt(0) + name.substring(1), side, set);
        }

        public boolean isEllipsoid() {
            return limit == ELLIPSOID;
        }

        public boolean isOneLimit() {
            return limit >= 0;
        }
    }

    /** One column: values from a first step on. */
    private record StepColumn(String controller, String title, Vector values, int firstStep, boolean isPromised) {
        int lastStep() {
            return firstStep + values.size() - 1;
        }

        Cell at(int step) {
            if (step < firstStep || step > lastStep() || Double.isNaN(values.get(step - firstStep))) {
                return Cell.NONE;
            }
            double value = values.get(step - firstStep);
            // A frequency shows every run that left the set.
            // A prediction only ever nears 1, so its further nines say little.
            boolean isFrequency = title.equals(PLAN) || title.equals(CLOSED_LOOP);
            return (isFrequency ? Cell.probability(value) : Cell.of(value, Numbers.fixed(value, 3)))
                    .mutedIf(!isPromised);
        }
    }

    private ProbabilityTable() {}

    /**
     * Those that the result has figures for: each limit, the likeliest to be broken first, then each side, then the
     * ellipsoids.
     */
    public static List<Subject> subjects(Result result) {
        List<LimitResult> limits =
                result.limits() == null ? List.of() : result.limits().getFirst().limits();
        List<Side> sides = Outcomes.limitedSides(result);
        return Stream.of(
                        IntStream.range(0, limits.size())
                                .mapToObj(i -> new Subject(
                                        "limit-" + i,
                                        limits.get(i).limit(),
                                        limits.get(i).side(),
                                        i))
                                .sorted(Comparator.<Subject>comparingDouble(
                                                subject -> leastInClosedLoop(result, subject))
                                        .thenComparingDouble(subject -> least(result, subject))),
                        sides.stream().map(side -> Subject.of(side, Subject.TOGETHER)),
                        sides.stream()
                                .filter(side -> side != Side.RATE && hasEllipsoids(result))
                                .map(side -> Subject.of(side, Subject.ELLIPSOID)))
                .flatMap(Function.identity())
                .filter(subject -> !columns(result, subject).isEmpty())
                .toList();
    }

    /** Whether any controller plans in the ellipsoids. */
    public static boolean hasEllipsoids(Result result) {
        return result.experiment().controllers().stream().anyMatch(ProbabilityTable::promisesEllipsoid);
    }

    /** A row for each step; {@link Table#folded} shortens it for the screen. */
    public static Table of(Result result, Subject subject) {
        String title = subject.isOneLimit()
                ? "Chance of keeping " + subject.title()
                : "Chance that the " + subject.key().replace("-", " is within the ");
        Table.Builder table = Table.builder("probability-" + subject.key(), title)
                .note(note(result, subject))
                .texts("Step");
        List<StepColumn> columns = columns(result, subject);
        columns.forEach(column -> table.columns(column.controller(), Table.Kind.NUMBER, column.title()));
        int first = columns.stream().mapToInt(StepColumn::firstStep).min().orElse(1);
        int last = columns.stream().mapToInt(StepColumn::lastStep).max().orElse(0);
        // The state at step 0 is given, not controlled.
        for (int step = subject.side() == Side.STATE ? 1 : first; step <= last; step++) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.count(step)));
            for (StepColumn column : columns) {
                cells.add(column.at(step));
            }
            table.row(cells);
        }
        return table.build();
    }

    /** At the worst step of a run, which may lie beyond the table. The audit has the limits in the same order. */
    private static double leastInClosedLoop(Result result, Subject subject) {
        return result.controllers().stream()
                .filter(controller -> isPromised(Outcomes.spec(result, controller), subject))
                .flatMap(controller -> Outcomes.findings(controller)
                        .filter(finding -> finding.limit() != null)
                        .skip(subject.limit())
                        .limit(1))
                .mapToDouble(Audit.Finding::frequency)
                .reduce(1, Math::min);
    }

    private static boolean isPromised(ControllerSpec spec, Subject subject) {
        return subject.isEllipsoid()
                ? promisesEllipsoid(spec)
                : spec.promises() || spec.scheme().isExternal();
    }

    /** A scheme that promises nothing does not decide which limit leads. */
    private static double least(Result result, Subject subject) {
        return columns(result, subject).stream()
                .filter(StepColumn::isPromised)
                .flatMapToDouble(column -> Arrays.stream(column.values().toArray()))
                .filter(Double::isFinite)
                .reduce(1, Math::min);
    }

    private static List<StepColumn> columns(Result result, Subject subject) {
        List<StepColumn> columns = new ArrayList<>();
        for (ControllerResult controller : result.controllers()) {
            boolean isPromised = isPromised(Outcomes.spec(result, controller), subject);
            figures(result, controller, subject).forEach((title, values) -> {
                // A plan has no input at its last step: what the engine has there is the feedback past the plan's end.
                int unplanned =
                        subject.side() == Side.STATE || subject.isEllipsoid() || title.equals(CLOSED_LOOP) ? 0 : 1;
                if (values != null && values.size() > unplanned) {
                    boolean hasStart = subject.isOneLimit()
                            ? subject.side() != Side.STATE && !title.equals(PLAN)
                            : title.equals(CLOSED_LOOP);
                    int first = hasStart ? 0 : 1;
                    columns.add(new StepColumn(
                            controller.name(),
                            title,
                            Vector.of(values.size() - unplanned, values::get),
                            first,
                            isPromised));
                }
            });
        }
        return columns;
    }

    private static Map<String, @Nullable Vector> figures(Result result, ControllerResult controller, Subject subject) {
        Map<String, @Nullable Vector> figures = new LinkedHashMap<>();
        Side side = subject.side();
        boolean ofState = side == Side.STATE;
        Plan plan = controller.plan();
        PlanFrequency followed = controller.planFrequency();
        Frequency closed = controller.frequency();
        if (subject.isOneLimit()) {
            LimitResult limit = Objects.requireNonNull(result.limits())
                    .get(result.controllers().indexOf(controller))
                    .limits()
                    .get(subject.limit());
            figures.put(PREDICTED, fromStart(side, limit.predictedAtStart(), limit.predicted()));
            figures.put(PLAN, limit.planFrequency());
            figures.put(CLOSED_LOOP, fromStart(side, frequencyAtStart(controller, limit), limit.frequency()));
        } else if (subject.isEllipsoid()) {
            figures.put(BOUND, plan == null ? null : ofState ? plan.pState() : plan.pInput());
            figures.put(
                    PLAN, followed == null ? null : ofState ? followed.stateEllipsoid() : followed.inputEllipsoid());
            figures.put(
                    CLOSED_LOOP, closed == null ? null : ofState ? closed.stateEllipsoid() : closed.inputEllipsoid());
        } else if (followed != null && closed != null) {
            figures.put(
                    PLAN,
                    ofState
                            ? followed.stateLimits()
                            : side == Side.INPUT ? followed.inputLimits() : followed.rateLimits());
            figures.put(CLOSED_LOOP, closed.limits(side));
        }
        return figures;
    }

    /** An input is chosen at step 0 too. NaN stands where the result does not say how that went. */
    private static @Nullable Vector fromStart(Side side, @Nullable Double atStart, @Nullable Vector later) {
        return side == Side.STATE || later == null
                ? later
                : Vector.of(
                        later.size() + 1,
                        k -> k > 0 ? later.get(k - 1) : Objects.requireNonNullElse(atStart, Double.NaN));
    }

    /** A result of the second release has it only where step 0 is the limit's worst. */
    private static @Nullable Double frequencyAtStart(ControllerResult controller, LimitResult limit) {
        return limit.frequencyAtStart() != null
                ? limit.frequencyAtStart()
                : Outcomes.findings(controller)
                        .filter(finding -> limit.limit().equals(finding.limit()) && finding.worstStep() == 0)
                        .map(Audit.Finding::frequency)
                        .findFirst()
                        .orElse(null);
    }

    private static boolean promisesEllipsoid(ControllerSpec spec) {
        return spec.sets() == ControllerSpec.Sets.ELLIPSOID && spec.scheme().plans();
    }

    private static String note(Result result, Subject subject) {
        if (!subject.isEllipsoid()) {
            return subject.isOneLimit()
                    ? "The prediction is for the first plan, not for the closed loop, which plans again. The table ends with the horizon; the audit covers every step."
                    : "The share of runs within all of these limits together.";
        }
        List<String> others = result.controllers().stream()
                .filter(controller ->
                        Outcomes.isFeasible(controller) && !promisesEllipsoid(Outcomes.spec(result, controller)))
                .map(ControllerResult::name)
                .toList();
        String note = "The bound holds for the first plan, not for the closed loop, which plans again.";
        return others.isEmpty()
                ? note
                : note + " " + Words.series(others, "and") + (others.size() == 1 ? " makes" : " make")
                        + " no promise about this set, which is smaller than the limits.";
    }
}
