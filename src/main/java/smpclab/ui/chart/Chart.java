package smpclab.ui.chart;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.NativeButton;
import java.util.function.Consumer;

/** Shows a {@link Plot}. It follows the page's theme and its own width. */
@Tag("lab-chart")
public final class Chart extends Component {
    private static final String X = "event.detail.x";
    private static final String Y = "event.detail.y";

    /** The label says what the chart shows, for those who cannot see it. */
    public Chart(String label, Plot plot) {
        getElement().setAttribute("role", "img");
        show(label, plot);
    }

    /** Replaces the plot in place. */
    public void show(String label, Plot plot) {
        // As a string, the plot takes a fraction of the session's memory that its tree would.
        getElement()
                .setAttribute("aria-label", label)
                .setProperty("plot", plot.option().toString());
    }

    /** The height in pixels, without the legend. */
    public Chart height(int pixels) {
        getStyle().set("--chart-height", pixels + "px");
        return this;
    }

    /** Shows the legend only in exports, for charts that share one on the page. */
    public Chart withoutLegend() {
        getElement().setAttribute("no-legend", true);
        return this;
    }

    /** Reports where a click within the axes fell. */
    public Chart onClick(Consumer<Point> listener) {
        addClassName("clickable");
        getElement()
                .addEventListener(
                        "plot-click",
                        event -> listener.accept(new Point(
                                event.getEventData().get(X).asDouble(),
                                event.getEventData().get(Y).asDouble())))
                .addEventData(X)
                .addEventData(Y);
        return this;
    }

    /** A button that saves the chart on white, as "svg" or "png". */
    public NativeButton saveButton(String text, String stem, String format) {
        return new NativeButton(text, click -> getElement().callJsFunction("save", stem, format));
    }
}
