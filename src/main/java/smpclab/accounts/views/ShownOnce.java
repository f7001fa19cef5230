package smpclab.accounts.views;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.TextField;
import smpclab.ui.Ui;

/** A secret of which the lab keeps only a hash, with a button that copies it. */
final class ShownOnce extends Div {
    // Without HTTPS a browser has no clipboard API, and the selection is all that can be offered.
    private static final String COPY = """
            this.addEventListener('click', () => {
              $0.inputElement.select();
              navigator.clipboard?.writeText($0.value).then(() => this.textContent = 'Copied', () => {});
            })""";

    ShownOnce(String label, String secret, String hint) {
        TextField field = new TextField(label);
        field.setValue(secret);
        field.setReadOnly(true);
        field.setAutoselect(true);
        field.setHelperText(hint);
        field.focus();
        NativeButton copy = Ui.styled(new NativeButton("Copy"), "button");
        copy.getElement().executeJs(COPY, field);
        addClassNames("account-form", "in-a-row", "shown-once");
        add(field, copy);
    }
}
