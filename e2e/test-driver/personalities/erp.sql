-- A small ERP's own driver: it claims transactions and has none, and knows no way to limit a query.
insert into info values (6, 'erpodbc.dll'), (17, 'OpenAccess'), (92, 0), (91, 0);
update scope set catalog_name = 'COMPANY', schema_name = 'OAUSER';
insert into types (name, sql_type, size, digits, parameters) values
  ('INTEGER', 4, 10, 0, null), ('NUMERIC', 2, 32, 32, 'precision,scale'), ('DATE', 91, 10, 0, null), ('VARCHAR', 12, 4000, null, 'length'),
  ('LONGVARCHAR', -1, 1000000, null, null), ('LONGVARBINARY', -4, 1000000, null, null);
create temp trigger little before update of received on statement begin
  select raise(abort, 'HYC00: Driver not capable') where new.received = 'autocommit off';
  select raise(abort, '42000: Syntax error') where new.received like '% LIMIT %';
end;
