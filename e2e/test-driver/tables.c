/* A personality's tables: creating them with its types, and the catalog functions. */
#include "driver.h"

/* Past the quoted name or the brackets that start here, or else past one character. */
static const char *skip(const char *at) {
  if (*at == '"' || *at == '[' || *at == '\'') return strchr(at + 1, *at == '[' ? ']' : *at) + 1;
  if (*at != '(') return at + 1;
  for (at++; *at != ')';) at = skip(at);
  return at + 1;
}

static bool ends_type(const char *at) {
  static const char *const endings[] = {",", ")", "\n", " NOT NULL", " NULL", " DEFAULT", " PRIMARY", " COLLATE"};
  for (size_t index = 0; index < sizeof endings / sizeof *endings; index++)
    if (!strncasecmp(at, endings[index], strlen(endings[index]))) return true;
  return false;
}

/* Each type becomes a string such as 'text NUMBER(5,2)', under which SQLite keeps a value's digits as they are. */
char *with_stored_types(Statement *statement, const char *create) {
  Value result = {0};
  const char *copied = create, *at = create;
  while (*at != '(') at = skip(at);
  while (*at != ')') {
    for (at++; *at == ' ' || *at == '\n' || !strncmp(at, "--", 2);) at = *at == '-' ? strchr(at, '\n') : at + 1;
    const char *name = at, *type;
    if (strncasecmp(at, "PRIMARY ", 8) && strncasecmp(at, "FOREIGN ", 8) && strncasecmp(at, "CONSTRAINT ", 11)) {
      while (*at != ' ') at = skip(at);
      for (type = ++at; !ends_type(at);) at = skip(at);
      const char *stored = ask_store(statement->connection,
          "select quote('text ' || given) || coalesce(' check (' || replace(replace(rule, 'value', '%.*q'), 'size', "
          "  cast(substr(given, instr(given, '(') + 1) as integer)) || ')', '') "
          "from types, (select upper('%.*q') given) where given = name or given like name || '(%%' "
          "  or given like replace(name, '()', '(%%)') order by length(name) desc",
          (int)(type - name), name, (int)(at - type), type);
      if (!stored) {
        fail(statement, "42704", "There is no such type");
        free(result.data);
        return NULL;
      }
      append(&result, copied, type - copied);
      append(&result, stored, strlen(stored));
      copied = at;
    }
    while (*at != ',' && *at != ')') at = skip(at);
  }
  append(&result, copied, strlen(copied));
  return result.data;
}

static SQLRETURN list(SQLHSTMT handle, const char *view, const SQLWCHAR *table, SQLSMALLINT units) {
  char *pattern = table ? from_wide(table, units) : strdup("%");
  int code = select_from_store(enter(handle), "select * from %s where table_name like %Q", view, pattern);
  free(pattern);
  return code;
}

#define NAME(name) SQLWCHAR *name, SQLSMALLINT name##_units

SQLRETURN SQLTablesW(SQLHSTMT handle, NAME(catalog), NAME(schema), NAME(table), NAME(types)) {
  return list(handle, "odbc_tables", table, table_units);
}

SQLRETURN SQLColumnsW(SQLHSTMT handle, NAME(catalog), NAME(schema), NAME(table), NAME(column)) {
  return list(handle, "odbc_columns", table, table_units);
}

SQLRETURN SQLPrimaryKeysW(SQLHSTMT handle, NAME(catalog), NAME(schema), NAME(table)) {
  return list(handle, "odbc_primary_keys", table, table_units);
}

SQLRETURN SQLGetTypeInfoW(SQLHSTMT handle, SQLSMALLINT type) {
  return select_from_store(enter(handle), "select * from odbc_types");
}
