package smpclab.ui.chart;

import java.util.List;
import smpclab.engine.text.Words;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A plot as an option for ECharts. chart-option.js adds the look that all plots share. */
final class EChartsOption {
    private final ObjectNode option = JsonNodeFactory.instance.objectNode();
    private final ArrayNode series = option.putArray("series");

    private EChartsOption() {}

    static String of(Plot plot) {
        EChartsOption writer = new EChartsOption();
        writer.axis("xAxis", plot.x());
        writer.axis("yAxis", plot.y());
        writer.legend(plot.legend());
        plot.notes().forEach(writer.option.putArray("notes")::add);
        for (Mark mark : plot.marks()) {
            switch (mark) {
                case Mark.Line line -> writer.line(line);
                case Mark.Area area -> writer.area(area);
                case Mark.Rectangles rectangles -> writer.rectangles(rectangles);
                case Mark.Dots dots -> writer.dots(dots);
                case Mark.Label label -> writer.label(label);
            }
        }
        return writer.option.toString();
    }

    private void axis(String key, Axis axis) {
        ObjectNode node = option.putObject(key)
                .put("name", axis.title())
                .put("type", axis.isLogarithmic() ? "log" : "value")
                .put("min", axis.min())
                .put("max", axis.max())
                .put("grid", !axis.hasCells());
        ArrayNode ticks = node.putArray("ticks");
        axis.ticks()
                .forEach(tick -> ticks.addObject().put("value", tick.value()).put("label", tick.label()));
    }

    /** ECharts draws an entry like the first series of its name, so each gets an empty series ahead of the marks. */
    private void legend(List<Plot.LegendEntry> entries) {
        ArrayNode legend = option.putArray("legend");
        for (Plot.LegendEntry entry : entries) {
            ObjectNode node = legend.addObject().put("name", entry.name()).put("hidden", entry.hidden());
            ObjectNode sample = line(new Mark.Line(entry.name(), entry.pen(), List.of(), false, false));
            if (!entry.hasLine()) {
                node.put("icon", entry.hasSymbol() ? symbol(entry.pen()) : "rect");
            } else if (!entry.hasSymbol()) {
                node.putObject("itemStyle").put("opacity", 0);
                sample.put("symbol", "none");
            }
        }
    }

    private ObjectNode line(Mark.Line line) {
        ObjectNode node = add("line", line, line.readout()).put("showSymbol", false);
        if (line.readout()) {
            option.put("readout", true);
        }
        if (line.held()) {
            node.put("step", "end");
        }
        Pen pen = line.pen();
        ObjectNode style = node.putObject("lineStyle").put("width", pen.width()).put("opacity", pen.opacity());
        if (!pen.dashes().isEmpty()) {
            pen.dashes().forEach(style.putArray("type")::add);
        }
        put(node.putArray("data"), line.points());
        return node;
    }

    private void area(Mark.Area area) {
        ObjectNode node = add("custom", area, false).put("renderItem", "polygon");
        put(node.putObject("itemPayload").put("opacity", area.pen().opacity()).putArray("corners"), area.corners());
        node.putArray("data").add(0);
    }

    private void rectangles(Mark.Rectangles mark) {
        ObjectNode node = add("custom", mark, true).put("renderItem", "box");
        node.putObject("encode").put("x", 0).put("y", 1);
        ArrayNode data = node.putArray("data");
        for (Plot.Rectangle box : mark.rectangles()) {
            ArrayNode value = data.addObject().put("tip", box.tip()).putArray("value");
            put(put(value, box.from()), box.to())
                    .add((float) (box.opacity() * mark.pen().opacity()));
        }
    }

    private void dots(Mark.Dots mark) {
        boolean hasTips = mark.dots().stream().anyMatch(dot -> !dot.tip().isEmpty());
        ArrayNode data = add("scatter", mark, hasTips)
                .put("symbolSize", mark.size())
                .put("clip", false)
                .putArray("data");
        mark.dots().forEach(dot -> put(data.addObject().put("tip", dot.tip()).putArray("value"), dot.at()));
    }

    private void label(Mark.Label mark) {
        ObjectNode node = add("scatter", mark, false).put("symbolSize", 0);
        node.putObject("labelLayout").put("hideOverlap", true);
        ObjectNode label = node.putObject("label")
                .put("text", mark.text())
                .put("color", mark.pen().colour());
        Plot.Placement placement = mark.placement();
        label.put("distance", placement == Plot.Placement.LEFT || placement == Plot.Placement.RIGHT ? 8 : 2);
        switch (placement) {
            case TOP_LEFT -> label.put("position", "top").put("align", "right");
            case BOTTOM_LEFT -> label.put("position", "bottom").put("align", "right");
            default -> label.put("position", Words.keyword(placement));
        }
        put(node.putArray("data"), List.of(mark.at()));
    }

    private ObjectNode add(String type, Mark mark, boolean hasTips) {
        ObjectNode node =
                series.addObject().put("type", type).put("name", mark.name()).put("clip", true);
        node.put("z", 2 + series.size()).put("symbol", symbol(mark.pen())).put("silent", !hasTips);
        node.putObject("tooltip").put("show", hasTips);
        node.putObject("itemStyle")
                .put("color", mark.pen().colour())
                .put("opacity", mark.pen().opacity());
        return node;
    }

    private static String symbol(Pen pen) {
        return switch (pen.symbol()) {
            case CIRCLE, TRIANGLE, DIAMOND -> Words.keyword(pen.symbol());
            case SQUARE -> "path://M0,0H10V10H0Z";
            case WEDGE -> "path://M0,0L10,0L5,10Z";
            case PLUS -> "path://M3,0H7V3H10V7H7V10H3V7H0V3H3Z";
            case CROSS -> "path://M2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5L0,2Z";
        };
    }

    private static void put(ArrayNode list, List<Point> points) {
        points.forEach(point -> put(list.addArray(), point));
    }

    private static ArrayNode put(ArrayNode values, Point point) {
        return point.isFinite()
                ? values.add(point.x()).add(point.y())
                : values.addNull().addNull();
    }
}
