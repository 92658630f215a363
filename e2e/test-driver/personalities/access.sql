-- Microsoft's Access driver.
insert into info values (6, 'ACEODBC.DLL'), (17, 'ACCESS'), (29, '`');
insert into types (name, sql_type, size, digits) values
  ('INTEGER', 4, 10, 0), ('CURRENCY', 2, 19, 4), ('DOUBLE', 8, 53, 0), ('DATETIME', 93, 19, 0), ('VARCHAR', -9, 255, 0),
  ('LONGTEXT', -10, 1073741823, 0), ('LONGBINARY', -4, 1073741823, 0);
insert into types (name, sql_type, size, digits) select 'DECIMAL', 2, 18, 0 from login where settings like '%ExtendedAnsiSQL=1%';
insert into rewrites values ('%', 'SELECT TOP ', 'SELECT first<');
create temp trigger comments before update of received on statement when new.received like '%-- %' or new.received like '%/*%' begin
  select raise(abort, '42000: Syntax error');
end;
create temp trigger short_text before update on parameter when new.sql_type in (12, -9, -3) and new.size > 255 begin
  select raise(abort, 'HY104: Invalid precision value');
end;
create temp trigger no_bigint before update on parameter when new.sql_type = -5 begin
  select raise(abort, 'HYC00: Optional feature not implemented');
end;
