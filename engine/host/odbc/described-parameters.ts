// For a driver that hands parameters to their columns unconverted: it stores the text "10" in an integer column as 0.
import { WorkbenchError } from '../../../shared/base/errors';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { isTemporal } from '../../../shared/values/column-type';
import { SqlType, valueKind, type ValueKind } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';
import type { ParameterType } from '../../base/wire/session';
import type { StatementHandle } from './handles/statement';
import { isWideType } from './recodings';

/** Such a driver takes any other text for 0. */
const NUMBER_SHAPES: Partial<Record<ValueKind, RegExp>> = {
  decimal: /^\s*[+-]?(\d{1,40}(\.\d*)?|\.\d+)(e[+-]?\d)?\s*$/i,
  float: /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i,
};

export const needsDescribing = (quirks: Quirks): boolean => quirks.skipsConversions || quirks.widensBytes;

function asItsColumn(given: ParameterType, described: number | undefined, quirks: Quirks): ParameterType {
  const [from, to] = [valueKind(given.sqlType), valueKind(described ?? given.sqlType)];
  const sqlType = described ?? given.sqlType;
  if (from === 'text' && isWideType(sqlType)) return { sqlType };
  if (!quirks.skipsConversions || from === 'binary') return given;
  // Declared as an integer, a value of more than 32 bits would wrap around.
  if (to === 'integer' || to === 'decimal') return { sqlType: SqlType.NUMERIC };
  if (to === 'float') return { sqlType: SqlType.DOUBLE };
  if (isTemporal(to)) return isTemporal(from) ? given : { sqlType };
  return from === 'integer' ? { sqlType: SqlType.NUMERIC } : given;
}

/** The types to bind a prepared statement's parameters with, so that each arrives as its column reads it. */
export function describedTypes(
  statement: StatementHandle,
  types: ParameterType[],
  quirks: Quirks,
): ParameterType[] {
  return types.map((type, index) => asItsColumn(type, statement.parameterType(index + 1), quirks));
}

export function refuseMisreadNumber(text: string, kind: ValueKind, mark: number): void {
  if (NUMBER_SHAPES[kind]?.test(text) === false)
    throw new WorkbenchError('data', `Value ${mark}, ${excerpt(text)}, is no number that the driver reads.`);
}
