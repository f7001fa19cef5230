package smpclab.courses.widgets;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeEnterEvent;
import java.util.UUID;
import smpclab.courses.members.JoinLinks;
import smpclab.ui.Routes;

/** The addresses of a course's pages. */
public final class CourseRoutes {
    public static final String COURSE = Routes.COURSES + "/:id" + Routes.ID;
    public static final String ASSIGNMENT = Routes.COURSES + "/assignments/:id" + Routes.ID;

    private CourseRoutes() {}

    /** An id in the address, which the route's template has checked. */
    public static UUID id(BeforeEnterEvent event, String name) {
        return UUID.fromString(event.getRouteParameters().get(name).orElseThrow());
    }

    public static String course(UUID id) {
        return Routes.COURSES + "/" + id;
    }

    public static String join(String token) {
        return JoinLinks.PAGE + token;
    }

    public static String newAssignment(UUID courseId) {
        return course(courseId) + "/new-assignment";
    }

    /** Where a student works on it. */
    public static String assignment(UUID id) {
        return Routes.COURSES + "/assignments/" + id;
    }

    public static String dashboard(UUID assignmentId) {
        return assignment(assignmentId) + "/dashboard";
    }

    public static String questions(UUID assignmentId) {
        return assignment(assignmentId) + "/questions";
    }

    public static String marking(UUID assignmentId) {
        return assignment(assignmentId) + "/marking";
    }

    public static String edit(UUID assignmentId) {
        return assignment(assignmentId) + "/edit";
    }

    public static String student(UUID assignmentId, UUID memberId) {
        return assignment(assignmentId) + "/students/" + memberId;
    }

    public static String practice(UUID assignmentId, UUID job) {
        return assignment(assignmentId) + "/practice/" + job;
    }

    public static String attempt(UUID id) {
        return Routes.COURSES + "/attempts/" + id;
    }

    public static void open(String route) {
        UI.getCurrent().navigate(route);
    }
}
