import { SqlType } from '../../shared/odbc/types';
import { blockFromRows, type RowBlock } from '../../shared/rows/block';
import type { Cell } from '../../shared/rows/column';
import type { Parameter, ParameterType } from '../host/session';
import { encodeParameterColumn, type ParameterEncoding } from './buffers/parameter-column';
import { PARAM_INPUT } from './constants';
import type { StatementHandle } from './handles/statement';

/** Binds the rows from `first` up to, not including, `last`; more than one make a parameter array. */
export function bindRows(
  statement: StatementHandle,
  rows: RowBlock,
  range: [first: number, last: number],
  types: ParameterType[],
  encoding: ParameterEncoding,
): void {
  const columns = types.map((type, index) => encodeParameterColumn(rows, index, range, type, encoding));
  columns.forEach(({ cType, sqlType, size, decimalDigits, values, slotBytes, indicators }, index) => {
    statement.call(
      'SQLBindParameter',
      index + 1,
      PARAM_INPUT,
      cType,
      sqlType,
      size,
      decimalDigits,
      values,
      slotBytes,
      indicators,
    );
  });
  statement.retained.set('parameters', columns);
}

function typed(parameter: Parameter): ParameterType & { value: Cell } {
  if (parameter instanceof Uint8Array) return { sqlType: SqlType.VARBINARY, value: parameter };
  if (parameter === null || typeof parameter === 'string')
    return { sqlType: SqlType.VARCHAR, value: parameter };
  return parameter;
}

export function bindParameters(
  statement: StatementHandle,
  parameters: Parameter[],
  encoding: ParameterEncoding,
): void {
  const types = parameters.map(typed);
  bindRows(
    statement,
    blockFromRows([types.map(({ value }) => value)], types.length),
    [0, 1],
    types,
    encoding,
  );
}
