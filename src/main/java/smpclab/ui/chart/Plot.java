package smpclab.ui.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Marks on two axes, drawn in the order in which they are added. Marks with the same name share an entry in the
 * legend; those with an empty name have none. All names and labels are plain text.
 */
public final class Plot {
    /** Where a label stands, seen from its point. */
    public enum Placement {
        TOP,
        LEFT,
        RIGHT,
        INSIDE,
        /** Above the point, and ending there. */
        TOP_LEFT,
        /** Below the point, and ending there. */
        BOTTOM_LEFT
    }

    /** A rectangle, such as a bar or a cell of a heat map, with the text that pointing at it shows. */
    public record Rectangle(Point from, Point to, double opacity, String tip) {}

    /** A dot, with the text that pointing at it shows. */
    public record Dot(Point at, String tip) {}

    /** An entry of the legend. It has a line and a symbol as far as its marks do, and is else a patch of colour. */
    public record LegendEntry(String name, Pen pen, boolean hasLine, boolean hasSymbol, boolean hidden) {}

    /**
     * Numbers behind the marks, for export.
     *
     * @param quantity such as "median"
     * @param value of a cell at the point, or null where the point itself is the value
     */
    public record DataPoint(
            String name,
            String quantity,
            Point at,
            @Nullable Double value) {}

    private final Axis x;
    private final Axis y;
    private final Set<String> hidden;
    private final List<Mark> marks = new ArrayList<>();
    private final Map<String, Pen> legend = new LinkedHashMap<>();
    private final List<DataPoint> data = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    public Plot(Axis x, Axis y) {
        this(x, y, Set.of());
    }

    /** Marks with a hidden name are not drawn or exported, and the axes do not grow for them. */
    public Plot(Axis x, Axis y, Set<String> hidden) {
        this.x = x;
        this.y = y;
        this.hidden = Set.copyOf(hidden);
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    /** The corners of what the axes span now. */
    public List<Point> frame() {
        return List.of(
                new Point(x.min(), y.min()),
                new Point(x.max(), y.min()),
                new Point(x.max(), y.max()),
                new Point(x.min(), y.max()));
    }

    public boolean shows(String name) {
        return !hidden.contains(name);
    }

    public List<Mark> marks() {
        return marks.stream().filter(mark -> shows(mark.name())).toList();
    }

    public List<LegendEntry> legend() {
        return legend.keySet().stream().map(this::entry).toList();
    }

    public List<DataPoint> data() {
        return data.stream().filter(point -> shows(point.name())).toList();
    }

    /** Adds an entry to the legend, for the marks of this name. */
    public Plot legend(String name, Pen pen) {
        legend.put(name, pen);
        return this;
    }

    /** Adds a caveat, which stands above the legend on the page and in every picture that is exported. */
    public Plot note(String text) {
        notes.add(text);
        return this;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Adds points to the exported data. */
    public Plot data(String name, String quantity, List<Point> points) {
        points.stream().filter(Point::isFinite).forEach(point -> data.add(new DataPoint(name, quantity, point, null)));
        return this;
    }

    /** Adds the value of a cell to the exported data. */
    public Plot data(String name, String quantity, Point cell, double value) {
        data.add(new DataPoint(name, quantity, cell, value));
        return this;
    }

    /** A line. A point that is not finite makes a gap. */
    public Plot line(String name, Pen pen, List<Point> points) {
        return add(new Mark.Line(name, pen, points, false, false), points);
    }

    /**
     * A line whose value is shown, with those of the others, for the x that is pointed at.
     *
     * @param held whether each value lasts until the next x
     */
    public Plot curve(String name, Pen pen, List<Point> points, boolean held) {
        return add(new Mark.Line(name, pen, points, true, held), points);
    }

    public Plot area(String name, Pen pen, List<Point> corners) {
        return corners.isEmpty() ? this : add(new Mark.Area(name, pen, corners), corners);
    }

    /** An area behind all other marks, which the axes do not grow for. */
    public Plot backdrop(String name, Pen pen, List<Point> corners) {
        if (!corners.isEmpty()) {
            marks.addFirst(new Mark.Area(name, pen, corners));
        }
        return this;
    }

    public Plot boxes(String name, Pen pen, List<Rectangle> boxes) {
        return add(
                new Mark.Rectangles(name, pen, boxes),
                boxes.stream().flatMap(box -> Stream.of(box.from(), box.to())).toList());
    }

    public Plot dots(String name, Pen pen, double size, List<Dot> dots) {
        return add(
                new Mark.Dots(name, pen, size, dots), dots.stream().map(Dot::at).toList());
    }

    /** Where labels would overlap on the screen, the earlier one stays. */
    public Plot label(String name, Pen pen, Point at, Placement placement, String text) {
        return add(new Mark.Label(name, pen, at, placement, text), List.of());
    }

    private Plot add(Mark mark, List<Point> spanned) {
        marks.add(mark);
        if (shows(mark.name())) {
            for (Point point : spanned) {
                x.including(point.x());
                y.including(point.y());
            }
        }
        return this;
    }

    private LegendEntry entry(String name) {
        Pen pen = Objects.requireNonNull(legend.get(name));
        List<Mark> own = marks.stream()
                .filter(mark -> mark.name().equals(name) && mark.pen().equals(pen))
                .toList();
        return new LegendEntry(
                name,
                pen,
                own.stream().anyMatch(Mark.Line.class::isInstance),
                own.stream().anyMatch(Mark.Dots.class::isInstance),
                !shows(name));
    }
}
