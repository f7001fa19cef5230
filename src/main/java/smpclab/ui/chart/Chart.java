package smpclab.ui.chart;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.NativeButton;
import java.util.function.Consumer;
import smpclab.ui.widgets.AccessCheck;

/** Shows a {@link Plot}. It follows the page's theme and its own width. */
@Tag("lab-chart")
public final class Chart extends Component {
    private static final String X = "event.detail.x";
    private static final String Y = "event.detail.y";
    private static final String NAME = "event.detail.name";

    /** A plot with its title. */
    public record Content(String title, Plot plot) {}

    @SuppressWarnings("NullAway.Init")
    private transient volatile Content content;

    /** The title says what the chart shows: in its exports, and to those who cannot see it. */
    public Chart(String title, Plot plot) {
        getElement().setAttribute("role", "img");
        show(title, plot);
    }

    /** Replaces the plot in place. */
    public void show(String title, Plot plot) {
        content = new Content(title, plot);
        getElement().setAttribute("aria-label", title).setProperty("plot", EChartsOption.of(plot));
    }

    /** What is on the screen. An export may ask for it outside the session's lock. */
    public Content content() {
        return content;
    }

    /** The height in pixels, without the legend. */
    public Chart height(int pixels) {
        getStyle().set("--chart-height", pixels + "px");
        return this;
    }

    /** Its horizontal axis then lines up with that of another such chart, above or below. */
    public Chart aligned() {
        getElement().setAttribute("aligned", true);
        return this;
    }

    /** Reports the name that was clicked in the legend. */
    public Chart onLegendClick(Consumer<String> listener) {
        getElement()
                .setAttribute("legend-clicks", true)
                .addEventListener(
                        "legend-click",
                        event -> listener.accept(event.getEventData().get(NAME).asString()))
                .addEventData(NAME);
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
        return new NativeButton(text, click -> {
            AccessCheck.around(this).requireAccess();
            getElement().callJsFunction("save", stem, format);
        });
    }
}
