package smpclab.library.fields;

import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.TextInput;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Ui;

/** The experiment's name, and the words by which it is found again. */
public final class AboutCard {

    private AboutCard() {}

    public static Card of(Form form) {
        return new Card()
                .with(Inputs.beside(
                        Ui.styled(new TextInput(form, "name"), "title-field"),
                        new Fold(
                                "Description and tags",
                                new TextInput(form, "description"),
                                new TextInput(form, "tags").helper("With commas between them."))));
    }
}
