-- The Informix Client SDK without DELIMIDENT: quotes make a string, and a full name is database:owner.table.
insert into info values (6, 'iclit09b.dll'), (17, 'Informix'), (29, ' '), (41, ':'), (114, 1), (92, 1), (91, 1), (28, 2), (47, 'informix');
update scope set catalog_name = 'stores', schema_name = 'informix';
insert into types (name, sql_type, size, digits, parameters) values
  ('INTEGER', 4, 10, 0, null), ('BIGINT', -5, 19, 0, null), ('DECIMAL', 3, 32, 32, 'precision,scale'), ('DATE', 91, 10, 0, null),
  ('VARCHAR', 12, 255, null, 'max length'), ('TEXT', -1, 2147483647, null, null), ('BYTE', -4, 2147483647, null, null);
insert into rewrites values ('%', 'stores:informix.', '');
create temp trigger quotes before update of received on statement when new.received like '%"%' or new.received like '%stores.%' begin
  select raise(abort, '42000: A syntax error has occurred.');
end;
