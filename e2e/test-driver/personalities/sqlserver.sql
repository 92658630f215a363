-- Microsoft's ODBC Driver 18, on a database with a UTF-8 collation.
insert into info values (6, 'libmsodbcsql-18.6.so.1.1'), (17, 'Microsoft SQL Server');
update scope set catalog_name = 'shop', schema_name = 'dbo';
insert into types (name, sql_type, size, digits) values
  ('INT', 4, 10, 0), ('BIGINT', -5, 19, 0), ('DECIMAL', 3, 18, 0), ('NUMERIC', 2, 18, 0), ('DATE', 91, 10, 0), ('DATETIME', 93, 23, 3),
  ('SMALLDATETIME', 93, 16, 0), ('DATETIME2', 93, 27, 7), ('DATETIMEOFFSET', -155, 34, 7), ('VARCHAR', 12, 1, 0),
  ('NVARCHAR', -9, 1, 0), ('VARBINARY', -3, 1, 0), ('HIERARCHYID', -151, 892, 0), ('GEOGRAPHY', -151, 0, 0),
  ('INT IDENTITY', 4, 10, 0);
update types set spelling = 'iif(value like ''0.%'', substr(value, 2), value)' where name in ('DECIMAL', 'NUMERIC');
insert into types (name, sql_type, size, spelling) values
  ('FLOAT', 6, 53, 'printf(''%!.17g'', value)'), ('REAL', 7, 24, 'printf(''%.8g'', value)');

insert into rewrites values ('%', '[shop].[dbo].', ''), ('%', 'SELECT TOP ', 'SELECT first<');
insert into answers values
  ('SELECT DB_NAME()%', 'select * from scope'), ('SELECT @@TRANCOUNT', 'select 0'), ('SET IDENTITY_INSERT %', 'delete from scope where 0'),
  ('SELECT name, %sys.columns%',
   'select column_name, 0, type_name like ''%IDENTITY'', iif(type_name = ''VARCHAR'', 1252, null) from stored_columns where ? like ''%['' || table_name || '']''');

create temp table identity_insert (is_on);
create temp trigger switch before update of received on statement when new.received like 'SET IDENTITY_INSERT %' begin
  delete from identity_insert;
  insert into identity_insert select 1 where new.received like '% ON';
end;
create temp trigger identity before update of received on statement when new.received like 'INSERT %' begin
  select raise(abort, '23000: Cannot insert explicit value for identity column when IDENTITY_INSERT is set to OFF')
  from stored_columns where type_name like '%IDENTITY' and instr(new.received, '[' || table_name || ']') and not exists (select * from identity_insert);
end;
create temp trigger ntext before update on parameter when new.sql_type in (-1, -10) begin
  select raise(abort, '42000: Cannot convert to text/ntext, because these legacy LOB types do not support UTF-8');
end;
create temp trigger precision before update on parameter when new.sql_type = -9 and new.size > 4000 begin
  select raise(abort, 'HY104: Invalid precision value');
end;
