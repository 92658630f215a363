import { blockFromRows, readRows } from '../../../shared/values/block';
import { columnsNamed } from '../../../shared/values/column-matching';
import { columnType } from '../../../shared/values/column-type';
import { fromHex } from '../../../shared/values/hex';
import type { Rows } from '../../../shared/values/rows';
import type { TableDescription } from '../../../shared/values/table';
import { SqlType, type ValueKind } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';

/** A file's rows as an existing table wants them: `1,5` stays `1,5` in a text column. */
export function fileRowsFor(table: TableDescription, source: Rows): Rows {
  const namesOf = (wanted: ValueKind): string[] =>
    source.columns
      .map(({ name }) => name)
      .filter((name) => columnsNamed(table.columns, name)[0]?.kind === wanted);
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
    (at) => columns[at]!.kind !== 'binary' && binaryNames.includes(columns[at]!.name),
  );
  if (spelled.length === 0) return source;
  return {
    columns: columns.map((column, at) =>
      spelled.includes(at) ? { ...column, ...columnType(SqlType.LONGVARBINARY) } : column,
    ),
    describePlace: source.describePlace,
    async *blocks() {
      for await (const block of source.blocks()) {
        const { places = [], faults = new Map<number, string>() } = block.trace ?? {};
        const rows = readRows(block, columns).map((row, index) => {
          const decoded = row.map((cell, at) =>
            typeof cell === 'string' && spelled.includes(at) ? fromHex(cell) : cell,
          );
          const bad = spelled.find((at) => row[at] !== null && decoded[at] === null);
          if (bad !== undefined && !faults.has(index))
            faults.set(
              index,
              `Column ${excerpt(columns[bad]!.name)} is binary, and ${excerpt(row[bad] as string)} is not hex.`,
            );
          return faults.has(index) ? row : decoded;
        });
        yield { ...blockFromRows(rows, columns.length), trace: { places, faults } };
      }
    },
  };
}
