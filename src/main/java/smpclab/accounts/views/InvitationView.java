package smpclab.accounts.views;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import java.util.List;
import java.util.Optional;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.OpenId;
import smpclab.accounts.security.Sessions;
import smpclab.accounts.users.AccountLinks;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.PageHeader;

@Route(AccountLinks.INVITATION_PAGE + LinkView.SECRET)
@PageTitle("Invitation · SMPC Lab")
@AnonymousAllowed
class InvitationView extends LinkView {
    private final AccountLinks links;
    private final Sessions sessions;
    private final OpenId openId;

    InvitationView(AccountLinks links, Sessions sessions, OpenId openId) {
        this.links = links;
        this.sessions = sessions;
        this.openId = openId;
    }

    @Override
    Optional<List<Component>> content(String secret) {
        if (!links.invites(secret)) {
            return Optional.empty();
        }
        var form = new SignUpForm(
                openId,
                AccountLinks.INVITATION_PAGE + "/" + secret,
                "Create my account",
                details -> sessions.signIn(links.accept(secret, details), Destination.HOME));
        return Optional.of(List.of(
                new PageHeader("Join this lab").subtitle("You are invited. Make your account to begin."),
                new Card().with(form)));
    }
}
