/* Values, and text between UTF-8 and UTF-16. */
#include "driver.h"

void append(Value *value, const void *bytes, size_t length) {
  value->data = realloc(value->data, value->length + length + 1);
  memcpy(value->data + value->length, bytes, length);
  value->data[value->length += length] = 0;
}

void set_text(Value *value, const char *text) {
  free(value->data);
  *value = (Value){0};
  if (text) append(value, text, strlen(text));
}

char *from_wide(const SQLWCHAR *text, SQLLEN units) {
  if (units == SQL_NTS)
    for (units = 0; text[units];) units++;
  char *result = malloc(units * 3 + 1), *end = result;
  for (SQLLEN at = 0; at < units; at++) {
    unsigned code = text[at];
    if ((code & 0xfc00) == 0xd800 && at + 1 < units)
      code = 0x10000 + ((code & 0x3ff) << 10) + (text[++at] & 0x3ff);
    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *end++ = "\x00\xc0\xe0\xf0"[following] | code >> (6 * following);
    while (following--) *end++ = 0x80 | (code >> (6 * following) & 0x3f);
  }
  *end = 0;
  return result;
}

Value to_wide(const char *text, size_t length) {
  SQLWCHAR *result = malloc(length * 4 + 2), *end = result;
  for (size_t at = 0; at < length;) {
    unsigned code = (unsigned char)text[at++];
    int following = (code >= 0xc0) + (code >= 0xe0) + (code >= 0xf0);
    if (following) code &= 0x3f >> following;
    while (following-- && at < length) code = code << 6 | (text[at++] & 0x3f);
    if (code >= 0x10000) *end++ = 0xd800 | (code - 0x10000) >> 10;
    *end++ = code >= 0x10000 ? 0xdc00 | (code & 0x3ff) : code;
  }
  *end = 0;
  return (Value){(char *)result, (end - result) * 2};
}

/* `unit` is 1 where the function counts its length in bytes, and 2 where in characters. */
SQLRETURN give_text(const char *text, SQLPOINTER target, SQLLEN bytes, SQLSMALLINT *length, int unit) {
  Value wide = to_wide(text, strlen(text));
  bool fits = (SQLLEN)wide.length + 2 <= bytes;
  if (length) *length = wide.length / unit;
  if (target && bytes >= 2) {
    size_t copied = fits ? wide.length : (size_t)(bytes - 2) & ~1;
    memcpy(target, wide.data, copied);
    memset((char *)target + copied, 0, 2);
  }
  free(wide.data);
  return fits || !target ? SQL_SUCCESS : SQL_SUCCESS_WITH_INFO;
}
