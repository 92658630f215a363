-- Firebird's driver 3.0.1.
insert into info values (6, 'OdbcFb'), (17, 'Firebird 3.0'), (28, 1);
update scope set catalog_name = char(0);
insert into types (name, sql_type, size, digits, spelling) values
  ('SMALLINT', 5, 5, 0, 'iif(value + 0 = -32768, ''-.)*(,'', value)'), ('INTEGER', 4, 10, 0, null), ('BIGINT', -5, 19, 0, null),
  ('NUMERIC', 2, 18, 0, null), ('DECIMAL', 3, 18, 0, null), ('DATE', 91, 10, 0, null), ('VARCHAR', 12, 1, 0, null),
  ('DOUBLE PRECISION', 8, 15, 0, 'printf(''%.14g'', value)'), ('BLOB SUB_TYPE TEXT', -1, 2147483647, 0, null), ('BLOB SUB_TYPE BINARY', -4, 2147483647, 0, null);
insert into rewrites values ('%', 'SELECT FIRST ', 'SELECT first<'), ('CREATE %', ' CHARACTER SET UTF8', '');

create temp table uncommitted (is_new);
create temp trigger new_tables before update of received on statement begin
  select raise(abort, '42S02: Table unknown') from uncommitted where new.received like 'INSERT %';
  insert into uncommitted select 1 where new.manual and new.received like 'CREATE TABLE %';
  delete from uncommitted where new.received = 'COMMIT';
end;
