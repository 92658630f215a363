-- Snowflake's driver: a bare VARCHAR has 16 million characters, and every integer is a NUMBER(38,0).
insert into info values (6, 'Snowflake'), (17, 'Snowflake'), (28, 1);
update scope set catalog_name = 'SHOP', schema_name = 'PUBLIC';
insert into types (name, sql_type, size, digits) values
  ('NUMBER', 3, 38, 0), ('FLOAT', 8, 53, 0), ('DATE', 91, 10, 0), ('VARCHAR', 12, 16777216, 0), ('BINARY', -2, 8388608, 0);
insert into rewrites values ('%', '"SHOP"."PUBLIC".', '');
insert into answers values ('SELECT CURRENT_DATABASE()%', 'select * from scope'), ('SELECT CURRENT_TRANSACTION()', 'select null');
