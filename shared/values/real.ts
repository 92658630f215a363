/** The fewest digits that read back as the same single-precision number. Nine always do. */
export function shortestRealText(value: number): string {
  if (Object.is(value, -0)) return '-0';
  // Up to six digits survive in any normal number, and trailing zeros drop out by themselves.
  let digits = Math.abs(value) < 2 ** -126 ? 1 : 6;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}

export function shortestDoubleText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The usual spelling of the largest single lies just above it, which MySQL finds out of range. This one reads back the same. */
export function withinSingleRange(text: string): string {
  return text.replace(/^(-?3\.402823)5(e\+?38)$/, '$14$2');
}
