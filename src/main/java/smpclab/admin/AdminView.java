package smpclab.admin;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.RolesAllowed;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.accounts.Actor;
import smpclab.accounts.users.CurrentActor;
import smpclab.accounts.views.UsersPanel;
import smpclab.courses.members.Handovers;
import smpclab.database.Disk;
import smpclab.engine.text.Numbers;
import smpclab.formats.Software;
import smpclab.jobs.JobLimits;
import smpclab.jobs.QueueOverview;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Ui;

/** The lab as a whole, for those who run it. */
@Route(Routes.ADMIN)
@PageTitle("Administration · SMPC Lab")
@RolesAllowed(Actor.ADMIN_ROLE)
public final class AdminView extends Div {
    AdminView(
            CurrentActor currentActor,
            QueueOverview queue,
            JobLimits limits,
            UsersPanel users,
            Handovers handovers,
            Disk disk,
            JdbcClient sql) {
        Actor actor = currentActor.get();
        LeftCoursesCard leftCourses = new LeftCoursesCard(actor, handovers);
        users.afterDisabling(() -> {
            leftCourses.refresh();
            if (leftCourses.isVisible()) {
                leftCourses.scrollIntoView();
            }
        });
        addClassName("page");
        add(
                new PageHeader("Administration")
                        .subtitle("SMPC Lab, version " + Software.current().version())
                        .actions(Ui.linkButton("Running a server", Routes.help("server"))),
                new QueuePanel(actor, queue),
                storage(disk, sql),
                new JobLimitsCard(actor, limits),
                leftCourses,
                users);
    }

    private static Card storage(Disk disk, JdbcClient sql) {
        long size = sql.sql("select pg_database_size(current_database())")
                .query(Long.class)
                .single();
        Facts facts = new Facts().fact("Size of the database", megabytes(size));
        disk.freeBytes().ifPresent(free -> facts.fact("Free on its disk", megabytes(free)));
        return new Card("Storage")
                .hint(disk.folder()
                        .map(folder -> "The data folder is " + folder + ".")
                        .orElse("The lab cannot measure the disk of your own PostgreSQL. Watch it on that machine."))
                .with(facts);
    }

    private static String megabytes(long bytes) {
        return Numbers.count(bytes >> 20) + " MB";
    }
}
