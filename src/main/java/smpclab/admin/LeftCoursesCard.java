package smpclab.admin;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import smpclab.accounts.Actor;
import smpclab.courses.members.Handovers;
import smpclab.courses.widgets.FormDialog;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Ui;

/** The courses whose lecturers are all disabled. It is hidden while there are none. */
final class LeftCoursesCard extends Div {
    private final Actor actor;
    private final Handovers handovers;

    LeftCoursesCard(Actor actor, Handovers handovers) {
        this.actor = actor;
        this.handovers = handovers;
        refresh();
    }

    void refresh() {
        List<Handovers.LeftCourse> courses = handovers.withoutLecturer(actor);
        DataTable table =
                new DataTable("Courses without a lecturer").columns("Course").numbers("");
        for (Handovers.LeftCourse course : courses) {
            Button name = Ui.button("Name a lecturer", () -> askForLecturer(course));
            name.setAriaLabel("Name a lecturer: " + course.name());
            table.row(course.name(), name);
        }
        removeAll();
        add(new Card("Courses without a lecturer")
                .hint("Students can still work in them, but nobody can join.")
                .with(table));
        setVisible(!courses.isEmpty());
    }

    private void askForLecturer(Handovers.LeftCourse course) {
        TextField username = new TextField("Username");
        username.setAutofocus(true);
        new FormDialog("Who takes over " + course.name() + "?")
                .text("They will see all of the course, and can make new join links.")
                .field("username", username)
                .ask("Make them the lecturer", () -> {
                    handovers.nameLecturer(actor, course.id(), username.getValue());
                    Notifications.success("The course has a lecturer again.");
                    refresh();
                });
    }
}
