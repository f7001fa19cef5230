package smpclab.accounts.views;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.OpenId;
import smpclab.accounts.security.Sessions;
import smpclab.accounts.security.Setup;
import smpclab.accounts.users.CurrentActor;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

@Route(Routes.LOGIN)
@PageTitle("Sign in · SMPC Lab")
@AnonymousAllowed
class LoginView extends Div implements BeforeEnterObserver {
    private final CurrentActor currentActor;
    private final Sessions sessions;
    private final Setup setup;
    private final OpenId openId;

    LoginView(CurrentActor currentActor, Sessions sessions, Setup setup, OpenId openId) {
        this.currentActor = currentActor;
        this.sessions = sessions;
        this.setup = setup;
        this.openId = openId;
        addClassNames("page", "tiny");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        Destination next = Destination.wantedBefore(event);
        if (currentActor.find().isPresent()) {
            event.forwardToUrl(next.url());
        } else if (setup.isOpen()) {
            event.forwardTo(Routes.SETUP, next.asParameters());
        } else {
            show(next);
        }
    }

    private void show(Destination next) {
        Card card = new Card();
        HtmlForm form = new HtmlForm();
        TextField username = form.text("username", "Username", Autocomplete.USERNAME);
        PasswordField password = form.password("password", "Password");
        NativeButton submit = form.postTo("Sign in", next.formAction());
        sessions.takeFailure().ifPresent(failure -> {
            Notice notice = new Notice(Tone.BAD, "", failure.message());
            notice.getElement().setAttribute("role", "alert");
            card.add(notice);
            username.setValue(failure.username());
        });
        ProviderButton provider = new ProviderButton(openId, next, "Or with a password of this lab:");
        card.add(provider);
        submit.setClassName("primary", !provider.isVisible());
        (username.isEmpty() ? username : password).setAutofocus(true);
        removeAll();
        add(
                new PageHeader("Sign in").subtitle("Design, compare and share stochastic MPC controllers."),
                card.with(form),
                Ui.hint(
                        "No account, or a lost password? An admin of this lab can give you a link. ",
                        new Anchor(Routes.help("accounts"), "How accounts work")));
    }
}
