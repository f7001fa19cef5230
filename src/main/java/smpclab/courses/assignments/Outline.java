package smpclab.courses.assignments;

import java.util.UUID;
import smpclab.courses.members.Seat;

/**
 * An assignment as any member may see it: nothing in here is secret.
 *
 * @param seat the caller's place in the assignment's course
 * @param version rises with each saved edit, so that nobody overwrites another's
 * @param revision rises with each change that can change a grade
 */
public record Outline(
        UUID id,
        Seat seat,
        String title,
        double outOf,
        Schedule schedule,
        boolean published,
        long version,
        int revision) {}
