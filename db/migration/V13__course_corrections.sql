-- Whether the student stopped their program. A job that anybody else cancels costs no attempt.
alter table attempt add column stopped boolean not null default false;
-- The grades that were given for cancelled jobs stand.
update attempt
set stopped = true
where id in (select attempt_id from grading join job on job.id = job_id where state = 'CANCELLED' and grade is not null);

-- Whether the attempt's student has seen the comment.
alter table attempt_comment add column seen boolean not null default false;
update attempt_comment c
set seen = true
where written_at <= (select max(own.written_at)
                     from attempt_comment own
                              join attempt a on a.id = own.attempt_id
                              join course_member m on m.id = a.member_id
                     where own.attempt_id = c.attempt_id and own.author_id = m.account_id);

-- The address that a student's account had when it was matched to the roster.
alter table course_member add column own_email text not null default '';
update course_member m
set own_email = a.email
from account a
where a.id = m.account_id and m.rostered and a.email is not null;
