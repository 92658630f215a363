-- Simba's Spark driver: STRING is described as VARCHAR(255), and there are no transactions.
insert into info values (6, 'libsparkodbc_sb64.so'), (17, 'Spark SQL'), (29, '`'), (46, 0);
update scope set catalog_name = 'hive', schema_name = 'default';
insert into types (name, sql_type, size, digits, parameters) values
  ('INT', 4, 10, 0, null), ('BIGINT', -5, 19, 0, null), ('DECIMAL', 3, 38, 38, 'precision,scale'), ('DATE', 91, 10, 0, null),
  ('STRING', 12, 255, null, null), ('BINARY', -3, 32767, null, null);
insert into rewrites values ('%', '`hive`.`default`.', '');
create temp trigger quotes before update of received on statement when new.received like '%"%' begin
  select raise(abort, '42000: PARSE_SYNTAX_ERROR');
end;
