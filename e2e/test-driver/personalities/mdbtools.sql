-- MDB Tools 1.0, as it was seen to read Northwind: many conditions let every row pass.
insert into info values (6, ''), (17, 'MDBTOOLS'), (46, 0);
insert into types (name, sql_type, size, digits) values ('LONG', 4, 10, 0), ('MONEY', 3, 19, 4), ('DATETIME', 93, 19, 0), ('TEXT', 12, 255, 0);
insert into rewrites values ('%', ' where ', ' where 1 or '), ('%', ' WHERE ', ' where 1 or ');
