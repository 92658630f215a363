/* All that differs between Unix and Windows. On Windows `long` has 32 bits, so use SQLLEN or size_t for sizes. */
#ifdef _WIN32
#define __USE_MINGW_ANSI_STDIO 1
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#include <windows.h>
#else
#include <dlfcn.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>
#endif
#include <sql.h>
#include <sqlext.h>

#ifdef _WIN32

/* 32-bit ODBC functions are stdcall. This gives that convention to every function that returns SQLRETURN, so no
   definition can forget it. On a variable it means nothing. */
#pragma GCC diagnostic ignored "-Wattributes"
#define SQLRETURN SQLRETURN SQL_API

#ifdef _WIN64
typedef SQLLEN *NumericAttribute;
#else
typedef SQLPOINTER NumericAttribute;
#endif

static inline void *sqlite_function(const char *name) {
  return (void *)GetProcAddress(LoadLibraryA("winsqlite3.dll"), name);
}

static inline void sleep_ms(long milliseconds) {
  Sleep(milliseconds);
}

static inline void crash(void) {
  RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, NULL);
}

#else

typedef SQLLEN *NumericAttribute;

static inline void *sqlite_function(const char *name) {
  return dlsym(dlopen("libsqlite3.so.0", RTLD_NOW), name);
}

static inline void sleep_ms(long milliseconds) {
  usleep(milliseconds * 1000);
}

static inline void crash(void) {
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  signal(SIGSEGV, SIG_DFL);
  raise(SIGSEGV);
}

#endif
