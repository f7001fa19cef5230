package smpclab.archive;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.engine.review.Warnings;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;

/** Exports a selection of results to one file, and imports such files. */
@Service
public class Exchange {
    /** How many results a file added, and how many of its results the caller had already, perhaps in the bin. */
    @Schema(name = "Imported")
    public record ImportCounts(int added, int alreadyHere) {}

    private final Jobs jobs;
    private final JobStore store;
    private final JdbcClient sql;
    private final Clock clock;

    Exchange(Jobs jobs, JobStore store, JdbcClient sql, Clock clock) {
        this.jobs = jobs;
        this.store = store;
        this.sql = sql;
        this.clock = clock;
    }

    public byte[] export(Actor actor, List<UUID> ids) {
        if (ids.isEmpty() || ids.size() > SelectionFile.MAX_RESULTS) {
            throw new InvalidInputException(
                    "ids", "Choose from 1 to " + Numbers.count(SelectionFile.MAX_RESULTS) + " results.");
        }
        return SelectionFile.write(ids.stream().map(id -> item(actor, id)).iterator());
    }

    private SelectionFile.Item item(Actor actor, UUID id) {
        Job job = jobs.get(actor, id);
        UUID source = sql.sql("select source_id from imported_result where job_id = ?")
                .param(id)
                .query(UUID.class)
                .optional()
                .orElse(id);
        return new SelectionFile.Item(
                source, job.createdAt(), Labels.of(job), store.experiment(id), jobs.result(actor, id));
    }

    /** Adds all that is new, as the caller's private results, or nothing where the file is damaged. */
    @Transactional
    public ImportCounts importFile(Actor actor, byte[] file) {
        List<SelectionFile.Item> items = SelectionFile.read(file, clock.instant());
        // One import at a time for each user, so that two at once do not both add a result.
        sql.sql("select 1 from account where id = ? for no key update")
                .param(actor.id())
                .query()
                .listOfRows();
        int added = 0;
        for (SelectionFile.Item item : items) {
            if (!has(actor, item.id())) {
                ResultFile result = new ResultFile(
                        item.result().software(),
                        Warnings.withInputsFromFile(item.result().result()));
                Job job =
                        store.addFinished(actor.id(), item.experiment().withInputsFromFile(), result, item.createdAt());
                item.labels().writeOn(job);
                sql.sql("insert into imported_result (job_id, owner_id, source_id) values (?, ?, ?)")
                        .params(job.id(), actor.id(), item.id())
                        .update();
                added++;
            }
        }
        return new ImportCounts(added, items.size() - added);
    }

    /** A result that the caller sees through a group is not theirs: it goes when they leave. */
    private boolean has(Actor actor, UUID source) {
        return store.find(source)
                        .filter(job -> job.listed() && job.ownerId().equals(actor.id()))
                        .isPresent()
                || sql.sql("select exists (select from imported_result where owner_id = ? and source_id = ?)")
                        .params(actor.id(), source)
                        .query(Boolean.class)
                        .single();
    }
}
