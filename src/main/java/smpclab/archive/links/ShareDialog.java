package smpclab.archive.links;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.accounts.views.LocalAddressHint;
import smpclab.database.PublicUrl;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.CopyableText;
import smpclab.ui.widgets.Moment;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Makes a link to the tab that is on the screen, and lists the result's links. */
final class ShareDialog extends Dialog {
    private record Lifetime(String label, int days) {}

    private static final Lifetime NEVER = new Lifetime("Never", 0);
    private static final List<Lifetime> LIFETIMES = List.of(
            NEVER,
            new Lifetime("In a day", 1),
            new Lifetime("In a week", 7),
            new Lifetime("In 30 days", 30),
            new Lifetime("In a year", 365));

    private final transient Actor actor;
    private final UUID jobId;
    private final transient ShareLinks links;
    private final transient PublicUrl publicUrl;
    private final Div list = Ui.div("stack share-links");

    ShareDialog(
            Actor actor,
            UUID jobId,
            String place,
            String suggestedAuthors,
            ShareLinks links,
            PublicUrl publicUrl,
            Clock clock) {
        super("Share a link");
        this.actor = actor;
        this.jobId = jobId;
        this.links = links;
        this.publicUrl = publicUrl;
        AuthorFields authors = new AuthorFields(suggestedAuthors);
        Select<Lifetime> life = new Select<>();
        life.setLabel("Expires");
        life.setItems(LIFETIMES);
        life.setItemLabelGenerator(Lifetime::label);
        life.setValue(NEVER);
        Button make = Ui.mainButton("Make a link", () -> {
            int days = life.getValue().days();
            links.create(
                    actor,
                    jobId,
                    place,
                    authors.value(),
                    days == 0 ? null : clock.instant().plus(Duration.ofDays(days)));
            showLinks().getFirst().focus();
        });
        Div body = Ui.stack(
                Ui.paragraph(
                        "Anybody who has the link can read and export this result, with no account. It opens on the"
                                + " tab that you are on, and shows neither your notes nor anything else of yours."),
                Ui.hint("Authors to cite, one in each field (optional)"),
                authors,
                Ui.div("share-row", life, make),
                list,
                new LocalAddressHint(publicUrl));
        setWidth("44rem");
        add(body);
        getFooter().add(Ui.button("Done", this::close));
        showLinks();
    }

    private List<CopyableText> showLinks() {
        list.removeAll();
        List<CopyableText> fields = new ArrayList<>();
        for (ShareLink link : links.list(actor, jobId)) {
            CopyableText address = new CopyableText("Link", publicUrl.of(link.route()));
            fields.add(address);
            list.add(new Div(address, details(link)));
        }
        list.setVisible(!fields.isEmpty());
        return fields;
    }

    private Div details(ShareLink link) {
        Button cite = Ui.button("Cite", () -> new CiteDialog(links, link.token(), publicUrl).open());
        Button revoke = Ui.button("Revoke", () -> confirmRevoking(link));
        cite.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.SMALL);
        revoke.addThemeVariants(ButtonVariant.TERTIARY, ButtonVariant.SMALL, ButtonVariant.ERROR);
        Object end = link.expiresAt() == null ? "never expires" : Ui.inline("expires ", new Moment(link.expiresAt()));
        cite.setVisible(!link.stopped());
        return Ui.div(
                "share-row",
                Ui.hint(
                        "Made ",
                        new Moment(link.createdAt()),
                        link.madeBy() == null ? "" : " by " + link.madeBy(),
                        " · ",
                        link.stopped() ? Ui.badge("Stopped: its maker is disabled", Tone.WARNING) : end),
                cite,
                revoke);
    }

    private void confirmRevoking(ShareLink link) {
        Confirmation.ask(
                "Revoke this link?",
                "It stops working at once and permanently, also in a paper that cites it.",
                "Revoke the link",
                () -> {
                    links.revoke(actor, jobId, link.id());
                    showLinks();
                });
    }
}
