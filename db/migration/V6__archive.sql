-- The words that a search looks in, in lower case. The lab folds the case, so the database's locale does not matter.
alter table job add column keywords text not null default '';
create index job_archive on job (created_at desc, id) where listed and deleted_at is null;
create index job_bin on job (owner_id) where deleted_at is not null;

-- The latest check of a result: the job that computes it again, and then what that found.
create table verification (
    job_id     uuid primary key references job on delete cascade,
    rerun_id   uuid references job on delete set null,
    checked_at timestamptz not null,
    outcome    text        not null check (outcome in ('RUNNING', 'SAME', 'DIFFERENT', 'FAILED')),
    finding    text        not null
);

-- Where an imported result was first made, so that importing it again adds nothing.
create table imported_result (
    job_id    uuid primary key references job on delete cascade,
    owner_id  uuid not null references account,
    source_id uuid not null,
    unique (owner_id, source_id)
);
