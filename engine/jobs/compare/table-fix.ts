import { WorkbenchError } from '../../../shared/base/errors';
import { dialectOfRows, dialects } from '../../../shared/dialects';
import { counterUpdates } from '../../../shared/schema/generate/data';
import { insertWriter, literalKind } from '../../../shared/schema/generate/insert';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { valueCheck } from '../../../shared/schema/type-names/value-check';
import { columnLiteral } from '../../../shared/sql/literals';
import { comment, quoteName, type SqlStyle } from '../../../shared/sql/names';
import { blockFromRows, readRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { meaningOf } from '../../../shared/values/meaning';
import { tableKey, tableOfColumns, type TableColumn } from '../../../shared/values/table';
import { meant, type Difference } from './compare-rows';
import type { ComparedTable } from './compare-table';

/** The statements that make the rows of one table on the right those of the left. */
export class TableFix {
  private readonly columns: PlannedColumn[];
  /** For each pair of columns, the left value as the right column takes it. */
  private readonly converters: ((cell: Cell) => Cell)[];
  /** Columns that refer to the table's own rows. Set by an UPDATE of their own, they let rows come and go in any order. */
  private readonly links: number[];
  /** Without a key, no WHERE is sure to find one row and no other. */
  readonly replacesAll: boolean;

  /** @param name The right table, as SQL. */
  constructor(
    private readonly table: ComparedTable,
    private readonly name: string,
    private readonly style: SqlStyle,
    private readonly onMisfit: (message: string) => void,
  ) {
    const { comparison, report, pair, rightRows } = table;
    const typed = comparison.leftColumns.map((left, at) => {
      const right = comparison.rightColumns[at]!;
      return left.kind !== right.kind && ![left.kind, right.kind].includes('binary') && right.kind !== 'text';
    });
    this.columns = comparison.rightColumns.map((right, at) => ({
      name: right.name,
      source: typed[at]
        ? right
        : { ...comparison.leftColumns[at]!, autoIncrement: (right as TableColumn).autoIncrement },
      target: { ...right, declaredType: right.declaredType ?? right.typeName },
      notes: [],
    }));
    this.converters = comparison.leftColumns.map((left, at) => {
      const right = comparison.rightColumns[at]!;
      const meaning = meaningOf(left, right, false);
      return (cell) => {
        if (!typed[at] || cell === null) return cell;
        const text = meant(cell, meaning).toString();
        return right.kind === 'instant'
          ? text.replace(/^\d+-\d\d-\d\d$/, '$& 00:00:00').replace(/:\d\d(\.\d+)?$/, '$&+00')
          : text;
      };
    });
    const { description } = pair.right!;
    const linking = (description?.foreignKeys ?? [])
      .filter(({ references }) => tableKey(references) === tableKey(description!.table))
      .flatMap(({ columns }) => columns);
    this.links = comparison.rightColumns.flatMap(({ name, nullable }, at) =>
      report.key.length > 0 && !report.key.includes(at) && nullable && linking.includes(name) ? at : [],
    );
    this.replacesAll = report.key.length === 0 && report.onlyRight > 0;
    if (
      this.replacesAll &&
      (pair.right!.sql !== undefined || comparison.pairs.length < rightRows.columns.length)
    )
      throw new WorkbenchError('data', 'The script needs a key to find the rows that must go. Name one.');
  }

  async *deletes(): AsyncGenerator<string> {
    if (this.replacesAll) {
      yield `${comment('No key tells its rows apart, so all are replaced.')}\nDELETE FROM ${this.name};\n`;
      return;
    }
    const going = (): AsyncIterable<Difference[]> => this.table.comparison.differences((hasLeft) => !hasLeft);
    for await (const differences of this.links.length > 0 ? going() : [])
      yield this.inUtc(
        differences
          .map(({ right }) => this.update(this.linksOf(right!), this.unlinked(right!), right!))
          .join(''),
      );
    for await (const differences of going())
      yield this.inUtc(
        differences.map(({ right }) => `DELETE FROM ${this.name} WHERE ${this.where(right!)};\n`).join(''),
      );
  }

  async *updates(): AsyncGenerator<string> {
    const { dialect } = this.style;
    const checks = this.columns.map(({ source, target }) => valueCheck(source, target, dialect));
    for await (const differences of this.table.comparison.differences(
      (hasLeft, hasRight) => hasLeft && hasRight,
    )) {
      let script = '';
      for (const { left, right, changed } of differences) {
        const [written, cells] = [changed.filter((at) => this.isWritten(at)), this.converted(left!)];
        for (const at of written) {
          const why = checks[at]!(cells[at]!);
          if (!why) continue;
          const { name, target } = this.columns[at]!;
          const misfit = `Column ${name}: a value ${why}, so ${target.declaredType} cannot hold it exactly.`;
          script += `${comment(misfit)}\n`;
          this.onMisfit(misfit);
        }
        script += this.update(written, cells, right!);
      }
      yield this.inUtc(script);
    }
  }

  async *inserts(): AsyncGenerator<string> {
    const { name, style, table } = this;
    if (table.report.onlyLeft === 0 && !this.replacesAll) return;
    const written = [...this.columns.keys()].filter((at) => this.isWritten(at));
    const plan: TablePlan = {
      description: table.pair.right!.description ?? tableOfColumns('', []),
      from: dialectOfRows(table.leftRows),
      to: style,
      isVerbatim: false,
      columns: written.map((at) => this.columns[at]!),
    };

    const { counterOverride, counterSwitch } = plan.columns.some(({ source }) => source.autoIncrement)
      ? dialects[style.dialect].write
      : {};
    const write = insertWriter(plan, name, { override: counterOverride, onMisfit: this.onMisfit });
    if (counterSwitch) yield `${counterSwitch(name, true)};\n`;
    for await (const rows of this.newRows())
      yield write(
        blockFromRows(
          rows.map((cells) => this.unlinked(cells).filter((_, at) => this.isWritten(at))),
          written.length,
        ),
      );
    if (counterSwitch) yield `${counterSwitch(name, false)};\n`;
    for await (const rows of this.links.length > 0 ? this.newRows() : [])
      yield this.inUtc(rows.map((cells) => this.update(this.linksOf(cells), cells, cells)).join(''));
    for (const sql of counterUpdates(plan, name)) yield `${sql};\n`;
  }

  private async *newRows(): AsyncGenerator<Cell[][]> {
    const { comparison, leftRows } = this.table;
    if (this.replacesAll) {
      for await (const block of leftRows.blocks())
        yield readRows(block, leftRows.columns).map((row) =>
          this.converted(comparison.pairs.map(({ left }) => row[left]!)),
        );
    } else {
      for await (const differences of comparison.differences((_, hasRight) => !hasRight))
        yield differences.map(({ left }) => this.converted(left!));
    }
  }

  private converted(left: Cell[]): Cell[] {
    return left.map((cell, at) => this.converters[at]!(cell));
  }

  private linksOf(cells: Cell[]): number[] {
    return this.links.filter((at) => cells[at] !== null);
  }

  private unlinked(cells: Cell[]): Cell[] {
    return cells.map((cell, at) => (this.links.includes(at) ? null : cell));
  }

  /** Gives the columns at these places the values of `cells`, in the row that has the key of `row`. */
  private update(places: number[], cells: Cell[], row: Cell[]): string {
    if (places.length === 0) return '';
    const { dialect } = this.style;
    const settings = this.columns.flatMap((column, at) => {
      const name = quoteName(column.name, this.style);
      if (places.includes(at))
        return `${name} = ${columnLiteral(cells[at]!, literalKind(column, dialect), column.target.sqlType, this.style)}`;
      return (this.table.comparison.rightColumns[at] as TableColumn).isStamped ? `${name} = ${name}` : [];
    });
    return `UPDATE ${this.name} SET ${settings.join(', ')} WHERE ${this.where(row)};\n`;
  }

  /** When the clocks go back, one local time stands for two instants. */
  private inUtc(statements: string): string {
    const { utcFrame } = dialects[this.style.dialect].write;
    const isNeeded = utcFrame && statements && this.columns.some(({ target }) => target.kind === 'instant');
    return isNeeded ? `${utcFrame.opening};\n${statements}${utcFrame.closing};\n` : statements;
  }

  private isWritten(at: number): boolean {
    return !(this.table.comparison.rightColumns[at] as TableColumn).isComputed;
  }

  private where(cells: Cell[]): string {
    const { report, comparison, pair } = this.table;
    const { dialect } = this.style;
    const keyNames = report.key.map((at) => comparison.rightColumns[at]!.name);
    const primaryKey = pair.right!.description?.primaryKey ?? [];
    const isUnique = primaryKey.length > 0 && primaryKey.every((name) => keyNames.includes(name));
    return report.key
      .map((at) => {
        const { name, kind, sqlType } = comparison.rightColumns[at]!;
        const [column, value] = [
          quoteName(name, this.style),
          columnLiteral(cells[at]!, kind, sqlType, this.style),
        ];
        if (cells[at] === null) return `${column} IS NULL`;
        const exact = !isUnique && kind === 'text' && dialects[dialect].write.sameText?.(column, value);
        return `${column} = ${value}${exact ? ` AND ${exact}` : ''}`;
      })
      .join(' AND ');
  }
}
