-- Null for the links that were made before this was recorded.
alter table share_link add column made_by uuid references account;

-- A course whose lecturers are all disabled lets nobody in.
update course c
set join_token = null
where not exists (select
                  from course_member m
                           join account a on a.id = m.account_id
                  where m.course_id = c.id and m.role = 'LECTURER' and not m.removed and not a.disabled);
update course_member entry
set personal_token = replace(gen_random_uuid()::text, '-', '')
where personal_token is not null
  and not exists (select
                  from course_member m
                           join account a on a.id = m.account_id
                  where m.course_id = entry.course_id and m.role = 'LECTURER' and not m.removed and not a.disabled);
