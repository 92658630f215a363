-- IBM i Access. A file whose name starts with PLAIN has no journal.
insert into info values (6, 'cwbodbc.dll'), (17, 'DB2/400 SQL'), (28, 1);
update scope set schema_name = 'QGPL';
insert into types (name, sql_type, size, digits) values
  ('INTEGER', 4, 10, 0), ('BIGINT', -5, 19, 0), ('DATE', 91, 10, 0), ('DECIMAL', 3, 5, 0), ('NUMERIC', 2, 5, 0),
  ('VARCHAR', 12, 1, 0), ('CLOB', -1, 1048576, 0), ('BLOB', -4, 1048576, 0);
insert into types (name, sql_type, size) select 'CHAR() FOR BIT DATA', iif(settings like '%TRANSLATE=1%', 1, -2), 1 from login;
insert into rewrites values ('%', '"QGPL".', ''), ('%', ' FETCH FIRST ', ' first<'), ('%', ' ROWS ONLY', '');
insert into answers values ('SELECT CURRENT SERVER%', 'select * from scope');
insert into answers select 'ROLLBACK', 'COMMIT' from login where settings like '%CMT=0%';
create temp trigger journal before update of received on statement
when new.manual and new.received like 'INSERT INTO %PLAIN%' and (select settings not like '%CMT=0%' from login) begin
  select raise(abort, 'HY000: SQL7008 - PLAIN in QGPL not valid for operation.');
end;
