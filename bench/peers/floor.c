/* The floor: fetches a result as text, in blocks, and writes nothing but the number of rows.
   Usage: floor CONNECTION SQL. It ignores truncation, as no real exporter may. */
#include <sql.h>
#include <sqlext.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK_ROWS = 2048, SLOT_BYTES = 64 };

static void check(SQLRETURN code, const char *step) {
  if (SQL_SUCCEEDED(code)) return;
  fprintf(stderr, "floor: %s returned %d\n", step, code);
  exit(1);
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  SQLHANDLE environment, connection, statement;
  check(SQLAllocHandle(SQL_HANDLE_ENV, NULL, &environment), "SQLAllocHandle");
  SQLSetEnvAttr(environment, SQL_ATTR_ODBC_VERSION, (SQLPOINTER)SQL_OV_ODBC3, 0);
  check(SQLAllocHandle(SQL_HANDLE_DBC, environment, &connection), "SQLAllocHandle");
  check(SQLDriverConnect(connection, NULL, (SQLCHAR *)argv[1], SQL_NTS, NULL, 0, NULL, SQL_DRIVER_NOPROMPT),
        "SQLDriverConnect");
  check(SQLAllocHandle(SQL_HANDLE_STMT, connection, &statement), "SQLAllocHandle");
  check(SQLExecDirect(statement, (SQLCHAR *)argv[2], SQL_NTS), "SQLExecDirect");

  SQLULEN fetched = 0, total = 0;
  SQLSMALLINT columns = 0;
  SQLSetStmtAttr(statement, SQL_ATTR_ROW_ARRAY_SIZE, (SQLPOINTER)BLOCK_ROWS, 0);
  SQLSetStmtAttr(statement, SQL_ATTR_ROWS_FETCHED_PTR, &fetched, 0);
  SQLNumResultCols(statement, &columns);
  for (SQLSMALLINT column = 1; column <= columns; column++) {
    check(SQLBindCol(statement, column, SQL_C_CHAR, malloc(BLOCK_ROWS * SLOT_BYTES), SLOT_BYTES,
                     malloc(BLOCK_ROWS * sizeof(SQLLEN))),
          "SQLBindCol");
  }
  for (SQLRETURN code; (code = SQLFetch(statement)) != SQL_NO_DATA; total += fetched) check(code, "SQLFetch");
  printf("%lu\n", (unsigned long)total);
  return 0;
}
