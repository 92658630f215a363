-- IBM's CLI driver, under a German locale. Lengths count bytes.
insert into info values (6, 'libdb2.so'), (17, 'DB2/LINUXX8664'), (28, 1);
update scope set schema_name = 'DB2INST1';
insert into types (name, sql_type, size, digits, rule, spelling) values
  ('INTEGER', 4, 10, 0, null, null), ('BIGINT', -5, 19, 0, null, null), ('DATE', 91, 10, 0, null, null),
  ('DECIMAL', 3, 5, 0, null, 'replace(value, ''.'', '','')'), ('NUMERIC', 2, 5, 0, null, 'replace(value, ''.'', '','')'),
  ('DECFLOAT', -360, 34, 0, null, 'replace(value, ''.'', '','')'),
  ('VARCHAR', 12, 1, 0, 'length(cast(value as blob)) <= size', null),
  ('BLOB', -98, 1048576, 0, null, null), ('CLOB', -99, 1048576, 0, null, null),
  ('DBCLOB', -350, 1048576, 0, null, null), ('VARGRAPHIC', -96, 99, 0, null, null), ('XML', -370, 0, 0, null, null);
insert into rewrites values ('%', '"DB2INST1".', ''), ('%', ' FETCH FIRST ', ' first<'), ('%', ' ROWS ONLY', '');
insert into answers values ('SELECT CURRENT SERVER%', 'select * from scope');
