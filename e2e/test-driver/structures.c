/* ODBC's C structures to and from text, through the system's own headers. */
#include "driver.h"
#include <ctype.h>

/* A numeric's 128 bits, lowest byte first. 32-bit compilers have no integer of that size. */
typedef struct {
  SQLCHAR bytes[SQL_MAX_NUMERIC_LEN];
} Magnitude;

static bool is_zero(const Magnitude *magnitude) {
  return !memcmp(magnitude, &(Magnitude){{0}}, sizeof *magnitude);
}

static void push_digit(Magnitude *magnitude, unsigned carry) {
  for (int at = 0; at < SQL_MAX_NUMERIC_LEN; at++, carry >>= 8)
    magnitude->bytes[at] = carry += magnitude->bytes[at] * 10;
}

static int pop_digit(Magnitude *magnitude) {
  int rest = 0;
  for (int at = SQL_MAX_NUMERIC_LEN; at--; rest %= 10) {
    rest = rest << 8 | magnitude->bytes[at];
    magnitude->bytes[at] = rest / 10;
  }
  return rest;
}

static bool is_interval(SQLSMALLINT c_type) {
  return c_type >= SQL_C_INTERVAL_YEAR && c_type <= SQL_C_INTERVAL_MINUTE_TO_SECOND;
}

#define INTEGER_TYPES(X)                                                                           \
  X(SQL_C_BIT, SQLCHAR) X(SQL_C_TINYINT, SQLSCHAR) X(SQL_C_STINYINT, SQLSCHAR)                     \
  X(SQL_C_UTINYINT, SQLCHAR) X(SQL_C_SHORT, SQLSMALLINT) X(SQL_C_SSHORT, SQLSMALLINT)              \
  X(SQL_C_USHORT, SQLUSMALLINT) X(SQL_C_LONG, SQLINTEGER) X(SQL_C_SLONG, SQLINTEGER)               \
  X(SQL_C_ULONG, SQLUINTEGER) X(SQL_C_SBIGINT, SQLBIGINT)

/* 0 for text and bytes. */
size_t structure_size(SQLSMALLINT c_type) {
  switch (c_type) {
#define SIZE(code, type) case code: return sizeof(type);
    INTEGER_TYPES(SIZE)
    SIZE(SQL_C_UBIGINT, SQLUBIGINT) SIZE(SQL_C_FLOAT, SQLREAL) SIZE(SQL_C_DOUBLE, SQLDOUBLE)
    SIZE(SQL_C_NUMERIC, SQL_NUMERIC_STRUCT) SIZE(SQL_C_GUID, SQLGUID)
    SIZE(SQL_C_TYPE_DATE, SQL_DATE_STRUCT) SIZE(SQL_C_TYPE_TIME, SQL_TIME_STRUCT)
    SIZE(SQL_C_TYPE_TIMESTAMP, SQL_TIMESTAMP_STRUCT)
    default: return is_interval(c_type) ? sizeof(SQL_INTERVAL_STRUCT) : 0;
  }
}

/* As ODBC prescribes, the scale is the descriptor's and not the structure's. */
static bool numeric_to_text(const Binding *binding, const SQL_NUMERIC_STRUCT *number, char *text) {
  Magnitude magnitude;
  memcpy(&magnitude, number->val, sizeof magnitude);
  char digits[64];
  int count = 0;
  while (!is_zero(&magnitude)) digits[count++] = '0' + pop_digit(&magnitude);
  if (count > binding->precision) return false;
  while (count <= binding->scale) digits[count++] = '0';
  if (!number->sign) *text++ = '-';
  while (count--) {
    *text++ = digits[count];
    if (count > 0 && count == binding->scale) *text++ = '.';
  }
  *text = 0;
  return true;
}

static Magnitude scaled_digits(const char *text, int scale) {
  Magnitude magnitude = {{0}};
  while (isdigit(*text)) push_digit(&magnitude, *text++ - '0');
  if (*text == '.') text++;
  while (scale-- > 0) push_digit(&magnitude, isdigit(*text) ? *text++ - '0' : 0);
  return magnitude;
}

static SQLUINTEGER fraction_of(const char *text, int scale) {
  SQLUINTEGER fraction;
  memcpy(&fraction, scaled_digits(text, scale).bytes, sizeof fraction);
  return fraction;
}

/* Gives the fields that an interval type has, and what is written before each but the first. */
static const char *interval_fields(SQL_INTERVAL_STRUCT *interval, SQLUINTEGER **fields) {
  static const char *const names[] = {"y", "o", "d", "h", "m", "s", "yo", "dh", "dhm", "dhms", "hm", "hms", "ms"};
  static char separators[5];
  SQL_YEAR_MONTH_STRUCT *months = &interval->intval.year_month;
  SQL_DAY_SECOND_STRUCT *days = &interval->intval.day_second;
  SQLUINTEGER *all[] = {&months->year, &months->month, &days->day, &days->hour, &days->minute, &days->second};
  const char *order = "yodhms", *name = names[interval->interval_type - SQL_IS_YEAR];
  memset(separators, 0, sizeof separators);
  for (int at = 0; name[at]; at++) {
    int index = strchr(order, name[at]) - order;
    fields[at] = all[index];
    separators[at] = "?-? ::"[index];
  }
  return separators;
}

static bool interval_to_text(const Binding *binding, SQL_INTERVAL_STRUCT interval, char *text) {
  if ((int)interval.interval_type != binding->c_type - 100) return false;
  SQLUINTEGER *fields[4], fraction = interval.intval.day_second.fraction;
  const char *separators = interval_fields(&interval, fields);
  if (interval.interval_sign) *text++ = '-';
  int leading_digits = sprintf(text, "%u", (unsigned)*fields[0]);
  text += leading_digits;
  for (int at = 1; separators[at]; at++) text += sprintf(text, "%c%02u", separators[at], (unsigned)*fields[at]);
  if (fraction) sprintf(text, ".%0*u", binding->precision, (unsigned)fraction);
  return leading_digits <= binding->leading_precision;
}

static bool text_to_interval(const Binding *binding, const char *text, SQL_INTERVAL_STRUCT *interval) {
  *interval = (SQL_INTERVAL_STRUCT){.interval_type = binding->c_type - 100, .interval_sign = *text == '-'};
  SQLUINTEGER *fields[4];
  const char *separators = interval_fields(interval, fields);
  char *rest = (char *)text + interval->interval_sign;
  if ((int)strspn(rest, "0123456789") > binding->leading_precision) return false;
  for (int at = 0; separators[at]; at++) *fields[at] = strtoul(rest + (at > 0 && *rest), &rest, 10);
  if (*rest == '.') interval->intval.day_second.fraction = fraction_of(rest, binding->precision);
  return true;
}

bool structure_to_text(const Binding *binding, const void *source, char *text) {
  const SQLGUID *guid = source;
  const SQL_DATE_STRUCT *date = source;
  const SQL_TIME_STRUCT *time = source;
  const SQL_TIMESTAMP_STRUCT *stamp = source;
  switch (binding->c_type) {
#define PRINT(code, type) case code: return sprintf(text, "%lld", (long long)*(const type *)source);
    INTEGER_TYPES(PRINT)
    case SQL_C_UBIGINT: return sprintf(text, "%llu", (unsigned long long)*(const SQLUBIGINT *)source);
    case SQL_C_FLOAT: return sprintf(text, "%.9g", *(const SQLREAL *)source);
    case SQL_C_DOUBLE: return sprintf(text, "%.17g", *(const SQLDOUBLE *)source);
    case SQL_C_NUMERIC: return numeric_to_text(binding, source, text);
    case SQL_C_GUID:
      text += sprintf(text, "%08X-%04X-%04X", (unsigned)guid->Data1, guid->Data2, guid->Data3);
      for (int at = 0; at < 8; at++) text += sprintf(text, at == 0 || at == 2 ? "-%02X" : "%02X", guid->Data4[at]);
      return true;
    case SQL_C_TYPE_DATE: return sprintf(text, "%04d-%02u-%02u", date->year, date->month, date->day);
    case SQL_C_TYPE_TIME: return sprintf(text, "%02u:%02u:%02u", time->hour, time->minute, time->second);
    case SQL_C_TYPE_TIMESTAMP:
      return sprintf(text, "%04d-%02u-%02u %02u:%02u:%02u.%09u", stamp->year, stamp->month, stamp->day,
                     stamp->hour, stamp->minute, stamp->second, (unsigned)stamp->fraction);
    default: return interval_to_text(binding, *(const SQL_INTERVAL_STRUCT *)source, text);
  }
}

bool text_to_structure(const Binding *binding, const char *text, void *target) {
  SQLGUID *guid = target;
  SQL_DATE_STRUCT *date = target;
  SQL_TIME_STRUCT *time = target;
  SQL_TIMESTAMP_STRUCT *stamp = target;
  char *rest;
  switch (binding->c_type) {
#define PARSE(code, type) case code: *(type *)target = strtoll(text, &rest, 10); return !*rest;
    INTEGER_TYPES(PARSE)
    case SQL_C_UBIGINT: *(SQLUBIGINT *)target = strtoull(text, &rest, 10); return !*rest;
    case SQL_C_FLOAT: *(SQLREAL *)target = strtof(text, &rest); return !*rest;
    case SQL_C_DOUBLE: *(SQLDOUBLE *)target = strtod(text, &rest); return !*rest;
    case SQL_C_NUMERIC: {
      SQL_NUMERIC_STRUCT number = {binding->precision, binding->scale, *text != '-', {0}};
      Magnitude magnitude = scaled_digits(text + !number.sign, binding->scale);
      memcpy(number.val, &magnitude, sizeof magnitude);
      *(SQL_NUMERIC_STRUCT *)target = number;
      return true;
    }
    case SQL_C_GUID:
      guid->Data1 = strtoul(text, NULL, 16);
      if (strlen(text) != 36 || sscanf(text + 9, "%4hx-%4hx", &guid->Data2, &guid->Data3) != 2) return false;
      for (int at = 0; at < 8; at++) sscanf(text + 19 + at * 2 + (at >= 2), "%2hhx", &guid->Data4[at]);
      return true;
    case SQL_C_TYPE_DATE: return sscanf(text, "%hd-%hu-%hu", &date->year, &date->month, &date->day) == 3;
    case SQL_C_TYPE_TIME: return sscanf(text, "%hu:%hu:%hu", &time->hour, &time->minute, &time->second) == 3;
    case SQL_C_TYPE_TIMESTAMP:
      stamp->fraction = strchr(text, '.') ? fraction_of(strchr(text, '.'), 9) : 0;
      return sscanf(text, "%hd-%hu-%hu %hu:%hu:%hu", &stamp->year, &stamp->month, &stamp->day, &stamp->hour,
                    &stamp->minute, &stamp->second) == 6;
    default: return text_to_interval(binding, text, target);
  }
}
