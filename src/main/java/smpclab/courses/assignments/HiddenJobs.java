package smpclab.courses.assignments;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import smpclab.accounts.Actor;
import smpclab.engine.model.Experiment;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.grading.PublicationCheck;
import smpclab.jobs.JobStore;
import smpclab.jobs.external.ExternalJobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.jobs.queue.Priority;
import tools.jackson.databind.node.ObjectNode;

/** The jobs that hold a hidden seed or a solution. They are unlisted, so no page, link or route opens them. */
@Component
public class HiddenJobs {
    private final JobStore jobs;
    private final ExternalJobs programs;

    HiddenJobs(JobStore jobs, ExternalJobs programs) {
        this.programs = programs;
        this.jobs = jobs;
    }

    public UUID submit(AnswerKey key, Experiment experiment, Priority priority) {
        return jobs.submitUnlisted(key.authorId(), experiment, priority);
    }

    /** Lets a student's program give the job's inputs. The result and the experiment stay closed. */
    public void delegate(UUID id, Actor student, String page) {
        programs.delegate(id, student.id(), page);
    }

    /** Those of the jobs that wait for a program. */
    public Set<UUID> waitingForProgram(List<UUID> ids) {
        return jobs.statuses(ids).stream()
                .filter(job -> job.state() == JobState.WAITING)
                .map(JobStatus::id)
                .collect(Collectors.toSet());
    }

    /** Empty until a program has given a step. */
    public Optional<Instant> lastInputAt(UUID id) {
        return programs.lastInputAt(id);
    }

    /** Whether the job ended since its program gave no more inputs. */
    public boolean hasExpired(UUID id) {
        return jobs.status(id).state() == JobState.FAILED && !programs.hasAllInputs(id);
    }

    public boolean anyWasCancelled(List<UUID> ids) {
        return jobs.statuses(ids).stream().anyMatch(job -> job.state() == JobState.CANCELLED);
    }

    public Experiment experiment(UUID id) {
        return jobs.experiment(id);
    }

    public void cancel(UUID id) {
        jobs.cancel(id);
    }

    public boolean haveEnded(List<UUID> ids) {
        return jobs.statuses(ids).stream().allMatch(job -> job.state().ended());
    }

    /** What came of a job that has ended. */
    public PublicationCheck.RunOutcome outcome(UUID id) {
        return jobs.result(id)
                .map(file -> new PublicationCheck.RunOutcome(file.result(), ""))
                .orElseGet(() -> new PublicationCheck.RunOutcome(
                        null, jobs.find(id).map(Job::failure).orElse("Its job was cancelled.")));
    }

    /** A result that may be shown: its seed is 0 in place of the hidden one. */
    public Optional<ResultFile> withoutSeed(UUID id) {
        return jobs.result(id).map(file -> {
            ObjectNode tree = file.tree();
            FieldPath.parse("experiment.simulation.seed").set(tree, Json.number(0));
            return ResultFile.read(tree);
        });
    }

    void delete(List<UUID> ids) {
        ids.forEach(jobs::delete);
    }
}
