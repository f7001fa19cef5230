package smpclab.courses.assignments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.Member;
import smpclab.courses.members.Members;
import smpclab.courses.members.Role;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import smpclab.grading.PublicationCheck;
import smpclab.grading.PublicationCheck.CheckReport;
import smpclab.jobs.queue.Priority;
import smpclab.library.Drafts;

/** Checks an assignment through the queue, and publishes one that has passed. */
@Service
@Transactional
public class Publishing {
    /** A check of the assignment as it is now. The report is null until all its jobs have ended. */
    public record Progress(@Nullable CheckReport report) {
        public boolean passed() {
            return report != null && report.faults().isEmpty();
        }
    }

    private record StoredCheck(
            int revision, List<UUID> jobIds, @Nullable String report) {}

    private final Assignments assignments;
    private final JdbcClient sql;
    private final HiddenJobs jobs;
    private final Drafts drafts;
    private final Members members;

    Publishing(Assignments assignments, JdbcClient sql, HiddenJobs jobs, Drafts drafts, Members members) {
        this.assignments = assignments;
        this.sql = sql;
        this.jobs = jobs;
        this.drafts = drafts;
        this.members = members;
    }

    /** Starts a check, in place of any earlier one. */
    public void check(Actor actor, UUID id) {
        AnswerKey key = assignments.lockForLecturer(actor, id).key();
        discard(id);

        List<UUID> started = new ArrayList<>();
        try {
            PublicationCheck check = new PublicationCheck(key.assignment(), key.seed());
            check.requiredExperiments()
                    .forEach(experiment -> started.add(jobs.submit(key, experiment, Priority.NORMAL)));
            check.otherExperiments().forEach(experiment -> started.add(submitIfItCanRun(key, experiment)));
            save(id, key.revision(), started, null);
        } catch (InvalidInputException e) {
            jobs.delete(started);
            save(
                    id,
                    key.revision(),
                    List.of(),
                    CheckReport.refusing("The solution or the starting point cannot be run. " + e.getMessage()));
        }
    }

    /** Empty where the assignment has not been checked since it last changed, or its check was cancelled. */
    public Optional<Progress> progress(Actor actor, UUID id) {
        AssignmentInfo info = assignments.info(actor, id);
        info.enrolment().require(Role.ASSISTANT);
        return lock(id).filter(check -> check.revision() == info.revision()).flatMap(check -> advance(id, check));
    }

    /** Where a lecturer's edits of an assignment are kept until they are saved. */
    public static String draftKey(UUID id) {
        return "courses/" + id + "/assignment";
    }

    public boolean hasUnsavedEdits(Actor actor, UUID id) {
        return drafts.latest(actor, draftKey(id)).content().isPresent();
    }

    /** The names of the other lecturers who have unsaved edits. They may be away, so they do not hold it back. */
    public List<String> othersEditing(Actor actor, UUID id) {
        Enrolment enrolment = assignments.info(actor, id).enrolment();
        List<String> usernames = drafts.usersWith(draftKey(id));
        return members.all(actor, enrolment.courseId()).stream()
                .filter(member -> member.role() == Role.LECTURER && !member.removed() && !member.disabled())
                .filter(member -> !member.id().equals(enrolment.memberId()) && usernames.contains(member.username()))
                .map(Member::name)
                .toList();
    }

    public void publish(Actor actor, UUID id) {
        CourseAssignment row = assignments.lockForLecturer(actor, id);
        if (hasUnsavedEdits(actor, id)) {
            throw new ConflictException("You have edits that are not saved. Save or discard them before you publish.");
        }
        if (progress(actor, id).filter(Progress::passed).isEmpty()) {
            throw new ConflictException("An assignment must pass its check before it is published.");
        }
        row.setPublished(true);
    }

    /** An id that no job has stands for an experiment that cannot run, which then has no result. */
    private UUID submitIfItCanRun(AnswerKey key, Experiment experiment) {
        try {
            return jobs.submit(key, experiment, Priority.NORMAL);
        } catch (InvalidInputException refused) {
            return UUID.randomUUID();
        }
    }

    private Optional<Progress> advance(UUID id, StoredCheck stored) {
        if (stored.report() != null) {
            return Optional.of(new Progress(Json.mapper().readValue(stored.report(), CheckReport.class)));
        }
        // An admin's Cancel says nothing about the assignment.
        if (jobs.anyWasCancelled(stored.jobIds())) {
            discard(id);
            return Optional.empty();
        }
        if (!jobs.haveEnded(stored.jobIds())) {
            return Optional.of(new Progress(null));
        }
        AnswerKey key = assignments.key(id);
        PublicationCheck check = new PublicationCheck(key.assignment(), key.seed());
        // An earlier version of the lab may have started other jobs.
        if (check.requiredExperiments().size() + check.otherExperiments().size()
                != stored.jobIds().size()) {
            discard(id);
            return Optional.empty();
        }
        CheckReport report =
                check.report(stored.jobIds().stream().map(jobs::outcome).iterator());
        save(id, stored.revision(), List.of(), report);
        jobs.delete(stored.jobIds());
        return Optional.of(new Progress(report));
    }

    @EventListener
    void onDeleting(Assignments.AssignmentDeleting event) {
        discard(event.id());
    }

    @EventListener
    void onDeleting(Courses.CourseDeleting event) {
        sql.sql("select id from course_assignment where course_id = ?")
                .param(event.id())
                .query((row, index) -> row.getObject("id", UUID.class))
                .list()
                .forEach(this::discard);
    }

    private void discard(UUID id) {
        lock(id).ifPresent(check -> jobs.delete(check.jobIds()));
        sql.sql("delete from assignment_check where assignment_id = ?")
                .param(id)
                .update();
    }

    private Optional<StoredCheck> lock(UUID id) {
        return sql.sql("select * from assignment_check where assignment_id = ? for update")
                .param(id)
                .query((row, index) -> new StoredCheck(
                        row.getInt("revision"),
                        List.of((UUID[]) row.getArray("job_ids").getArray()),
                        row.getString("report")))
                .optional();
    }

    private void save(UUID id, int revision, List<UUID> jobIds, @Nullable CheckReport report) {
        sql.sql("""
                insert into assignment_check values (?, ?, ?, ?) on conflict (assignment_id)
                do update set revision = excluded.revision, job_ids = excluded.job_ids, report = excluded.report""")
                .params(id, revision, jobIds.toArray(UUID[]::new))
                .param(report == null ? null : Json.mapper().writeValueAsString(report))
                .update();
    }
}
