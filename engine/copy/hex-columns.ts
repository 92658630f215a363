import type { TableDescription } from '../../shared/catalog/table';
import { excerpt, valueError } from '../../shared/formats/value-error';
import { SqlType } from '../../shared/odbc/types';
import { blockFromRows, readRows } from '../../shared/rows/block';
import { fromHex } from '../../shared/rows/hex';
import type { RowSource } from '../../shared/rows/row-source';
import { columnType } from '../../shared/type-names/column-type';

/** A text file spells bytes as hex, as our exports do. This decodes the columns that go into binary ones. */
export function withHexDecoded(source: RowSource, table: TableDescription): RowSource {
  const binaryNames = table.columns
    .filter(({ kind }) => kind === 'binary')
    .map(({ name }) => name.toLowerCase());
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
