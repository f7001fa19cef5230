package smpclab.library.editor;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Nav;
import java.util.function.Consumer;
import smpclab.library.form.Inputs;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The bar that stays in view above an editor: its two views, undo, links to its sections, its state, and the host's buttons. */
final class Toolbar extends Div {

    private final NativeButton form;
    private final NativeButton json;
    private final Button undo;
    private final NativeButton state;
    private final Nav links = Ui.styled(new Nav(), "editor-links");
    private final Div actions = Ui.div("actions");

    Toolbar(Consumer<Boolean> showJson, Runnable undo, Runnable explainState) {
        form = new NativeButton("Form", click -> showJson.accept(false));
        json = new NativeButton("JSON", click -> showJson.accept(true));
        state = new NativeButton("", click -> explainState.run());
        this.undo = Inputs.tool("Undo", undo);
        addClassName("editor-bar");
        add(Ui.div("view-switch", form, json), this.undo, state, links, actions);
        links.setAriaLabel("Sections");
    }

    /** The browser scrolls by itself, with no request. */
    Component addLink(String title, Component section) {
        NativeButton link = new NativeButton(title);
        link.setAriaLabel("Go to: " + title);
        link.addAttachListener(attach -> link.getElement().executeJs("""
                this.onclick = () => {
                  if (!$0.hasAttribute('tabindex')) $0.tabIndex = -1;
                  $0.scrollIntoView();
                  $0.focus({preventScroll: true});
                }""", section.getElement()));
        links.add(link);
        return link;
    }

    void addActions(Component... buttons) {
        actions.add(buttons);
    }

    void show(boolean showsJson, boolean canUndo) {
        form.getElement().setAttribute("aria-pressed", String.valueOf(!showsJson));
        json.getElement().setAttribute("aria-pressed", String.valueOf(showsJson));
        undo.setEnabled(canUndo);
        links.setVisible(!showsJson);
    }

    void showState(String text, Tone tone) {
        state.setVisible(!text.isEmpty());
        state.removeAll();
        state.setClassName("editor-state");
        state.add(Ui.badge(text, tone));
    }
}
