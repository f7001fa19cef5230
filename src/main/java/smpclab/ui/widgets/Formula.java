package smpclab.ui.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;

/** LaTeX, typeset on a line of its own. One that is too wide scrolls, with the keyboard too. */
@Tag("lab-formula")
public final class Formula extends Component {
    public Formula(String latex) {
        getElement().setAttribute("display", "").setAttribute("tabindex", "0").setText(latex);
    }
}
