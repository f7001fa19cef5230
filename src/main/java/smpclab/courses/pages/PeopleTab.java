package smpclab.courses.pages;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.spring.annotation.SpringComponent;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Scope;
import smpclab.accounts.Actor;
import smpclab.accounts.views.LocalAddressHint;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.JoinLinks;
import smpclab.courses.members.Member;
import smpclab.courses.members.Members;
import smpclab.courses.members.Role;
import smpclab.courses.members.Rosters;
import smpclab.courses.roster.RosterEntry;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.FormDialog;
import smpclab.database.PublicUrl;
import smpclab.reports.export.Csv;
import smpclab.ui.Uploads;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.CopyableText;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.DownloadLink;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The join link, the roster, and everybody who is in the course. */
@SpringComponent
@Scope(BeanDefinition.SCOPE_PROTOTYPE)
@SuppressWarnings("NullAway.Init") // The caller and the course come with of().
final class PeopleTab extends Div {
    private final transient Members members;
    private final transient JoinLinks links;
    private final transient Rosters rosters;
    private final transient PublicUrl publicUrl;
    private transient Actor actor;
    private transient Enrolment enrolment;

    PeopleTab(Members members, JoinLinks links, Rosters rosters, PublicUrl publicUrl) {
        this.members = members;
        this.links = links;
        this.rosters = rosters;
        this.publicUrl = publicUrl;
        addClassName("page");
    }

    PeopleTab of(Actor actor, Enrolment enrolment) {
        this.actor = actor;
        this.enrolment = enrolment;
        show();
        return this;
    }

    private boolean isLecturer() {
        return enrolment.role() == Role.LECTURER;
    }

    private void show() {
        List<Member> all = members.all(actor, enrolment.courseId());
        RosterDialogs roster = new RosterDialogs(rosters, actor, enrolment.courseId(), this::show);
        removeAll();
        add(isLecturer() ? Ui.columns(joinLink(), rosterCard(roster)) : joinLink());
        if (isLecturer()) {
            roster.suggestion().ifPresent(this::add);
        }
        Card staff = new Card("Staff").with(staff(all, roster));
        add(
                students(all, roster),
                isLecturer() ? staff.actions(Ui.button("Add an assistant", this::askForAssistant)) : staff);
    }

    private Runnable changing(Runnable change) {
        return () -> {
            change.run();
            show();
        };
    }

    private Card joinLink() {
        UUID id = enrolment.courseId();
        Card card = new Card("Join link").hint("Whoever opens it can make an account and join as a student.");
        Optional<String> token = links.token(actor, id);
        if (token.isEmpty()) {
            card.with(Ui.paragraph("The link is turned off."));
            return isLecturer()
                    ? card.with(Ui.button("Make a new link", changing(() -> links.renew(actor, id))))
                    : card;
        }
        card.with(copyable("Join link", token.get()), new LocalAddressHint(publicUrl));
        return isLecturer()
                ? card.actions(new Menu("Change")
                        .action("Replace the link", changing(() -> links.renew(actor, id)))
                        .action("Turn the link off", changing(() -> links.turnOff(actor, id))))
                : card;
    }

    private Div copyable(String label, String token) {
        return new CopyableText(label, publicUrl.of(CourseRoutes.join(token)));
    }

    private Card rosterCard(RosterDialogs roster) {
        return new Card("Roster")
                .hint(
                        "Canvas’s gradebook export, Moodle’s participants, or any list of names and addresses: CSV or .xlsx.")
                .with(Uploads.single("Choose a roster", roster::open));
    }

    private Card students(List<Member> all, RosterDialogs roster) {
        List<Member> students =
                all.stream().filter(member -> member.role() == Role.STUDENT).toList();
        Card card = new Card("Students");
        if (students.isEmpty()) {
            return card.with(new EmptyState("No students yet", "Post the join link, or upload a roster."));
        }
        long joined = students.stream()
                .filter(student -> student.hasJoined() && !student.removed())
                .count();
        long invited = students.stream().filter(student -> !student.hasJoined()).count();
        card.hint(joined + " joined" + (invited == 0 ? "." : ", and " + invited + " on the roster yet to join."));
        if (isLecturer() && invited > 0) {
            String base = publicUrl.base() + "/";
            card.actions(Ui.styled(
                    new DownloadLink(
                            "Personal links", "personal-links.csv", "text/csv", out -> out.write(personalLinks(base))),
                    "button"));
        }
        boolean hasRoster = students.stream().anyMatch(Member::rostered);
        DataTable table =
                Ui.styled(new DataTable("Students"), "members").columns("Name", "Account", "E-mail", "ID number", "");
        for (Member student : students) {
            table.row(
                    student.name(),
                    account(student, hasRoster),
                    student.email(),
                    student.listing().idNumber(),
                    options(student, all, roster));
        }
        return card.with(table);
    }

    /** For a mail merge. */
    private byte[] personalLinks(String base) {
        StringBuilder csv = new StringBuilder();
        Csv.line(csv, List.of("Name", "Email", "ID number", "Link"));
        for (JoinLinks.PersonalLink link : links.personal(actor, enrolment.courseId())) {
            RosterEntry student = link.listing();
            Csv.line(
                    csv,
                    List.of(
                            student.name(),
                            student.email(),
                            student.idNumber(),
                            base + CourseRoutes.join(link.token())));
        }
        return Csv.marked(csv.toString()).getBytes(StandardCharsets.UTF_8);
    }

    private static Div account(Member member, boolean hasRoster) {
        Div cell = Ui.row(member.hasJoined() ? new Span(member.username()) : Ui.badge("Not joined", Tone.NEUTRAL));
        if (member.disabled()) {
            cell.add(Ui.badge("Disabled", Tone.WARNING));
        }
        if (member.removed()) {
            cell.add(Ui.badge("Removed", Tone.NEUTRAL));
        } else if (hasRoster && !member.rostered()) {
            cell.add(Ui.badge("Not on the roster", Tone.WARNING));
        }
        return cell;
    }

    private DataTable staff(List<Member> all, RosterDialogs roster) {
        DataTable table = new DataTable("Staff").columns("Name", "Account", "Role", "");
        all.stream()
                .filter(member -> member.role().isStaff())
                .forEach(member -> table.row(
                        member.name(), account(member, false), member.role().title(), options(member, all, roster)));
        return table;
    }

    private Object options(Member member, List<Member> all, RosterDialogs roster) {
        if (!isLecturer() || member.id().equals(enrolment.memberId())) {
            return "";
        }
        Button change = Ui.button("Change", () -> askAbout(member, all, roster));
        change.setAriaLabel("Change " + member.name());
        change.addThemeVariants(ButtonVariant.TERTIARY);
        return Ui.div("row-actions", change);
    }

    private void askAbout(Member member, List<Member> all, RosterDialogs roster) {
        FormDialog dialog = new FormDialog(member.name());
        if (!member.removed()) {
            Button remove = Ui.button("Remove", changing(() -> {
                members.remove(actor, enrolment.courseId(), member.id());
                dialog.close();
            }));
            remove.addThemeVariants(ButtonVariant.ERROR);
            dialog.getFooter().add(Ui.styled(remove, "apart"));
        }
        String username = member.username();
        if (username == null) {
            links.personal(actor, enrolment.courseId()).stream()
                    .filter(link -> link.memberId().equals(member.id()))
                    .forEach(link -> dialog.text("Their personal link, which works once:")
                            .with(copyable("Personal link", link.token())));
            roster.askForMatch(dialog, member, all);
            return;
        }
        if (member.rostered() || (member.role() == Role.STUDENT && all.stream().anyMatch(Member::rostered))) {
            dialog.text(
                            member.rostered()
                                    ? "On the roster as " + member.listing().described() + "."
                                    : "Not on the roster.")
                    .with(Ui.row(Ui.button(member.rostered() ? "Change the match" : "Match to the roster", () -> {
                        dialog.close();
                        roster.askForEntry(member, all);
                    })));
        }
        Select<Role> role = roleField(member.role());
        dialog.with(role)
                .ask(
                        member.removed() ? "Add again" : "Save",
                        changing(() -> members.add(actor, enrolment.courseId(), username, role.getValue())));
    }

    private void askForAssistant() {
        TextField username = new TextField("Username");
        username.setAutofocus(true);
        Select<Role> role = roleField(Role.ASSISTANT);
        new FormDialog("Add an assistant")
                .field("username", username)
                .with(role)
                .ask(
                        "Add",
                        changing(() -> members.add(actor, enrolment.courseId(), username.getValue(), role.getValue())));
    }

    private static Select<Role> roleField(Role chosen) {
        Select<Role> role = new Select<>();
        role.setLabel("Role");
        role.setItems(Role.values());
        role.setItemLabelGenerator(Role::title);
        role.setValue(chosen);
        role.setHelperText(
                "Assistants see solutions and grades, and give extensions. Lecturers also write the assignments.");
        return role;
    }
}
