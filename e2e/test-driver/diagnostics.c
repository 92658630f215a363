/* Diagnostic records, and the faults that the driver commits on request. */
#include "driver.h"

#define LONG_MESSAGE_LENGTH 10000

/* Every call starts by clearing its handle's records. */
void *enter(SQLHANDLE pointer) {
  Handle *handle = pointer;
  while (handle->diagnostic_count > 0) free(handle->diagnostics[--handle->diagnostic_count].message);
  return handle;
}

SQLRETURN warn(void *pointer, const char *state, const char *message) {
  Handle *handle = pointer;
  if (handle->diagnostic_count < MAX_DIAGNOSTICS) {
    int index = handle->diagnostic_count++;
    handle->diagnostics[index] = (Diagnostic){"", 101 + index, strdup(message)};
    memcpy(handle->diagnostics[index].state, state, 5);
  }
  return SQL_SUCCESS_WITH_INFO;
}

SQLRETURN fail(void *handle, const char *state, const char *message) {
  warn(handle, state, message);
  return SQL_ERROR;
}

static void add_three_records(void *handle, const char *first_state) {
  char message[LONG_MESSAGE_LENGTH + 1];
  memset(message, 'x', LONG_MESSAGE_LENGTH);
  strcpy(message + LONG_MESSAGE_LENGTH - 3, "END");
  warn(handle, first_state, "First record");
  warn(handle, "01000", message);
  warn(handle, "01000", "Third record: æ😀漢");
}

/* Printed, so that a test can wait until the driver is stuck. */
static void announce(const char *text) {
  puts(text);
  fflush(stdout);
}

/* Any other word, or none, is a plain success. */
SQLRETURN misbehave(void *handle, const char *fault, atomic_bool *is_cancelled) {
  if (!strcmp(fault, "error")) return fail(handle, "HY000", "Failed on request");
  if (!strcmp(fault, "print")) return warn(handle, "01000", "Printed on request");
  if (!strcmp(fault, "error-as-warning")) return warn(handle, "22012", "Divide by zero error encountered");
  if (!strcmp(fault, "errors")) {
    add_three_records(handle, "42000");
    return SQL_ERROR;
  }
  if (!strcmp(fault, "warnings")) {
    add_three_records(handle, "01000");
    return SQL_SUCCESS_WITH_INFO;
  }
  if (!strcmp(fault, "crash")) crash();
  if (!strcmp(fault, "wait") && is_cancelled) {
    announce("waiting");
    while (!atomic_exchange(is_cancelled, false)) sleep_ms(1);
    return fail(handle, "HY008", "Operation canceled");
  }
  if (!strcmp(fault, "hang")) {
    announce("hanging");
    for (;;) sleep_ms(1000);
  }
  return SQL_SUCCESS;
}

SQLRETURN SQLGetDiagRecW(SQLSMALLINT type, SQLHANDLE pointer, SQLSMALLINT number, SQLWCHAR *state,
                         SQLINTEGER *native, SQLWCHAR *message, SQLSMALLINT units, SQLSMALLINT *length) {
  Handle *handle = pointer;
  if (number > handle->diagnostic_count) return SQL_NO_DATA;
  Diagnostic *record = &handle->diagnostics[number - 1];
  give_text(record->state, state, 12, NULL, 2);
  if (native) *native = record->native;
  return give_text(record->message, message, units * 2, length, 2);
}

SQLRETURN SQLGetDiagFieldW(SQLSMALLINT type, SQLHANDLE pointer, SQLSMALLINT number, SQLSMALLINT field,
                           SQLPOINTER target, SQLSMALLINT bytes, SQLSMALLINT *length) {
  if (field != SQL_DIAG_NUMBER) return SQL_ERROR;
  *(SQLINTEGER *)target = ((Handle *)pointer)->diagnostic_count;
  return SQL_SUCCESS;
}
