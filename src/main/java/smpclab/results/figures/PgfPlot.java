package smpclab.results.figures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.reports.export.LatexText;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Clipping;
import smpclab.ui.chart.HalfPlane;
import smpclab.ui.chart.Mark;
import smpclab.ui.chart.Marks;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

/** A chart for a paper, in pgfplots. The file works with input in a document, and as a document of its own. */
final class PgfPlot {
    private static final String FILE = """
            %% With \\usepackage{pgfplots}, \\input this file in a figure: it takes the width of the column.
            %% On its own, pdflatex makes a PDF of it that is 8.4 cm wide.
            \\expandafter\\ifx\\csname @twoclasseserror\\endcsname\\documentclass
              \\def\\labfigureend{\\leavevmode\\box0\\relax}%%
            \\else
              \\documentclass{article}\\usepackage{pgfplots}\\pgfplotsset{compat=1.16}
              \\begin{document}\\linewidth=8.4cm
              \\def\\labfigureend{\\pdfpagewidth=\\wd0 \\pdfpageheight=\\dimexpr\\ht0+\\dp0+4pt\\relax
                \\hoffset=-1in \\voffset=\\dimexpr2pt-1in\\relax\\shipout\\box0 \\end{document}}%%
            \\fi
            \\setbox0=\\hbox{\\begin{minipage}[b]{\\linewidth}\\footnotesize\\raggedright
            %s
            %s\\par\\smallskip
            %s\\par\\smallskip
            \\begin{tikzpicture}
            \\begin{axis}[
              compat=1.16, scale only axis, width=\\dimexpr\\linewidth-%dpt\\relax, height=0.55\\linewidth,
              axis line style={black!40}, tick style={draw=none}, grid style={black!10, very thin},
              clip=false, scaled ticks=false, unbounded coords=jump, every axis plot/.append style={line join=round},
              %s,
              %s]
            %s
            \\end{axis}
            \\end{tikzpicture}
            \\end{minipage}}\\labfigureend
            """;

    /** The digits that fit along the x axis, and the labels that fit along the y axis. */
    private static final int X_DIGITS = 46;

    private static final int Y_LABELS = 14;
    private static final double POINTS_PER_DIGIT = 4.3;
    private static final int POINTS_PER_LINE = 6;

    private final Plot plot;
    /** TeX's lengths end at 5.7 m, so the marks are clipped here and not by pgfplots. */
    private final List<HalfPlane> view;

    private PgfPlot(Plot plot) {
        this.plot = plot;
        Axis x = plot.x();
        Axis y = plot.y();
        double dx = 1e-6 * (x.isLogarithmic() ? x.min() : x.max() - x.min());
        double dy = 1e-6 * (y.max() - y.min());
        view = List.of(
                new HalfPlane(1, 0, x.max() + dx), new HalfPlane(-1, 0, dx - x.min()),
                new HalfPlane(0, 1, y.max() + dy), new HalfPlane(0, -1, dy - y.min()));
    }

    static String write(String title, Plot plot) {
        PgfPlot writer = new PgfPlot(plot);
        List<Plot.LegendEntry> legend =
                plot.legend().stream().filter(entry -> !entry.hidden()).toList();
        Stream<Pen> pens = Stream.concat(
                plot.marks().stream().map(Mark::pen), legend.stream().map(Plot.LegendEntry::pen));
        int longestX = longestLabel(plot.x());
        int longestY = longestLabel(plot.y());
        return FILE.formatted(
                pens.map(PgfStyles::defineColour).distinct().collect(Collectors.joining("%\n", "", "%")),
                Stream.concat(Stream.of(title), plot.notes().stream())
                        .map(line -> "{}" + LatexText.escape(line))
                        .collect(Collectors.joining("\\par\n")),
                legend.stream().map(PgfPlot::key).collect(Collectors.joining("\\hskip 1em plus 1em\n")),
                Math.round(27 + POINTS_PER_DIGIT * (longestY + longestX / 2.0)),
                axis("x", plot.x(), X_DIGITS / (longestX + 2), "0.8"),
                axis("y", plot.y(), Y_LABELS, "0.55"),
                plot.marks().stream().flatMap(writer::commands).collect(Collectors.joining("\n")));
    }

    private static int longestLabel(Axis axis) {
        // "e" becomes "× 10".
        return axis.ticks().stream()
                .mapToInt(tick -> tick.label().replace("e", "×10 ").length())
                .reduce(1, Math::max);
    }

    private static String axis(String name, Axis axis, int mostLabels, String lengthInLines) {
        List<Axis.Tick> all = axis.ticks();
        int stride = Math.ceilDiv(all.size(), Math.max(1, mostLabels));
        List<Axis.Tick> ticks = IntStream.range(0, all.size())
                .filter(i -> i % stride == 0)
                .mapToObj(all::get)
                .toList();
        return Stream.of(
                        "label={" + LatexText.escape(axis.title()) + "}",
                        "label style={align=center, text width=" + lengthInLines + "\\linewidth}",
                        "mode=" + (axis.isLogarithmic() ? "log" : "linear"),
                        "majorgrids=" + !axis.hasCells(),
                        "min=" + coordinate(axis, axis.min()),
                        "max=" + coordinate(axis, axis.max()),
                        ticks.stream()
                                .map(tick -> coordinate(axis, tick.value()))
                                .collect(Collectors.joining(",", "tick={", "}")),
                        ticks.stream()
                                .map(tick -> "{" + LatexText.number(tick.label()) + "}")
                                .collect(Collectors.joining(",", "ticklabels={", "}")))
                .collect(Collectors.joining(", " + name, name, ""));
    }

    private static String key(Plot.LegendEntry entry) {
        Pen pen = entry.pen();
        String sample = (entry.hasLine() ? "\\draw[" + PgfStyles.line(pen) + "] (0,0) -- (18pt,0);" : "")
                + (entry.hasSymbol() ? "\\draw[" + PgfStyles.symbol(pen, 8) + "] plot coordinates {(9pt,0)};" : "");
        String patch = "\\fill[" + PgfStyles.paint(pen, 1) + "] (0,-3pt) rectangle (9pt,3pt);";
        return "\\tikz[baseline=-0.6ex]{" + (sample.isEmpty() ? patch : sample) + "}~"
                + LatexText.escape(entry.name()).replace(' ', entry.name().length() > 30 ? ' ' : '~') + "{}";
    }

    private Stream<String> commands(Mark mark) {
        Pen pen = mark.pen();
        return switch (mark) {
            case Mark.Line line ->
                addPlot(
                        PgfStyles.line(pen),
                        Clipping.line(line.held() ? Marks.stairs(line.points()) : line.points(), view));
            case Mark.Area area ->
                addPlot(PgfStyles.paint(pen, 1) + ", fill, draw=none", Clipping.polygon(area.corners(), view));
            case Mark.Dots dots ->
                addPlot(
                        PgfStyles.symbol(pen, dots.size()),
                        dots.dots().stream()
                                .map(Plot.Dot::at)
                                .filter(this::isInView)
                                .toList());
            case Mark.Rectangles boxes ->
                boxes.rectangles().stream()
                        .filter(box -> box.opacity() > 0)
                        .map(box -> "\\fill[" + PgfStyles.paint(pen, box.opacity()) + "] " + inAxis(box.from())
                                + " rectangle " + inAxis(box.to()) + ";");
            case Mark.Label label ->
                Stream.of(label).filter(one -> isInView(one.at())).map(this::node);
        };
    }

    private String node(Mark.Label label) {
        String anchor = switch (label.placement()) {
            case TOP -> "south";
            case LEFT -> "east, xshift=-2pt";
            case RIGHT -> "west, xshift=2pt";
            case INSIDE -> "center";
            case TOP_LEFT -> "south east";
            case BOTTOM_LEFT -> "north east";
        };

        return "\\node[" + PgfStyles.paint(label.pen(), 1)
                + ", font=\\scriptsize, inner sep=1pt, anchor=" + anchor + "] at " + inAxis(label.at()) + " {"
                + LatexText.number(label.text()) + "};";
    }

    private Stream<String> addPlot(String options, List<Point> points) {
        if (points.stream().noneMatch(Point::isFinite)) {
            return Stream.empty();
        }
        StringBuilder command = new StringBuilder("\\addplot[" + options + "] coordinates {");
        for (int i = 0; i < points.size(); i++) {
            command.append(i % POINTS_PER_LINE == 0 ? "\n  " : " ").append(point(points.get(i)));
        }
        return Stream.of(command + "};");
    }

    private boolean isInView(Point point) {
        return view.stream().allMatch(side -> side.excess(point) <= 0);
    }

    private String inAxis(Point point) {
        return point(point).replace("(", "(axis cs:");
    }

    private String point(Point point) {
        return point.isFinite()
                ? "(" + coordinate(plot.x(), point.x()) + "," + coordinate(plot.y(), point.y()) + ")"
                : "(nan,nan)";
    }

    /** pgfplots computes with about six digits, so an axis far from 0 is measured from its own start. */
    private static String coordinate(Axis axis, double value) {
        boolean isFar = Math.abs(axis.min()) > 100 * (axis.max() - axis.min());
        return String.valueOf(BigDecimal.valueOf(isFar ? value - axis.min() : value)
                .round(new MathContext(6))
                .doubleValue());
    }
}
