package smpclab.courses.pages;

import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.courses.members.Member;
import smpclab.courses.members.Role;
import smpclab.courses.members.RosterImport;
import smpclab.courses.members.Rosters;
import smpclab.courses.roster.CodePage;
import smpclab.courses.roster.Roster;
import smpclab.courses.roster.RosterEntry;
import smpclab.courses.widgets.FormDialog;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The questions that a roster raises: whether to import it, and which account is which student. */
record RosterDialogs(Rosters rosters, Actor actor, UUID courseId, Runnable afterChange) {
    private static final int SHOWN = 200;
    private static final int NAMESAKES_SHOWN = 10;

    void open(byte[] file) {
        List<CodePage> pages = CodePage.candidates(file);
        if (pages.isEmpty()) {
            preview(Roster.read(file));
            return;
        }
        RadioButtonGroup<CodePage> choice = new RadioButtonGroup<>("Which spelling is right?", pages);
        choice.setItemLabelGenerator(page -> page.describe(file));

        new FormDialog("Check the names")
                .text(
                        "This file does not say which alphabet it uses. If no spelling is right, save it as .xlsx or CSV UTF-8.")
                .with(choice)
                .ask("Continue", () -> {
                    CodePage page = choice.getOptionalValue()
                            .orElseThrow(() -> new InvalidInputException("", "Choose a spelling."));
                    preview(Roster.read(page.toUtf8(file)));
                });
    }

    private void preview(Roster roster) {
        List<RosterImport.Change> changes = rosters.preview(actor, courseId, roster);
        long fresh = changes.stream()
                .filter(change -> change.effect() == RosterImport.Effect.NEW)
                .count();
        DataTable table = new DataTable("Roster preview").columns("Name", "E-mail", "ID number", "Section", "Effect");
        for (RosterImport.Change change : changes.subList(0, Math.min(changes.size(), SHOWN))) {
            RosterEntry student = change.listing();
            table.row(name(change), student.email(), student.idNumber(), student.section(), badge(change.effect()));
        }
        if (changes.size() > SHOWN) {
            table.row("and " + Numbers.count(changes.size() - SHOWN) + " more");
        }
        FormDialog dialog = new FormDialog("Import this roster?")
                .text("The file lists " + Words.count(changes.size(), "student") + ", " + fresh
                        + " of them new to the roster. Nobody is removed by an import.");
        if (!roster.notes().isEmpty()) {
            dialog.with(new Notice(Tone.NEUTRAL, "", String.join("\n", roster.notes())));
        }
        List<String> namesakes = changes.stream()
                .filter(RosterImport.Change::hasNamesake)
                .map(change -> change.listing().name())
                .distinct()
                .toList();
        if (!namesakes.isEmpty()) {
            dialog.with(
                    new Notice(
                            Tone.WARNING,
                            "The roster would have " + Words.count(namesakes.size(), "name") + " more than once.",
                            String.join("; ", namesakes.subList(0, Math.min(namesakes.size(), NAMESAKES_SHOWN)))
                                    + (namesakes.size() > NAMESAKES_SHOWN ? "; and more" : "")
                                    + ". If that is one student, cancel, and add a column that the earlier roster had too, such as the ID number."));
        }
        dialog.setWidth("56rem");
        dialog.with(table).ask("Import", () -> {
            rosters.apply(actor, courseId, roster);
            afterChange.run();
        });
    }

    private static Div name(RosterImport.Change change) {
        Div name = Ui.row(new Span(change.listing().name()));
        if (change.hasNamesake()) {
            name.add(Ui.badge("Same name", Tone.WARNING));
        }
        if (change.member() != null
                && !change.member().name().equals(change.listing().name())) {
            name.add(Ui.span("muted", "was " + change.member().name()));
        }
        return name;
    }

    private static Span badge(RosterImport.Effect effect) {
        return switch (effect) {
            case NEW -> Ui.badge("New", Tone.GOOD);
            case UPDATED -> Ui.badge("Updated", Tone.WARNING);
            case UNCHANGED -> Ui.badge("Unchanged", Tone.NEUTRAL);
            case STAFF -> Ui.badge("Staff, left out", Tone.NEUTRAL);
        };
    }

    Optional<Notice> suggestion() {
        List<Rosters.Match> matches = rosters.suggestions(actor, courseId);
        return matches.isEmpty()
                ? Optional.empty()
                : Optional.of(new Notice(
                                Tone.WARNING,
                                Words.count(matches.size(), "student") + " can be matched to the roster.",
                                "They came by the join link. Once matched, their grades export under the roster’s IDs.")
                        .action(Ui.button("Review matches", () -> review(matches))));
    }

    private void review(List<Rosters.Match> matches) {
        CheckboxGroup<Rosters.Match> chosen = new CheckboxGroup<>("Account → entry on the roster", matches);
        chosen.setItemLabelGenerator(match ->
                account(match.student()) + " → " + match.entry().listing().described());
        chosen.select(matches);
        new FormDialog("Match these students?")
                .text("Students type their own names and addresses, and the lab does not verify them.")
                .with(chosen)
                .ask("Match", () -> {
                    chosen.getValue()
                            .forEach(match -> rosters.match(
                                    actor,
                                    courseId,
                                    match.entry().id(),
                                    match.student().id()));
                    afterChange.run();
                });
    }

    /** Completes a dialog about an entry that nobody has claimed. */
    void askForMatch(FormDialog dialog, Member entry, List<Member> all) {
        ComboBox<Member> student = new ComboBox<>(
                "Or match them to an account that came by the join link",
                all.stream()
                        .filter(member -> member.role() == Role.STUDENT && !member.rostered() && !member.removed())
                        .toList());
        student.setItemLabelGenerator(RosterDialogs::account);
        dialog.with(student).ask("Save", () -> {
            student.getOptionalValue().ifPresent(chosen -> rosters.match(actor, courseId, entry.id(), chosen.id()));
            afterChange.run();
        });
    }

    /** For a student who has an account. */
    void askForEntry(Member student, List<Member> all) {
        ComboBox<Member> entry = new ComboBox<>(
                "Entry on the roster",
                all.stream()
                        .filter(member -> !member.hasJoined() || (member.equals(student) && student.rostered()))
                        .toList());
        entry.setItemLabelGenerator(member -> member.listing().described());
        entry.setValue(student.rostered() ? student : null);
        entry.setClearButtonVisible(true);
        entry.setPlaceholder("None");
        entry.setHelperText("To take another student’s entry, first clear theirs.");
        new FormDialog("Who is " + student.username() + "?")
                .text(
                        "Their work stays with the account, and exports under the entry’s name and IDs. A grade that you have imported under a wrong ID stays there until you remove it.")
                .with(entry)
                .ask("Save", () -> {
                    if (!student.equals(entry.getValue())) {
                        rosters.changeMatch(
                                actor,
                                courseId,
                                student.id(),
                                entry.getOptionalValue().map(Member::id).orElse(null));
                    }
                    afterChange.run();
                });
    }

    private static String account(Member student) {
        return student.name() + " (" + student.username() + (student.email().isEmpty() ? "" : ", " + student.email())
                + ")";
    }
}
