-- A page may have several drafts, each with an id. A tab replaces only the revision that it has seen.
drop index draft_key;
alter table draft
    add column id       text,
    add column revision uuid    not null default gen_random_uuid(),
    add column was_run  boolean not null default false;

-- The id was the end of the key, where a draft had one.
update draft
set id  = coalesce(substring(key from '[?&]draft=([^&]+)$'), left(gen_random_uuid()::text, 8)),
    key = regexp_replace(key, '[?&]draft=[^&]+$', '');

alter table draft alter column id set not null;
create unique index draft_key on draft (owner_id, md5(key), md5(id));
