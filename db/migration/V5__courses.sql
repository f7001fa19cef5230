create table course (
    id         uuid primary key,
    name       text        not null,
    zone       text        not null,
    -- Null while the join link is turned off. Links are kept readable, since staff look them up again.
    join_token text unique,
    created_at timestamptz not null
);

-- A student from a roster has a personal link in place of an account, until they use it.
create table course_member (
    id             uuid primary key,
    course_id      uuid    not null references course on delete cascade,
    account_id     uuid references account,
    personal_token text unique,
    role           text    not null,
    removed        boolean not null,
    rostered       boolean not null,
    given_name     text    not null,
    family_name    text    not null,
    email          text    not null,
    id_number      text    not null,
    login          text    not null,
    canvas_id      text    not null,
    section        text    not null,
    unique (course_id, account_id),
    check ((account_id is null) <> (personal_token is null))
);
create index course_member_account on course_member (account_id);

create table course_assignment (
    id           uuid primary key,
    course_id    uuid        not null references course on delete cascade,
    -- Owns the jobs that grade it, so that no student owns one that holds the seed or the solution.
    author_id    uuid        not null references account,
    version      bigint      not null,
    title        text        not null,
    out_of       float8      not null,
    -- The assignment file. It is text, since jsonb would shuffle the fields of an export.
    definition   text        not null,
    -- Rises with each change of the definition that can change a grade.
    revision     integer     not null,
    hidden_seed  bigint      not null,
    published    boolean     not null,
    opens_at     timestamptz,
    due_at       timestamptz,
    max_attempts integer,
    -- Per cent a day. Null where late work is refused.
    late_penalty float8,
    created_at   timestamptz not null
);
create index course_assignment_course on course_assignment (course_id);

-- The latest check of an assignment: the jobs that it waits for, and then its report.
create table assignment_check (
    assignment_id uuid primary key references course_assignment on delete cascade,
    revision      integer not null,
    job_ids       uuid[]  not null,
    report        text
);

create table extension (
    id             uuid primary key,
    assignment_id  uuid    not null references course_assignment on delete cascade,
    member_id      uuid    not null references course_member on delete cascade,
    due_at         timestamptz,
    extra_attempts integer not null,
    unique (assignment_id, member_id)
);

-- Attempts and overrides do not cascade: a course or an assignment that holds grades cannot be deleted.
create table attempt (
    id            uuid primary key,
    assignment_id uuid        not null references course_assignment,
    member_id     uuid        not null references course_member,
    number        integer     not null,
    experiment    text        not null,
    submitted_at  timestamptz not null,
    unique (assignment_id, member_id, number)
);

-- One row each time that an attempt is graded. It has a grade or a failure once its jobs have ended.
create table grading (
    id              uuid primary key,
    attempt_id      uuid        not null references attempt,
    number          integer     not null,
    revision        integer     not null,
    reason          text        not null,
    criteria        text        not null,
    job_id          uuid,
    solution_job_id uuid,
    grade           text,
    failure         text,
    started_at      timestamptz not null,
    finished_at     timestamptz,
    unique (attempt_id, number)
);
create index grading_waiting on grading (started_at) where finished_at is null;

create table attempt_comment (
    id         uuid primary key,
    attempt_id uuid        not null references attempt,
    author_id  uuid        not null references account,
    text       text        not null,
    written_at timestamptz not null
);
create index attempt_comment_attempt on attempt_comment (attempt_id);

-- Only ever added to. The last row for a student counts, and one without a score lifts the override.
create table score_override (
    id            uuid primary key,
    assignment_id uuid        not null references course_assignment,
    member_id     uuid        not null references course_member,
    number        integer     not null,
    score         float8,
    reason        text        not null,
    author_id     uuid        not null references account,
    written_at    timestamptz not null,
    unique (assignment_id, member_id, number)
);
