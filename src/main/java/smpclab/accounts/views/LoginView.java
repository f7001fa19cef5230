package smpclab.accounts.views;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import smpclab.accounts.CurrentActor;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.Sessions;

@Route("login")
@PageTitle("Sign in")
@AnonymousAllowed
class LoginView extends Div implements BeforeEnterObserver {
    private final transient CurrentActor currentActor;
    private final transient Sessions sessions;

    LoginView(CurrentActor currentActor, Sessions sessions) {
        this.currentActor = currentActor;
        this.sessions = sessions;
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        Destination next = Destination.of(event.getLocation()
                .getQueryParameters()
                .getSingleParameter(Destination.PARAMETER)
                .orElse(null));
        if (currentActor.find().isPresent()) {
            event.forwardToUrl(next.url());
            return;
        }
        var form = new LoginForm();
        form.setAction(next.formAction());
        form.setForgotPasswordButtonVisible(false);
        sessions.takeFailure().ifPresent(failure -> form.showErrorMessage("Not signed in", failure.message()));
        removeAll();
        add(form);
    }
}
