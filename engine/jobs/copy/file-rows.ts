import { blockFromRows, readRows } from '../../../shared/values/block';
import { columnType } from '../../../shared/values/column-type';
import { fromHex } from '../../../shared/values/hex';
import type { Rows } from '../../../shared/values/rows';
import type { TableDescription } from '../../../shared/values/table';
import { SqlType, type ValueKind } from '../../../shared/values/types';
import { excerpt, valueError } from '../../../shared/values/value-error';

/** A file's rows as an existing table wants them: `1,5` stays `1,5` in a text column. */
export function fileRowsFor(table: TableDescription, source: Rows): Rows {
  const namesOf = (wanted: ValueKind): string[] =>
    table.columns.filter(({ kind }) => kind === wanted).map(({ name }) => name.toLowerCase());
  const binaryNames = namesOf('binary');
  return withHexDecoded(
    source.withTextColumns?.([...namesOf('text'), ...binaryNames]) ?? source,
    binaryNames,
  );
}

/** A text file spells bytes as hex, as our exports do. */
function withHexDecoded(source: Rows, binaryNames: string[]): Rows {
  const { columns } = source;
  const spelled = [...columns.keys()].filter(
    (at) => columns[at]!.kind !== 'binary' && binaryNames.includes(columns[at]!.name.toLowerCase()),
  );
  if (spelled.length === 0) return source;
  return {
    columns: columns.map((column, at) =>
      spelled.includes(at) ? { ...column, ...columnType(SqlType.LONGVARBINARY) } : column,
    ),
    async *blocks() {
      let rowNumber = 0;
      for await (const block of source.blocks()) {
        const rows = readRows(block, columns);
        for (const row of rows) {
          rowNumber++;
          for (const at of spelled) {
            const text = row[at];
            if (typeof text !== 'string' || (row[at] = fromHex(text))) continue;
            throw valueError(
              rowNumber,
              columns[at]!,
              `the column is binary, and ${excerpt(text)} is not hex`,
            );
          }
        }
        yield blockFromRows(rows, columns.length);
      }
    },
  };
}
