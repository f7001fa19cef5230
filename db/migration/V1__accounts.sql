-- Accounts are disabled, never deleted, so that everything stored keeps its owner.
create table account (
    id            uuid primary key,
    username      text        not null,
    display_name  text        not null,
    email         text,
    password_hash text,
    -- Who an OpenID Connect provider says that this is.
    issuer        text,
    subject       text,
    admin         boolean     not null,
    disabled      boolean     not null,
    created_at    timestamptz not null,
    unique (issuer, subject)
);
create unique index account_username on account (lower(username));

create table api_token (
    id           uuid primary key,
    account_id   uuid        not null references account,
    name         text        not null,
    hash         text        not null unique,
    created_at   timestamptz not null,
    last_used_at timestamptz
);
create index api_token_account on api_token (account_id);

-- A single-use link: it resets the password of its account, or, without one, invites somebody new.
create table account_link (
    id         uuid primary key,
    hash       text        not null unique,
    account_id uuid references account,
    issued_by  uuid references account,
    note       text        not null,
    expires_at timestamptz not null
);

create table research_group (
    id   uuid primary key,
    name text not null
);

create table group_member (
    id         uuid primary key,
    group_id   uuid not null references research_group on delete cascade,
    account_id uuid not null references account,
    role       text not null check (role in ('VIEWER', 'EDITOR', 'MANAGER')),
    unique (account_id, group_id)
);
create index group_member_group on group_member (group_id);
