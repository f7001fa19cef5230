package smpclab.results.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Side;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.FeasibilityMapping;
import smpclab.engine.text.Numbers;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.HalfPlane;
import smpclab.ui.chart.LimitMarks;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plane;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** Where the strict controller can start, and how far the other must relax everywhere else. */
public final class MapPlot {
    /** Δr is shaded in about so many steps. */
    private static final int SHADES = 5;

    private MapPlot() {}

    public static Plot of(Experiment experiment, FeasibilityMap map) {
        FeasibilityMap.Grid grid = map.grid();
        Plane plane = new Plane(grid.xState(), grid.yState());
        Vector xs = edges(grid.xs());
        Vector ys = edges(grid.ys());
        Plot plot = plane.plot(experiment.plant());
        plot.x().range(xs.get(0), xs.get(xs.size() - 1));
        plot.y().range(ys.get(0), ys.get(ys.size() - 1));

        Pens pens = Pens.of(experiment);
        Pen relaxed =
                pens.of(map.relaxed(), FeasibilityMapping.relaxed(experiment).scheme());
        Pen strict = pens.of(map.strict(), FeasibilityMapping.strict(experiment).scheme());
        Matrix feasible = map.feasible();
        addData(plot, map);
        addRegion(plot, map.strict() + " can start", strict.withOpacity(0.6), xs, ys, feasible);

        double most = Arrays.stream(map.deltaR().toFlatArray()).max().orElse(0);
        double width = Axis.roundStep(most > 0 ? most / SHADES : 1);
        int shades = (int) Math.ceil(most / width);
        for (int shade = 0; shade <= shades; shade++) {
            int level = shade;
            Matrix region = Matrix.of(
                    feasible.rows(),
                    feasible.columns(),
                    (i, j) -> feasible.get(i, j) == 0
                                    && map.deltaR().get(i, j) >= 0
                                    && Math.ceil(map.deltaR().get(i, j) / width) == level
                            ? 1
                            : 0);
            String name = level == 0 ? "Δr = 0" : "Δr ≤ " + Numbers.plain(level * width);
            addRegion(
                    plot, name, relaxed.withOpacity(level == 0 ? 0.06 : 0.08 + 0.72 * level / shades), xs, ys, region);
        }
        Matrix noPlan = Matrix.of(
                feasible.rows(),
                feasible.columns(),
                (i, j) -> feasible.get(i, j) == 0 && map.deltaR().get(i, j) == FeasibilityMap.NO_PLAN ? 1 : 0);
        addRegion(plot, "No plan found", Pen.GREY.withOpacity(0.5), xs, ys, noPlan);
        plot.line("", Pen.INK.withWidth(1), outline(xs, ys, feasible));
        Vector x0 = experiment.simulation().x0();
        HalfSpaces limits = HalfPlane.limits(experiment, Side.STATE, 0);
        LimitMarks.outline(plot, HalfPlane.onSlice(limits.normals(), limits.bounds(), plane, x0));
        Marks.start(plot, plane.point(x0));
        return plot;
    }

    private static void addData(Plot plot, FeasibilityMap map) {
        for (int i = 0; i < map.feasible().rows(); i++) {
            for (int j = 0; j < map.feasible().columns(); j++) {
                Point start = new Point(map.grid().xs().get(j), map.grid().ys().get(i));
                plot.data(map.strict(), "can start", start, map.feasible().get(i, j));
                if (map.deltaR().get(i, j) != FeasibilityMap.NO_PLAN) {
                    plot.data(map.relaxed(), "Δr", start, map.deltaR().get(i, j));
                }
            }
        }
    }

    /** The edges of the cells around a grid's values. */
    private static Vector edges(Vector values) {
        int last = values.size() - 1;
        return Vector.of(values.size() + 1, i -> {
            if (i == 0 || i > last) {
                return values.get(Math.min(i, last));
            }
            return (values.get(i - 1) + values.get(i)) / 2;
        });
    }

    /** The cells that are 1, with neighbours in a row joined. */
    private static void addRegion(Plot plot, String name, Pen pen, Vector xs, Vector ys, Matrix region) {
        List<Plot.Rectangle> strips = new ArrayList<>();
        for (int i = 0; i < region.rows(); i++) {
            int from = 0;
            for (int j = 0; j <= region.columns(); j++) {
                if (!isIn(region, i, j)) {
                    if (from < j) {
                        strips.add(new Plot.Rectangle(
                                new Point(xs.get(from), ys.get(i)), new Point(xs.get(j), ys.get(i + 1)), 1, name));
                    }
                    from = j + 1;
                }
            }
        }
        if (!strips.isEmpty()) {
            plot.legend(name, pen).boxes(name, pen, strips);
        }
    }

    /** The edges between the region's cells and the others, so that it shows without its colour too. */
    private static List<Point> outline(Vector xs, Vector ys, Matrix region) {
        List<Point> edges = new ArrayList<>();
        for (int i = 0; i < region.rows(); i++) {
            for (int j = 0; j < region.columns(); j++) {
                Point corner = new Point(xs.get(j), ys.get(i));
                if (j > 0 && isIn(region, i, j) != isIn(region, i, j - 1)) {
                    edges.addAll(List.of(corner, new Point(xs.get(j), ys.get(i + 1)), Marks.GAP));
                }
                if (i > 0 && isIn(region, i, j) != isIn(region, i - 1, j)) {
                    edges.addAll(List.of(corner, new Point(xs.get(j + 1), ys.get(i)), Marks.GAP));
                }
            }
        }
        return edges;
    }

    private static boolean isIn(Matrix region, int row, int column) {
        return column < region.columns() && region.get(row, column) != 0;
    }
}
