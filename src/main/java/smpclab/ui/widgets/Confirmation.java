package smpclab.ui.widgets;

import com.vaadin.flow.component.confirmdialog.ConfirmDialog;

/** Asks before an action that cannot be undone. */
public final class Confirmation {
    private Confirmation() {}

    public static void ask(String question, String consequence, String verb, Runnable action) {
        var dialog = new ConfirmDialog(question, consequence, verb, confirmed -> action.run());
        dialog.setCancelable(true);
        if (verb.startsWith("Cancel")) {
            dialog.setCancelText("Go back");
        }
        dialog.setConfirmButtonTheme("primary error");
        dialog.open();
    }
}
