/* Listing and logging in. All other ODBC functions are forwarded to the test driver by the linker. */
#include <windows.h>
#include <sql.h>
#include <sqlext.h>
#include <wchar.h>

#define TEXT_UNITS 2048
#define DRIVERS L"SOFTWARE\\ODBC\\ODBCINST.INI\\"
#define SOURCES L"SOFTWARE\\ODBC\\ODBC.INI\\"

static HKEY open_key(HKEY root, const WCHAR *parent, const WCHAR *name) {
  WCHAR path[TEXT_UNITS];
  HKEY key;
  return RegOpenKeyW(root, wcscat(wcscpy(path, parent), name), &key) ? NULL : key;
}

static BOOL value_at(HKEY key, DWORD index, WCHAR *name, WCHAR *value) {
  DWORD units = TEXT_UNITS, bytes = TEXT_UNITS;
  return key && !RegEnumValueW(key, index, name, &units, NULL, NULL, (BYTE *)value, &bytes);
}

SQLRETURN SQL_API SQLDriversW(SQLHENV environment, SQLUSMALLINT direction, SQLWCHAR *name, SQLSMALLINT name_units,
                              SQLSMALLINT *name_length, SQLWCHAR *details, SQLSMALLINT units, SQLSMALLINT *length) {
  static DWORD index;
  WCHAR installed[TEXT_UNITS];
  if (direction != SQL_FETCH_NEXT) index = 0;
  if (!value_at(open_key(HKEY_LOCAL_MACHINE, DRIVERS, L"ODBC Drivers"), index++, name, installed)) return SQL_NO_DATA;
  wcscpy(details, L"APILevel=1");
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLDataSourcesW(SQLHENV environment, SQLUSMALLINT direction, SQLWCHAR *name, SQLSMALLINT name_units,
                                  SQLSMALLINT *name_length, SQLWCHAR *driver, SQLSMALLINT units, SQLSMALLINT *length) {
  static DWORD index;
  static HKEY list;
  if (direction != SQL_FETCH_NEXT) {
    HKEY root = direction == SQL_FETCH_FIRST_USER ? HKEY_CURRENT_USER : HKEY_LOCAL_MACHINE;
    list = open_key(root, SOURCES, L"ODBC Data Sources");
    index = 0;
  }
  return value_at(list, index++, name, driver) ? SQL_SUCCESS : SQL_NO_DATA;
}

/* Adds a DSN's values to the settings. False if no driver of this width stands behind them. */
static BOOL resolve(WCHAR *settings) {
  WCHAR name[TEXT_UNITS], value[TEXT_UNITS];
  if (swscanf(settings, L"Driver=%255l[^;]", name) == 1) return !!open_key(HKEY_LOCAL_MACHINE, DRIVERS, name);
  if (swscanf(settings, L"DSN=%255l[^;]", name) != 1) return FALSE;
  HKEY root = open_key(HKEY_CURRENT_USER, SOURCES, name) ? HKEY_CURRENT_USER : HKEY_LOCAL_MACHINE;
  HKEY key = open_key(root, SOURCES, name);
  DWORD bytes = sizeof value;
  if (RegGetValueW(root, SOURCES L"ODBC Data Sources", name, RRF_RT_REG_SZ, NULL, value, &bytes)) return FALSE;
  if (!open_key(HKEY_LOCAL_MACHINE, DRIVERS, value)) return FALSE;
  for (DWORD index = 0; value_at(key, index, name, value); index++)
    wcscat(wcscat(wcscat(wcscat(settings, L";"), name), L"="), value);
  return TRUE;
}

SQLRETURN SQL_API SQLDriverConnectW(SQLHDBC handle, SQLHWND window, SQLWCHAR *text, SQLSMALLINT units,
                                    SQLWCHAR *completed, SQLSMALLINT capacity, SQLSMALLINT *length,
                                    SQLUSMALLINT completion) {
  static WCHAR settings[0x10000];
  lstrcpynW(settings, text, units == SQL_NTS ? 0x8000 : units + 1);
  BOOL is_known = resolve(settings), may_prompt = completion != SQL_DRIVER_NOPROMPT && IsWindow(window);
  if (may_prompt && wcsstr(settings, L"SignOn=cancel")) return SQL_NO_DATA;
  BOOL lacks_password = wcsstr(settings, L"SignOn=") && !wcsstr(settings, L"PWD=");
  if (!is_known || (lacks_password && !may_prompt)) wcscat(settings, L";Connect=error");
  else if (lacks_password) wcscat(settings, L";PWD=typed-in-dialog");
  __auto_type connect = (typeof(&SQLDriverConnectW))GetProcAddress(LoadLibraryA("testodbc.dll"), "SQLDriverConnectW");
  return connect(handle, NULL, settings, SQL_NTS, completed, capacity, length, SQL_DRIVER_NOPROMPT);
}
