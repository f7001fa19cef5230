package smpclab.results.plots;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plane;
import smpclab.ui.chart.PlanningSets;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.chart.TimeAxis;

/** One run at one of its steps: what has happened so far in full, and what each controller plans as an outline. */
public final class ReplayPlots {
    /** A long run is shown through a window of so many steps. */
    private static final int WINDOW = 60;

    private static final int MOST_ELLIPSES = 15;

    private final Result result;
    private final ReplayFrame frame;
    private final Replay replay;
    private final List<Replay.PlanAtStep> plansAt;
    private final int step;
    private final int first;
    private final int last;
    /** Of the time axis, which has room for the last plan. */
    private final int end;

    private final Pens pens;
    private final TimeAxis time;

    public ReplayPlots(Result result, ReplayFrame frame, Pens pens) {
        this.result = result;
        this.frame = frame;
        replay = frame.replay();
        step = frame.step();
        plansAt = frame.plansAt();
        int steps = result.experiment().simulation().steps();
        first = Math.clamp(step - WINDOW / 2, 0, Math.max(0, steps - WINDOW));
        last = Math.min(steps, first + WINDOW);
        end = last + Math.min(result.experiment().design().horizon(), WINDOW) - 1;
        this.pens = pens;
        time = TimeAxis.of(result.experiment());
    }

    public Plot plane(PlanningSets sets, Plane plane) {
        Plot plot = plane.plot(result.experiment().plant(), pens.hidden());
        for (Replay.Track track : replay.tracks()) {
            List<Point> path = plane.path(track.x());
            // The axes follow the run and not the plans, so that they stand still under the slider.
            plot.line(track.controller(), faint(track), slice(path, first, last))
                    .data(track.controller(), "run", slice(path, first, last));
        }
        sets.draw(plot, plane, step, pens, result.controllers());
        for (Replay.PlanAtStep stepPlan : plansAt) {
            Pen pen = pens.of(stepPlan.controller());
            int stride = Math.ceilDiv(stepPlan.tube().size(), MOST_ELLIPSES);
            for (int l = 0; l < stepPlan.tube().size(); l += stride) {
                List<Point> ellipse =
                        plane.ellipse(stepPlan.z().row(l), stepPlan.tube().get(l), 1);
                plot.area(stepPlan.controller(), pen.withOpacity(0.14), ellipse);
            }
            addPlan(plot, stepPlan, plane.path(stepPlan.z()));
        }
        replay.tracks().forEach(track -> addPast(plot, track, plane.path(track.x()), false));
        replay.tracks().forEach(track -> addEstimate(plot, track, plane::path));
        return plot;
    }

    public Plot signal(Channel channel) {
        boolean held = channel.isHeld();
        Plot plot = pens.plot(time.axis(first, end), Axis.of(channel.signal()));
        Function<Replay.Track, List<Point>> values =
                track -> time.points(channel.along(track.x(), track.u(), inputBefore(track, channel, 0)), k -> k, held);
        for (Replay.Track track : replay.tracks()) {
            List<Point> whole = slice(values.apply(track), first, end);
            plot.line(track.controller(), faint(track), held ? Marks.stairs(whole) : whole)
                    .data(track.controller(), "run", held ? whole.subList(0, Math.max(0, whole.size() - 1)) : whole);
            plot.legend(track.controller(), pens.of(track.controller()));
        }
        channel.drawSchedule(plot, time, first, end);
        markStep(plot);
        for (Replay.Track track : replay.tracks()) {
            frame.planOf(track).ifPresent(plan -> {
                Vector planned = channel.along(plan.z(), plan.v(), inputBefore(track, channel, step));
                List<Point> path = time.points(planned, l -> step + l, held);
                if (held) {
                    plot.line(plan.controller(), planPen(plan), Marks.stairs(path))
                            .data(plan.controller(), "plan", path.subList(0, planned.size()));
                } else {
                    plot.area(
                            plan.controller(),
                            pens.of(plan.controller()).withOpacity(0.18),
                            channel.tube(time, step, plan.z(), plan.tube()));
                    addPlan(plot, plan, path);
                }
            });
        }
        for (Replay.Track track : replay.tracks()) {
            addPast(plot, track, values.apply(track), held);
            if (!held) {
                addEstimate(plot, track, states -> time.points(states.times(channel.direction()), k -> k, false));
            }
        }
        return plot;
    }

    /** On the time axis of the channel's {@link #signal}. */
    public Plot price(Channel channel) {
        return markStep(TimePlots.price(channel, first, end));
    }

    private Plot markStep(Plot plot) {
        double now = time.at(step);
        return plot.line(
                "",
                Pen.GREY,
                List.of(new Point(now, plot.y().min()), new Point(now, plot.y().max())));
    }

    /** For the change of an input. A replay does not hold the input before the start, unless the experiment gives it. */
    private double inputBefore(Replay.Track track, Channel channel, int at) {
        Vector u0 = result.experiment().simulation().u0();
        if (!channel.isHeld() || (at == 0 && u0 == null)) {
            return Double.NaN;
        }
        return (at == 0 ? Objects.requireNonNull(u0) : track.u().row(at - 1)).get(channel.index());
    }

    private void addEstimate(Plot plot, Replay.Track track, Function<Matrix, List<Point>> path) {
        Matrix estimate = track.estimate();
        if (estimate != null) {
            List<Point> points = path.apply(estimate);
            Pen pen = pens.of(track.controller()).dotted();
            plot.line(track.controller(), pen, slice(points, first, step))
                    .dots(track.controller(), pen.withOpacity(0.45), 11, Marks.dots(slice(points, step, step)))
                    .data(track.controller(), "estimate", slice(points, first, last));
            plot.legend("estimate", Pen.INK.dotted()).line("estimate", Pen.INK.dotted(), List.of());
        }
    }

    private void addPlan(Plot plot, Replay.PlanAtStep stepPlan, List<Point> path) {
        plot.line(stepPlan.controller(), planPen(stepPlan), path);
        plot.dots(stepPlan.controller(), planPen(stepPlan), 4, Marks.dots(path))
                .data(stepPlan.controller(), "plan", path);
    }

    private void addPast(Plot plot, Replay.Track track, List<Point> points, boolean held) {
        String name = track.controller();
        Pen pen = pens.of(name);
        List<Point> past = slice(points, first, held ? step + 1 : step);
        plot.legend(name, pen).line(name, pen, held ? Marks.stairs(past) : past);
        plot.dots(name, pen, 11, Marks.dots(slice(points, step, step)));
        addCrosses(plot, name, points, track.fallbacks(), "fell back");
        addCrosses(plot, name, points, track.unsolved(), "had no plan");
    }

    private void addCrosses(Plot plot, String name, List<Point> points, List<Integer> steps, String event) {
        List<Plot.Dot> crosses = steps.stream()
                .filter(k -> k >= first && k <= last && k < points.size())
                .map(k -> new Plot.Dot(points.get(k), name + " " + event + " at step " + k))
                .toList();
        plot.dots(name, Pen.INK.withSymbol(Pen.Symbol.CROSS), 8, crosses);
    }

    private Pen planPen(Replay.PlanAtStep stepPlan) {
        return pens.of(stepPlan.controller()).undashed().withWidth(1);
    }

    private Pen faint(Replay.Track track) {
        return pens.of(track.controller()).undashed().withWidth(1).withOpacity(0.35);
    }

    /** The points of these steps, as far as a run that diverged has them. */
    private static List<Point> slice(List<Point> points, int from, int to) {
        return points.subList(Math.min(from, points.size()), Math.min(to + 1, points.size()));
    }
}
