/* A driver's set-up routine. It writes the registry itself, as Wine's installer library does so only in part. */
#include <windows.h>
#include <odbcinst.h>
#include <wchar.h>

static void write_value(const WCHAR *key, const WCHAR *name, const WCHAR *value) {
  WCHAR path[512] = L"SOFTWARE\\ODBC\\ODBC.INI\\";
  RegSetKeyValueW(HKEY_CURRENT_USER, wcscat(path, key), name, REG_SZ, value, (wcslen(value) + 1) * 2);
}

BOOL INSTAPI ConfigDSNW(HWND window, WORD request, const WCHAR *driver, const WCHAR *attributes) {
  const WCHAR *name = L"Named in form";
  for (const WCHAR *pair = attributes; *pair; pair += wcslen(pair) + 1) {
    if (!wcsncmp(pair, L"DSN=", 4)) name = pair + 4;
    if (wcsncmp(pair, L"Refuse=", 7)) continue;
    SQLPostInstallerErrorW(ODBC_ERROR_INVALID_KEYWORD_VALUE, pair + 7);
    return FALSE;
  }
  write_value(L"ODBC Data Sources", name, driver);
  write_value(name, L"SetUpIn", sizeof(void *) == 4 ? L"32" : L"64");
  if (IsWindow(window)) write_value(name, L"Statement", L"rows 7");
  return TRUE;
}
