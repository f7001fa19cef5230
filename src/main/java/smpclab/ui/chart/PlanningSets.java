package smpclab.ui.chart;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.LimitResult;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;

/** The sets that each controller plans in, at the end of its horizon, where the margins are widest. */
public final class PlanningSets {
    private static final double SHADE = 0.11;

    private final Result result;
    private final Experiment experiment;
    private final Supplier<Design> designer;
    private @Nullable Design design;

    /** The design is asked for only where a controller has ellipsoids. */
    public PlanningSets(Result result, Supplier<Design> designer) {
        this.result = result;
        this.designer = designer;
        experiment = result.experiment();
    }

    public PlanningSets(Result result) {
        this(result, () -> Designer.design(result.experiment()));
    }

    /** Draws the real limits of a step, and the sets of these controllers. It fixes the axes, so it comes after the data. */
    public void draw(Plot plot, Plane plane, int step, Pens pens, List<ControllerResult> controllers) {
        Vector origin = experiment.plant().operatingPoint().x();
        if (experiment.regulates()) {
            plot.x().including(origin.get(plane.x()));
            plot.y().including(origin.get(plane.y()));
        }
        controllers.stream().flatMap(each -> wayToRest(each).stream()).forEach(way -> {
            plot.x().including(way.steadyState().get(plane.x()));
            plot.y().including(way.steadyState().get(plane.y()));
        });
        HalfSpaces limits = HalfPlane.limits(experiment, Side.STATE, step);
        LimitMarks.draw(plot, HalfPlane.onPlane(limits, plane));
        for (ControllerResult controller : controllers) {
            ControllerSpec spec = spec(controller);
            if (spec.scheme().plans()) {
                String name = controller.name();
                Pen pen = pens.of(name);
                List<Point> tightened = spec.sets() == Sets.ELLIPSOID
                        ? ellipse(plane, stateRadius(spec))
                        : Clipping.cuts(plot.frame(), HalfPlane.onPlane(tightened(controller, limits), plane));
                // The steady state is the first plan's, and says nothing of a later step.
                boolean isOutdated = step > 0 && wayToRest(controller).isPresent();
                List<Point> terminal = isOutdated ? List.of() : terminalSet(controller, plot, plane);
                plot.line(name, pen.withWidth(1), tightened).data(name, "tightened limits", tightened);
                plot.backdrop(name, pen.withOpacity(SHADE), terminal).data(name, "terminal set", terminal);
                Plan plan = controller.plan();
                if (plan != null && !isOutdated) {
                    wayToRest(controller).ifPresent(way -> {
                        List<Point> onwards =
                                plane.path(way.from(plan.z().row(plan.z().rows() - 1)));
                        plot.line(name, pen.withWidth(1).dotted(), onwards)
                                .data(name, "way to the steady state", onwards)
                                .dots(
                                        name,
                                        pen,
                                        7,
                                        List.of(new Plot.Dot(
                                                plane.point(way.steadyState()), "The steady state of " + name)));
                    });
                }
                if (plan != null && terminal(controller) == Terminal.TARGET) {
                    plot.label(name, Pen.INK, plane.path(plan.z()).getLast(), Plot.Placement.RIGHT, "target");
                }
            }
        }
    }

    /** What {@link #draw} shows, in words. */
    public String caption(List<ControllerResult> controllers) {
        List<Terminal> terminals = controllers.stream()
                .filter(each -> spec(each).scheme().plans())
                .map(this::terminal)
                .toList();
        boolean maximal = terminals.contains(Terminal.MAXIMAL);
        boolean steady = controllers.stream().anyMatch(each -> wayToRest(each).isPresent());
        return "Red: the limits on these two states"
                + (experiment.schedule().movesLimits() ? ", as they are where the plans start." : ".")
                + (terminals.isEmpty() ? "" : " Thin outline: the tightened limits, at the end of the horizon.")
                + (maximal || terminals.stream().anyMatch(Terminal::isEllipsoid) ? " Shaded: the terminal set." : "")
                + (maximal && experiment.plant().stateCount() > 2
                        ? " Of a maximal set, it is the slice through the operating point."
                        : "")
                + (steady
                        ? " Dotted: how a first plan goes on to its steady state. Shaded: the states from which that way keeps the limits"
                                + (experiment.plant().stateCount() > 2
                                        ? ", in the slice through the steady state."
                                        : ".")
                        : "");
    }

    private Optional<WayToRest> wayToRest(ControllerResult controller) {
        return WayToRest.of(
                limitsOf(controller).map(ControllerLimits::terminalSet).orElse(null), result.design());
    }

    /** A result of the first release does not hold the margins, and so gets no rows. */
    private HalfSpaces tightened(ControllerResult controller, HalfSpaces limits) {
        List<LimitResult> own =
                limitsOf(controller).map(ControllerLimits::limits).orElse(null);
        Vector bounds = Vector.of(
                limits.count(),
                i -> own == null
                        ? Double.POSITIVE_INFINITY
                        : limits.bounds().get(i) - own.get(i).margin().max(0));
        return new HalfSpaces(limits.normals(), bounds, limits.labels());
    }

    private List<Point> terminalSet(ControllerResult controller, Plot plot, Plane plane) {
        Optional<WayToRest> way = wayToRest(controller);
        if (way.isPresent()) {
            return Clipping.polygon(plot.frame(), way.get().slice(plane));
        }
        ControllerLimits.TerminalSet set =
                limitsOf(controller).map(ControllerLimits::terminalSet).orElse(null);
        if (set != null) {
            return Clipping.polygon(
                    plot.frame(),
                    HalfPlane.onSlice(
                            set.normals(),
                            set.bounds(),
                            plane,
                            experiment.plant().operatingPoint().x()));
        }
        return terminal(controller).isEllipsoid() ? ellipse(plane, terminalRadius(spec(controller))) : List.of();
    }

    /** rx − ρ·σ(N), the paper's Proposition 1. */
    private double stateRadius(ControllerSpec spec) {
        int horizon = experiment.design().horizon();
        return design().rx()
                - spec.marginFactor()
                        * design().risk().radius(Side.STATE, horizon)
                        * design().tube().sigma(horizon);
    }

    /** The paper's (45) where it is tight, and else its (63). */
    private double terminalRadius(ControllerSpec spec) {
        boolean tight = spec.terminal() == Terminal.TIGHT && design().tube().kind() == DesignSpec.TubeKind.CONTRACTIVE;
        double sigma = tight ? design().tube().sigma(experiment.design().horizon()) : 1;
        return design().rN() - spec.marginFactor() * design().rho() * sigma;
    }

    private List<Point> ellipse(Plane plane, double radius) {
        return radius > 0 && Double.isFinite(radius)
                ? plane.ellipse(
                        experiment.plant().operatingPoint().x(), result.design().wx(), radius)
                : List.of();
    }

    private Optional<ControllerLimits> limitsOf(ControllerResult controller) {
        return Optional.ofNullable(result.limits())
                .map(all -> all.get(result.controllers().indexOf(controller)));
    }

    private Terminal terminal(ControllerResult controller) {
        return Objects.requireNonNullElse(
                controller.terminal(), spec(controller).terminal());
    }

    private ControllerSpec spec(ControllerResult controller) {
        return experiment.controllers().get(result.controllers().indexOf(controller));
    }

    private Design design() {
        if (design == null) {
            design = designer.get();
        }
        return design;
    }
}
