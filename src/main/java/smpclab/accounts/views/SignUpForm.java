package smpclab.accounts.views;

import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Consumer;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.OpenId;
import smpclab.accounts.users.NewAccount;

/** The form in which somebody who was invited, or has a course's link, makes their account. */
public final class SignUpForm extends HtmlForm {
    /**
     * What {@code create} refuses is shown at the fields.
     *
     * @param link the path of the link that the visitor came by
     */
    public SignUpForm(OpenId openId, String link, String button, Consumer<NewAccount> create) {
        ProviderButton provider =
                new ProviderButton(openId, Destination.of(link), "Or make an account with a password:");
        add(provider);
        TextField name = text("displayName", "Your name", Autocomplete.NAME);
        TextField email = text("email", "E-mail (optional)", Autocomplete.EMAIL);
        TextField username = text("username", "Username", Autocomplete.USERNAME);
        PasswordField password = newPassword("Password");
        name.setAutofocus(!provider.isVisible());
        onSubmit(
                        button,
                        () -> create.accept(new NewAccount(
                                username.getValue(), password.getValue(), name.getValue(), email.getValue())))
                .setClassName("primary", !provider.isVisible());
    }
}
