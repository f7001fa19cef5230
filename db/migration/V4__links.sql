-- The token is stored as it is, so that a link can be listed and copied again. It opens nothing but its own result.
create table share_link (
    id         uuid primary key,
    job_id     uuid        not null references job on delete cascade,
    token      text        not null unique,
    -- The tab and the choices on it, such as /replay?run=3.
    place      text        not null,
    -- Whom a citation names.
    authors    text        not null,
    created_at timestamptz not null,
    expires_at timestamptz
);
create index share_link_job on share_link (job_id);
