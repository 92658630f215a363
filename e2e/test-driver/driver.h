/* An ODBC driver with no database behind it. README.md lists what it can be told to do. */
#include "platform.h"
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_RECORDS 64
#define MAX_DIAGNOSTICS 4

typedef struct {
  char state[6];
  SQLINTEGER native;
  char *message;
} Diagnostic;

/* The start of every handle. */
typedef struct {
  Diagnostic diagnostics[MAX_DIAGNOSTICS];
  int diagnostic_count;
} Handle;

/* Bytes, or any other value as UTF-8 text. It is terminated, and `data` is NULL for a null. */
typedef struct {
  char *data;
  size_t length;
} Value;

/* A record of an application descriptor. */
typedef struct {
  SQLSMALLINT c_type, precision, scale;
  SQLINTEGER leading_precision;
  SQLPOINTER data;
  SQLLEN capacity, *indicator;
} Binding;

typedef struct {
  Handle handle;
  Binding records[MAX_RECORDS];
} Descriptor;

typedef struct {
  SQLSMALLINT direction, sql_type, digits;
  SQLULEN size;
  Value sent, value;
  long pieces, largest_piece;
} Parameter;

typedef struct {
  char name[128], type_name[64];
  SQLSMALLINT sql_type, digits;
  SQLULEN size;
  Value value;
  /* SQL that turns the value into the text that a personality gives for it. */
  char spelling[200];
} Column;

typedef struct {
  Handle handle;
  char *settings;
  long executions, inserted;
  bool is_manual;
  /* The SQLite database of a personality. */
  void *store;
} Connection;

typedef struct {
  Handle handle;
  Connection *connection;
  Descriptor row_bindings, parameter_bindings, unused_descriptors[2];
  char *sql;
  Parameter parameters[MAX_RECORDS];
  int parameter_count, awaited_parameter;
  Column columns[MAX_RECORDS];
  int column_count;
  long row, row_count, row_delay_ms;
  char after_rows[32];
  bool numbers_rows, hides_totals, owes_return_value;
  long bad_row, cut_row;
  /* The parts of a batch that have yet to run. */
  char later_parts[256];
  SQLULEN *rows_fetched, array_size, row_bytes, max_rows;
  SQLUSMALLINT *row_status;
  /* The store's statement, and whether it stands on a row that has not been fetched. */
  void *query;
  bool has_row;
  /* What SQLGetData is in the middle of. */
  int reading_column;
  Value reading;
  size_t read_bytes;
  atomic_bool is_cancelled;
} Statement;

#pragma GCC visibility push(hidden)

/* diagnostics.c */
void *enter(SQLHANDLE handle);
SQLRETURN fail(void *handle, const char *state, const char *message);
SQLRETURN warn(void *handle, const char *state, const char *message);
SQLRETURN misbehave(void *handle, const char *fault, atomic_bool *is_cancelled);

/* connection.c */
const char *setting(const Connection *connection, const char *key);
void note(const Connection *connection, const char *format, ...);

/* text.c */
void set_text(Value *value, const char *text);
void append(Value *value, const void *bytes, size_t length);
char *from_wide(const SQLWCHAR *text, SQLLEN units);
Value to_wide(const char *text, size_t length);
SQLRETURN give_text(const char *text, SQLPOINTER target, SQLLEN bytes, SQLSMALLINT *length, int unit);

/* structures.c */
size_t structure_size(SQLSMALLINT c_type);
bool structure_to_text(const Binding *binding, const void *source, char *text);
bool text_to_structure(const Binding *binding, const char *text, void *target);

/* results.c */
Binding new_binding(SQLSMALLINT c_type, SQLPOINTER data, SQLLEN capacity, SQLLEN *indicator);
SQLRETURN deliver(Statement *statement, const Value *value, const Binding *binding);
void drain(Statement *statement);

/* statements.c */
void clear_result(Statement *statement);
Column *add_column(Statement *statement, const char *name, SQLSMALLINT sql_type, SQLULEN size);
SQLRETURN run_statement(Statement *statement);

/* store.c */
SQLRETURN open_store(Connection *connection);
void close_store(Connection *connection);
void close_query(Statement *statement);
char *ask_store(Connection *connection, const char *format, ...);
SQLRETURN tell_store(Connection *connection, const char *words);
SQLRETURN select_from_store(Statement *statement, const char *format, ...);
SQLRETURN run_in_store(Statement *statement);
SQLRETURN next_stored_row(Statement *statement);

/* tables.c */
char *with_stored_types(Statement *statement, const char *create);

#pragma GCC visibility pop
