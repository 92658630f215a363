// The SQLite driver with one fault: like a driver that goes through a code page, it stores L for Ł and reports success.
// It is linked against the real driver, in which the driver manager finds every other function.
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

typedef short (*Prepare)(void *statement, char *sql, int length);

short SQLPrepare(void *statement, char *sql, int length) {
  Prepare real = (Prepare)dlsym(dlopen(REAL_DRIVER, RTLD_NOW), "SQLPrepare");
  char changed[1000];
  if (length < 0) length = strlen(sql);
  if (length > 900 || strncmp(sql, "INSERT", 6) != 0) return real(statement, sql, length);
  // The statement ends in "?)".
  return real(statement, changed, sprintf(changed, "%.*sreplace(?, char(321), 'L'))", length - 2, sql));
}
