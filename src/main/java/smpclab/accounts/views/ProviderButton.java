package smpclab.accounts.views;

import com.vaadin.flow.component.html.Div;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.OpenId;
import smpclab.ui.widgets.Ui;

/** The way in through OpenID Connect. It is hidden where the lab has no provider. */
public final class ProviderButton extends Div {
    /** The hint leads over to the form below. */
    public ProviderButton(OpenId openId, Destination next, String hint) {
        addClassName("stack");
        setVisible(openId.providerName().isPresent());
        openId.providerName()
                .ifPresent(name -> add(
                        Ui.styled(Ui.mainButton("Sign in with " + name, () -> openId.begin(next)), "provider"),
                        Ui.hint(hint)));
    }
}
