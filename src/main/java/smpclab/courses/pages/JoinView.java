package smpclab.courses.pages;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import smpclab.accounts.Actor;
import smpclab.accounts.security.Destination;
import smpclab.accounts.security.OpenId;
import smpclab.accounts.security.Sessions;
import smpclab.accounts.users.CurrentActor;
import smpclab.accounts.views.SignUpForm;
import smpclab.courses.members.Courses;
import smpclab.courses.members.JoinLinks;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Ui;

@Route(Routes.COURSES + "/join/:token([\\w-]+)")
@PageTitle("Join a course · SMPC Lab")
@AnonymousAllowed
class JoinView extends Div implements BeforeEnterObserver {
    private final transient CurrentActor currentActor;
    private final transient Courses courses;
    private final transient JoinLinks links;
    private final transient Sessions sessions;
    private final transient OpenId openId;

    JoinView(CurrentActor currentActor, Courses courses, JoinLinks links, Sessions sessions, OpenId openId) {
        this.currentActor = currentActor;
        this.courses = courses;
        this.links = links;
        this.sessions = sessions;
        this.openId = openId;
        addClassNames("page", "tiny");
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        String token = event.getRouteParameters().get("token").orElseThrow();
        removeAll();
        links.invitation(token)
                .ifPresentOrElse(
                        invitation -> invite(token, invitation),
                        () -> add(
                                new PageHeader("This link no longer works"),
                                new Card()
                                        .with(
                                                Ui.paragraph(
                                                        "It was turned off, replaced or used already. If you have joined,"
                                                                + " the course is among yours. If not, ask your lecturer for a new link."),
                                                Ui.mainLink("Your courses", Routes.COURSES))));
    }

    private void invite(String token, JoinLinks.CourseInvitation invitation) {
        String course = CourseRoutes.course(invitation.courseId());
        String student = invitation.studentName();
        Card card = new Card();
        add(
                new PageHeader(invitation.courseName())
                        .subtitle(
                                student == null
                                        ? "You are invited to this course."
                                        : "This is the personal link of " + student + "."),
                card);
        Actor actor = currentActor.find().orElse(null);
        if (actor == null) {
            card.with(new SignUpForm(
                    openId,
                    CourseRoutes.join(token),
                    "Create an account and join",
                    details -> sessions.signIn(links.signUp(token, details), Destination.of(course))));
            add(Ui.hint(
                    "Already have an account? ",
                    new Anchor(Destination.of(CourseRoutes.join(token)).signInUrl(), "Sign in to join")));
        } else if (student == null
                && courses.findEnrolment(actor, invitation.courseId()).isPresent()) {
            card.with(Ui.paragraph("You are in this course already."), Ui.mainLink("Open the course", course));
        } else {
            card.with(
                    Ui.paragraph(
                            "You join as ",
                            Ui.span("strong", actor.username()),
                            ". The course’s staff will see your name and what you submit."),
                    Ui.mainButton("Join the course", () -> {
                        links.join(actor, token);
                        CourseRoutes.open(course);
                    }));
        }
    }
}
