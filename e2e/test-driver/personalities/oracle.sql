-- Oracle's driver, under a German locale.
insert into info values (6, 'SQORA32.DLL'), (17, 'Oracle'), (28, 1), (47, 'SCOTT');
update scope set schema_name = 'SCOTT';
insert into types (name, sql_type, size, digits, spelling) values
  ('NUMBER', 6, 38, 0, 'replace(iif(value like ''0.%'', substr(value, 2), value), ''.'', '','')'),
  ('BINARY_DOUBLE', 8, 15, 0, 'replace(value, ''.'', '','')'),
  ('VARCHAR2', 12, 1, 0, null), ('CLOB', -1, 2147483647, 0, null), ('BLOB', -4, 2147483647, 0, null),
  ('DATE', 93, 19, 0, 'substr(value || '' 00:00:00'', 1, 19)'), ('TIMESTAMP', 93, 26, 6, null),
  ('TIMESTAMP WITH TIME ZONE', 93, 26, 6, 'substr(value, 1, 19)');
insert into rewrites values ('%', '"SCOTT".', ''), ('%', ' WHERE ROWNUM <= ', ' first<');
insert into answers values ('SELECT NULL, SYS_CONTEXT%', 'select * from scope'), ('SELECT DBMS_TRANSACTION%', 'select null');
create temp trigger no_bigint before update on parameter when new.sql_type = -5 or new.c_type = -25 begin
  select raise(abort, 'HY004: Invalid SQL data type <-5>');
end;
