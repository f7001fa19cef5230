-- Each document is a plant or an experiment file, which states its own format. The other columns serve lists.
create table stored_plant (
    id               uuid primary key,
    owner_id         uuid        not null references account,
    group_id         uuid references research_group on delete set null,
    version          bigint      not null,
    created_at       timestamptz not null,
    updated_at       timestamptz not null,
    deleted_at       timestamptz,
    name             text        not null,
    summary          text        not null,
    keywords         text        not null,
    origin_kind      text,
    origin_reference text        not null,
    origin_name      text        not null,
    document         jsonb       not null
);
create index stored_plant_owner on stored_plant (owner_id, updated_at desc);
create index stored_plant_group on stored_plant (group_id) where group_id is not null;

create table stored_experiment (
    like stored_plant including all,
    foreign key (owner_id) references account,
    foreign key (group_id) references research_group on delete set null
);

-- What somebody has typed into an editor and not yet saved. It need not be valid, so it is text and not jsonb.
create table draft (
    owner_id   uuid        not null references account,
    key        text        not null,
    title      text        not null,
    content    text        not null,
    updated_at timestamptz not null
);
-- A key can be an address that is too long for an index.
create unique index draft_key on draft (owner_id, md5(key));
