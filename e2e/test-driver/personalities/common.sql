-- What every personality has. Its own script follows this one, on each connection.
pragma journal_mode = wal;
pragma synchronous = off;

-- Answers to SQLGetInfo.
create temp table info (code primary key on conflict replace, value);
create temp table scope (catalog_name, schema_name);
insert into scope values (null, null);

-- `size` and `digits` hold where a column gives none. `rule` is a check on `value` and `size`.
-- `spelling` makes the text that the driver gives for `value`.
create temp table types (name, sql_type, size, digits, parameters, rule, spelling);

-- The statement at hand. Triggers on `received` may refuse it, or change `text`, which is what runs.
create temp table statement (received, text, manual);
insert into statement values ('', '', 0);
-- In order, each replaces a part of the statements that are like `pattern`.
create temp table rewrites (pattern, old, new);
-- A statement that is like `pattern` is answered by `query`.
create temp table answers (pattern, query);
create temp trigger translate after update of received on statement begin
  update statement set text = coalesce(
    (select query from answers where received like pattern),
    (with recursive step(number, text) as (
       select 0, received union all
       select rewrites.rowid, iif(step.text like pattern, replace(step.text, old, rewrites.new), step.text)
       from step join rewrites on rewrites.rowid = number + 1)
     select text from step order by number desc limit 1));
  -- Each way to ask for the first rows is left as "first<N>" for this to finish.
  update statement set text = replace(text, 'first<' || cast(substr(text, instr(text, 'first<') + 6) as integer), '')
    || ' limit ' || cast(substr(text, instr(text, 'first<') + 6) as integer) where instr(text, 'first<');
end;
insert into answers values ('autocommit on', 'COMMIT'), ('autocommit off', 'select 1');

-- The parameter at hand. Triggers may refuse it.
create temp table parameter (c_type, sql_type, size);
insert into parameter values (0, 0, 0);

create temp view stored_columns as
select table_name, column_name, position, is_required, key_position, stored_type, types.name type_name, sql_type, spelling,
  iif(instr(given, '(') and sql_type not in (92, 93, -154, -155),     cast(substr(given, instr(given, '(') + 1) as integer) << iif(given like '%G)', 30, 0), size) size,
  case when instr(given, ',') then cast(substr(given, instr(given, ',') + 1) as integer)
    when not instr(given, '(') then coalesce(digits, 0)
    when sql_type in (92, 93, -154, -155) then cast(substr(given, instr(given, '(') + 1) as integer) else 0 end digits
from (select m.name table_name, c.name column_name, c.cid + 1 position, c."notnull" is_required, c.pk key_position,
        c.type stored_type, substr(c.type, 6) given
      from main.sqlite_master m, pragma_table_info(m.name) c where m.type = 'table')
join types on types.name = (
  select name from types where given = name or given like name || '(%' or given like replace(name, '()', '(%)')
  order by length(name) desc);

create temp view odbc_tables as
select catalog_name, schema_name, name || '' table_name, 'TABLE', null from scope, main.sqlite_master where type = 'table';
create temp view odbc_columns as
select catalog_name, schema_name, table_name, column_name, sql_type, type_name, size, null, digits, null, not is_required, null, null
from scope, stored_columns order by table_name, position;
create temp view odbc_primary_keys as
select catalog_name, schema_name, table_name, column_name, key_position, null from scope, stored_columns where key_position;
create temp view odbc_types as
select name, sql_type, size, null, null, parameters, 1, 0, 3, 0, 0, 0, null, 0, digits from types;
