package smpclab.ui.chart;

import com.vaadin.flow.component.html.Span;
import java.util.Locale;

/** A name after its pen's symbol, for tables and legends. */
public final class Swatch extends Span {
    public Swatch(Pen pen, String name) {
        super(name);
        addClassNames("swatch", pen.symbol().name().toLowerCase(Locale.ROOT));
        getStyle().set("--swatch", "var(" + pen.colour() + ")");
    }
}
