import { WorkbenchError } from '../../../shared/base/errors';
import { isEqual } from '../../../shared/contract/compare/report';
import { dialectOfRows, dialects } from '../../../shared/dialects';
import { SchemaPlan } from '../../../shared/schema/generate/schema-plan';
import { scriptText } from '../../../shared/schema/generate/script';
import { soleTable } from '../../../shared/sql/analysis/named-tables';
import { comment, qualifiedName, type SqlStyle } from '../../../shared/sql/names';
import { tableKey } from '../../../shared/values/table';
import type { Output } from '../../base/files/output';
import { SpillFile } from '../../base/spill/spill-file';
import type { ComparedTable, TablePair } from './compare-table';
import { TableFix } from './table-fix';

/** Writes the SQL that makes the right side equal the left. It is given the tables with parents first. */
export class FixScript {
  /** A parent's rows can go only when no child refers to them any more. Each table has its pieces in the file. */
  private readonly lastly: [start: number, length: number][][] = [];
  private readonly spill = new SpillFile();
  private readonly parents: Set<string>;
  private hasStarted = false;
  private hasMisfit = false;

  constructor(
    private readonly output: Output,
    private readonly style: SqlStyle,
    pairs: readonly TablePair[],
    private readonly onNotice: (message: string) => void,
  ) {
    const keys = pairs.flatMap(({ right }) => right?.description?.foreignKeys ?? []);
    this.parents = new Set(keys.map(({ references }) => tableKey(references)));
    for (const pair of pairs) if (pair.right) this.nameOf(pair);
  }

  async add(table: ComparedTable): Promise<void> {
    const { pair, report } = table;
    if (isEqual(report)) return;
    if (!pair.left)
      return this.putOff([
        `${comment(`${report.table} is only on the right.`)}\nDROP TABLE ${this.nameOf(pair)};\n`,
      ]);
    await this.write([`${comment(report.table)}\n`]);
    for (const note of report.loneColumns) {
      await this.write([`${comment(note)}\n`]);
      this.onNotice(`${report.table}: ${note} The script neither adds nor drops a column.`);
    }
    if (!pair.right) return this.write(this.creation(table));

    const fix = new TableFix(table, this.nameOf(pair), this.style, this.misfit);
    const { description } = pair.right;
    const isParent =
      !fix.replacesAll && description !== undefined && this.parents.has(tableKey(description.table));
    if (isParent) {
      // A row may come to refer to a new one of its own table.
      for (const part of [fix.inserts(), fix.updates()]) await this.write(part);
      await this.putOff(fix.deletes());
    } else for (const part of [fix.deletes(), fix.updates(), fix.inserts()]) await this.write(part);
    await this.write(['\n']);
  }

  async end(): Promise<void> {
    for (const [start, length] of this.lastly.reverse().flat())
      await this.write([this.spill.read(start, length)]);
    const { dataFrame } = dialects[this.style.dialect].write;
    if (!this.hasStarted) await this.output.write(`${comment('The two sides are equal.')}\n`);
    else if (dataFrame) await this.output.write(`${dataFrame.closing};\n`);
  }

  close(): Promise<void> {
    return this.spill.close();
  }

  private readonly misfit = (message: string): void => {
    if (!this.hasMisfit) this.onNotice(`The script cannot make the sides equal. ${message}`);
    this.hasMisfit = true;
  };

  private creation({ pair, leftRows }: ComparedTable): AsyncIterable<string> {
    const description = { ...pair.left!.description!, columns: leftRows.columns };
    const options = {
      kind: 'create-data',
      dialect: this.style.dialect,
      qualify: false,
      rowsPerStatement: 1,
    } as const;
    const schema = new SchemaPlan(
      [{ description, blocks: () => leftRows.blocks() }],
      { dialect: dialectOfRows(leftRows) },
      options,
      this.style,
    );
    return withoutFrame(scriptText(schema, { onMisfit: this.misfit }), this.style);
  }

  private nameOf({ right }: TablePair): string {
    const { style } = this;
    if (right!.description) return qualifiedName(right!.description.table, style);
    const written = soleTable(right!.sql!, style.dialect);
    if (written !== undefined) return written;
    throw new WorkbenchError(
      'data',
      'For a script, the query on the right must read one table, and keep the names of its columns.',
    );
  }

  private async write(pieces: AsyncIterable<string> | (string | Uint8Array)[]): Promise<void> {
    const { dataFrame } = dialects[this.style.dialect].write;
    if (!this.hasStarted && dataFrame) await this.output.write(`${dataFrame.opening};\n\n`);
    this.hasStarted = true;
    for await (const piece of pieces) if (piece.length > 0) await this.output.write(piece);
  }

  private async putOff(pieces: AsyncIterable<string> | string[]): Promise<void> {
    this.lastly.push([]);
    for await (const piece of pieces) {
      const bytes = Buffer.from(piece);
      this.lastly.at(-1)!.push([await this.spill.append([bytes]), bytes.length]);
    }
  }
}

/** The whole script already stands between these statements. */
async function* withoutFrame(pieces: AsyncIterable<string>, { dialect }: SqlStyle): AsyncGenerator<string> {
  const frame = Object.values(dialects[dialect].write.dataFrame ?? {});
  for await (const piece of pieces) if (!frame.some((statement) => piece.startsWith(statement))) yield piece;
}
