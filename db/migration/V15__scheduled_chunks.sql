-- db-scheduler's table, which only the library reads and writes. A task is one chunk.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_due on scheduled_tasks (priority desc, execution_time);

drop table last_served;

-- A job under way goes on from its checkpoint. From now on a chunk has a row only once it is computed.
delete from job_chunk using job_queue where job_chunk.job_id = job_queue.job_id;
update job_queue set claimed = merged, computed = merged;
alter table job_chunk drop column attempts, drop column worker, drop column lease_until, alter column data set not null;

-- The first `scheduled` chunks have been given to db-scheduler.
alter table job_queue rename column claimed to scheduled;

-- How much longer a job may compute and still count as quick.
alter table job_queue rename column quick to quick_seconds;
alter table job_queue alter column quick_seconds type double precision
    using case when quick_seconds then 3 + 2 * estimated_seconds else 0 end;

-- The counts of chunks and the checkpoint are those of the present round, which is built from `round_state`.
-- A job that starts again gets a new round too, so no number of a round is used twice.
alter table job_queue
    add column round        integer          not null default 0,
    add column round_state  bytea,
    add column share_before double precision not null default 0,
    add column round_share  double precision not null default 1;

-- A round's last merge counts as one more chunk, so that no job in the queue reaches 1.
alter table job_queue add column progress double precision not null
    generated always as (share_before + round_share * (steps_given + computed) / (steps_needed + chunks + 1.0)) stored;

alter table job drop constraint job_kind_check,
    add constraint job_kind_check check (kind in ('EXPERIMENT', 'FEASIBILITY_MAP', 'RUN_COSTS', 'NOISE_SEARCH'));
