package smpclab.ui.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Span;

/** Asks before an action that cannot be undone. */
public final class Confirmation {
    private Confirmation() {}

    public static void ask(String question, String consequence, String verb, Runnable action) {
        ask(question, new Span(consequence), verb, action);
    }

    public static void ask(String question, Component consequence, String verb, Runnable action) {
        var dialog = new ConfirmDialog(question, "", verb, confirmed -> action.run());
        dialog.setText(consequence);
        dialog.setCancelable(true);
        if (verb.startsWith("Cancel")) {
            dialog.setCancelText("Go back");
        }
        dialog.setConfirmButtonTheme("primary error");
        dialog.open();
    }
}
