// Whether a column of dates, times or instants holds a value.
import type { Dialect } from '../../dialects/dialect';
import type { ColumnType } from '../../values/column-type';
import { parseTemporal } from '../../values/temporal';
import { timeDigits, timestampDigits } from '../../values/value-shapes';

/** Any value that has a date, also beyond the calendar. */
const dated =
  /^(\d{4,}-\d\d-\d\d)(?:([ T])(\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|[+-]\d\d(?::?\d\d){0,2})?)?( BC)?$/;

function fractionMisfit(text: string, { decimalDigits }: ColumnType): string | undefined {
  const digits = /\.(\d*[1-9])/.exec(text)?.[1]?.length ?? 0;
  return digits > decimalDigits ? `has more than ${decimalDigits} digits after the seconds` : undefined;
}

export function clockMisfit(text: string, target: ColumnType, { types }: Dialect): string | undefined {
  const { kind } = target;
  const invalid = `is not a valid ${kind}`;
  const digits = kind === 'time' ? timeDigits(text) : timestampDigits(text);
  if (digits === undefined) {
    const parts = kind === 'time' ? null : dated.exec(text);
    if (parts?.[5] && kind !== 'instant') return 'has an offset from UTC, which would be dropped';
    const isInstant = kind === 'instant' && parseTemporal(text)?.date !== undefined;
    const isOwn = types.isOwnTemporal(text, kind) && (kind === 'time' || parts !== null || !/\d/.test(text));
    if (!isInstant && !isOwn) return invalid;
  }
  if (kind === 'date') return /[ T][\d:.]*[1-9]/.test(text) ? 'has a time of day' : undefined;
  return digits !== undefined && digits <= target.decimalDigits ? undefined : fractionMisfit(text, target);
}
