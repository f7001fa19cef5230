package smpclab.ui.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.Arrays;

/** The small parts of a page. Where a part is an {@code Object}, it is a component, or else shown as plain text. */
public final class Ui {
    private Ui() {}

    /** The title of a browser tab. */
    public static String title(String page) {
        return page + " · SMPC Lab";
    }

    /** Adds CSS classes, separated by spaces. */
    public static <C extends Component> C styled(C component, String classes) {
        component.addClassNames(classes);
        return component;
    }

    public static Div div(String classes, Object... parts) {
        return styled(new Div(components(parts)), classes);
    }

    public static Span span(String classes, Object... parts) {
        return styled(new Span(components(parts)), classes);
    }

    /** Parts that run on in a line. */
    public static Span inline(Object... parts) {
        return new Span(components(parts));
    }

    public static Paragraph paragraph(Object... parts) {
        return new Paragraph(components(parts));
    }

    /** A paragraph in small grey type. */
    public static Paragraph hint(Object... parts) {
        return styled(paragraph(parts), "hint");
    }

    /** One below the other, evenly spaced. */
    public static Div stack(Component... parts) {
        return styled(new Div(parts), "stack");
    }

    /** Side by side on their baseline, wrapping where there is no room. */
    public static Div row(Component... parts) {
        return styled(new Div(parts), "row");
    }

    /** Two columns on a wide screen, and one on a narrow one. */
    public static Div columns(Component... parts) {
        return styled(new Div(parts), "columns");
    }

    public static Span badge(String text, Tone tone) {
        return span("badge " + tone.cssClass(), text);
    }

    public static Button button(String text, Runnable action) {
        return new Button(text, click -> action.run());
    }

    /** The one dark button of a page. */
    public static Button mainButton(String text, Runnable action) {
        Button button = button(text, action);
        button.addThemeVariants(ButtonVariant.PRIMARY);
        return button;
    }

    /** A link that looks like a button. */
    public static Anchor linkButton(String text, String href) {
        return styled(new Anchor(href, text), "button");
    }

    /** A link that looks like the one dark button of a page. */
    public static Anchor mainLink(String text, String href) {
        return styled(linkButton(text, href), "primary");
    }

    /** Scrolls to the element that the address names after its #. The browser looked for it before it was there. */
    public static void scrollToAnchor(Component view) {
        view.getElement()
                .executeJs("setTimeout(() => document.getElementById(decodeURIComponent(location.hash.slice(1)))"
                        + "?.scrollIntoView(), 100)");
    }

    /**
     * Puts the query of this address into the browser's. It goes past the router, where it would count as a navigation,
     * and undo a click on a link that was made meanwhile.
     */
    public static void showQuery(String address) {
        UI.getCurrent()
                .getPage()
                .executeJs(
                        "history.replaceState(history.state, '', location.pathname + new URL($0, location).search)",
                        address);
    }

    public static void markCurrent(Anchor link, boolean current) {
        if (current) {
            link.getElement().setAttribute("aria-current", "page");
        } else {
            link.getElement().removeAttribute("aria-current");
        }
    }

    static Component[] components(Object... parts) {
        return Arrays.stream(parts)
                .map(part -> part instanceof Component component ? component : new Text(part.toString()))
                .toArray(Component[]::new);
    }
}
