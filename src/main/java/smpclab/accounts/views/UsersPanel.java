package smpclab.accounts.views;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.spring.annotation.SpringComponent;
import java.util.List;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Scope;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import smpclab.accounts.Actor;
import smpclab.accounts.NameRules;
import smpclab.accounts.Person;
import smpclab.accounts.users.AccountLinks;
import smpclab.accounts.users.Administration;
import smpclab.accounts.users.CurrentActor;
import smpclab.database.PublicUrl;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.CopyableText;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The accounts and the open invitations, for the admin's page. */
@SpringComponent
@Scope(BeanDefinition.SCOPE_PROTOTYPE)
public final class UsersPanel extends Div {
    private static final int SHOWN = 25;

    private final Actor actor;
    private final Administration administration;
    private final AccountLinks links;
    private final PublicUrl publicUrl;
    private final TextField search = new TextField();
    private final DataTable users =
            new DataTable("Users").columns("User", "Admin").numbers("");
    private final Paragraph count = Ui.hint();
    private final DataTable invitations = new DataTable("Open invitations")
            .columns("For", "Made by", "Expires")
            .numbers("");
    private Runnable afterDisabling = () -> {};

    UsersPanel(CurrentActor currentActor, Administration administration, AccountLinks links, PublicUrl publicUrl) {
        this.actor = currentActor.get();
        this.administration = administration;
        this.links = links;
        this.publicUrl = publicUrl;
        search.setAriaLabel("Search the users");
        search.setPlaceholder("Search");
        search.setMaxLength(NameRules.MAX_LENGTH);
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.addValueChangeListener(change -> showUsers());
        addClassName("page");
        add(
                new Card("Users").actions(search).with(users, count),
                new Card("Invitations")
                        .hint("An invitation is a link that makes one account. You pass it on yourself.")
                        .with(invitationForm(), invitations));
        showUsers();
        showInvitations();
    }

    /** Runs once an account has been disabled or enabled. */
    public void afterDisabling(Runnable action) {
        afterDisabling = action;
    }

    private HtmlForm invitationForm() {
        HtmlForm form = Ui.styled(new HtmlForm(), "in-a-row");
        TextField note = form.text("note", "Whom is it for?", Autocomplete.OFF);
        form.onSubmit("Make an invitation", () -> {
            String path = links.invite(actor, note.getValue());
            note.clear();
            showInvitations();
            showLink("Invitation", path, AccountLinks.INVITATION_LIFE.toDays() + " days");
        });
        return form;
    }

    private void showUsers() {
        Page<Person> found = administration.search(actor, search.getValue(), PageRequest.ofSize(SHOWN));
        users.clearRows();
        for (Person person : found) {
            Span name = Rows.person(person.displayName(), person.username(), person.disabled());
            if (person.email() != null) {
                name.add(Ui.span("muted", person.email()));
            }
            users.row(name, adminSwitch(person), actions(person));
        }
        count.setVisible(found.isEmpty() || found.hasNext());
        count.setText(
                found.isEmpty()
                        ? "Nobody matches."
                        : "The first " + SHOWN + " of " + found.getTotalElements() + ". Search for the others.");
    }

    private Checkbox adminSwitch(Person person) {
        Checkbox admin = new Checkbox(person.admin());
        admin.setAriaLabel("Admin: " + person.username());
        admin.setEnabled(!person.id().equals(actor.id()));
        admin.addValueChangeListener(change -> administration.setAdmin(actor, person.id(), change.getValue()));
        return admin;
    }

    private Div actions(Person person) {
        String name = person.username();
        if (person.disabled()) {
            return Ui.div("row-actions", Rows.action("Enable", name, () -> setDisabled(person, false)));
        }
        Div actions = Ui.div(
                "row-actions",
                Rows.action(
                        "Reset password",
                        name,
                        () -> showLink(
                                "Password reset for " + name,
                                links.issueReset(actor, person.id()),
                                AccountLinks.RESET_LIFE.toHours() + " hours")));
        if (!person.id().equals(actor.id())) {
            actions.add(Rows.action("Disable", name, () -> askToDisable(person)));
        }
        return actions;
    }

    private void askToDisable(Person person) {
        Div consequences = Ui.stack(
                Ui.paragraph(
                        "This signs them out and revokes their API tokens. Their work stays, and their groups keep what was shared."));
        administration
                .leftBy(actor, person.id())
                .forEach(sentence -> consequences.add(new Notice(Tone.WARNING, "", sentence)));
        Confirmation.ask(
                "Disable " + person.username() + "?", consequences, "Disable", () -> setDisabled(person, true));
    }

    private void setDisabled(Person person, boolean disabled) {
        administration.setDisabled(actor, person.id(), disabled);
        showUsers();
        showInvitations();
        afterDisabling.run();
    }

    private void showInvitations() {
        List<AccountLinks.Invitation> open = links.invitations(actor);
        invitations.clearRows();
        invitations.setVisible(!open.isEmpty());
        for (AccountLinks.Invitation invitation : open) {
            String whom = invitation.note().isEmpty() ? "anybody" : invitation.note();
            invitations.row(
                    whom, invitation.madeBy(), new Moment(invitation.expiresAt()), Rows.action("Withdraw", whom, () -> {
                        links.withdraw(actor, invitation.id());
                        showInvitations();
                    }));
        }
    }

    private void showLink(String title, String path, String validity) {
        Dialog dialog = new Dialog(title);
        dialog.setWidth("640px");
        dialog.add(Ui.stack(
                CopyableText.shownOnce(
                        "Link",
                        publicUrl.of(path),
                        "It works once, for " + validity + ". The lab cannot show it again."),
                new LocalAddressHint(publicUrl)));
        dialog.getFooter().add(Ui.mainButton("Done", dialog::close));
        dialog.open();
    }
}
