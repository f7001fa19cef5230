-- A job, and once it is done the archive's entry for its result. The row is light: the files are in job_file.
create table job (
    id                   uuid primary key,
    owner_id             uuid             not null references account,
    group_id             uuid references research_group on delete set null,
    version              bigint           not null,
    created_at           timestamptz      not null,
    updated_at           timestamptz      not null,
    deleted_at           timestamptz,
    kind                 text             not null check (kind in ('EXPERIMENT', 'FEASIBILITY_MAP', 'RUN_COSTS')),
    -- Unlisted jobs serve something else, such as a grade or a tab of their parent, and have no page of their own.
    listed               boolean          not null,
    parent_id            uuid references job on delete cascade,
    -- What it was copied from, which may since have gone.
    origin_experiment_id uuid,
    origin_job_id        uuid,
    name                 text             not null,
    description          text             not null,
    notes                text             not null,
    plant_name           text             not null,
    schemes              text[]           not null,
    tags                 text[]           not null,
    runs                 integer          not null,
    state                text             not null check (state in ('QUEUED', 'RUNNING', 'DONE', 'FAILED', 'CANCELLED')),
    summary              text             not null,
    failure              text,
    -- The fingerprint of the engine that computed it, where that is known.
    engine               text,
    finished_at          timestamptz,
    -- Set when the job ends, and cleared once the lab has told its other parts.
    to_announce          boolean          not null default false
);
create index job_owner on job (owner_id, created_at desc);
create index job_group on job (group_id, created_at desc) where group_id is not null;
create index job_parent on job (parent_id) where parent_id is not null;
create index job_to_announce on job (finished_at) where to_announce;

create table job_file (
    job_id     uuid primary key references job on delete cascade,
    experiment jsonb not null,
    -- The grid of a feasibility map.
    grid       jsonb,
    result     jsonb
);

create function refuse_change_of_result() returns trigger language plpgsql as $$
begin
    raise exception 'A finished result never changes (job %)', old.job_id;
end
$$;
create trigger result_is_final before update on job_file
    for each row when (old.result is not null) execute function refuse_change_of_result();

-- The jobs that have not ended. Of their chunks, the first `merged` are in the checkpoint, `computed` have been
-- computed, and the first `claimed` have been handed out.
create table job_queue (
    job_id            uuid primary key references job on delete cascade,
    owner_id          uuid             not null references account,
    priority          smallint         not null,
    engine            text             not null,
    estimated_seconds double precision not null,
    -- Small or urgent enough for a worker's spare thread.
    quick             boolean          not null,
    queued_at         timestamptz      not null default clock_timestamp(),
    chunks            integer          not null,
    claimed           integer          not null default 0,
    computed          integer          not null default 0,
    merged            integer          not null default 0,
    next_merge_at     timestamptz      not null default '-infinity',
    checkpoint        bytea
);
create index job_queue_lane on job_queue (owner_id, priority);

-- A chunk from when a turn claims it until it is merged. The costs of all runs are never merged, and stay here.
create table job_chunk (
    job_id   uuid     not null references job on delete cascade,
    chunk    integer  not null,
    turn     text     not null,
    attempts smallint not null,
    data     bytea,
    primary key (job_id, chunk)
);
create index job_chunk_turn on job_chunk (turn);
-- Sums and costs hardly compress, so trying only takes time.
alter table job_chunk alter column data set storage external;
alter table job_queue alter column checkpoint set storage external;

-- db-scheduler's table. A task is one turn: the right to compute one chunk.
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

-- The processes that compute, as they last reported themselves.
create table worker (
    name       text primary key,
    threads    integer     not null,
    version    text        not null,
    engine     text        not null,
    started_at timestamptz not null default now(),
    seen_at    timestamptz not null default now()
);

-- An admin's caps: at most one row, in which null means no cap.
create table job_limits (
    only_row              boolean primary key default true check (only_row),
    seconds_per_job       double precision check (seconds_per_job > 0),
    waiting_jobs_per_user integer check (waiting_jobs_per_user > 0)
);
