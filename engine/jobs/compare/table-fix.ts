import { WorkbenchError } from '../../../shared/base/errors';
import { dialectOfRows, dialects } from '../../../shared/dialects';
import { counterUpdates } from '../../../shared/schema/generate/data';
import { insertWriter, literalKind } from '../../../shared/schema/generate/insert';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { valueCheck } from '../../../shared/schema/type-names/value-check';
import { literal } from '../../../shared/sql/literals';
import { comment, quoteName, type SqlStyle } from '../../../shared/sql/names';
import { blockFromRows, readRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { meaningOf } from '../../../shared/values/meaning';
import { tableOfColumns, type TableColumn } from '../../../shared/values/table';
import { meant } from './compare-rows';
import type { ComparedTable } from './compare-table';

/** The statements that make the rows of one table on the right those of the left. */
export class TableFix {
  private readonly columns: PlannedColumn[];
  /** For each pair of columns, the left value as the right column takes it. */
  private readonly converters: ((cell: Cell) => Cell)[];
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
    for await (const differences of this.table.comparison.differences((hasLeft) => !hasLeft))
      yield differences
        .map(({ right }) => `DELETE FROM ${this.name} WHERE ${this.where(right!)};\n`)
        .join('');
  }

  async *updates(): AsyncGenerator<string> {
    const { dialect } = this.style;
    const checks = this.columns.map(({ source, target }) => valueCheck(source, target, dialect));
    for await (const differences of this.table.comparison.differences(
      (hasLeft, hasRight) => hasLeft && hasRight,
    )) {
      let script = '';
      for (const { left, right, changed } of differences) {
        const settings = changed
          .filter((at) => this.isWritten(at))
          .map((at) => {
            const [column, cell] = [this.columns[at]!, this.converters[at]!(left![at]!)];
            const why = checks[at]!(cell);
            if (why) {
              const misfit = `Column ${column.name}: a value ${why}, so ${column.target.declaredType} cannot hold it exactly.`;
              script += `${comment(misfit)}\n`;
              this.onMisfit(misfit);
            }
            return `${quoteName(column.name, this.style)} = ${literal(cell, literalKind(column, dialect), dialect)}`;
          });
        if (settings.length > 0)
          script += `UPDATE ${this.name} SET ${settings.join(', ')} WHERE ${this.where(right!)};\n`;
      }
      yield script;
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
          rows.map((cells) => written.map((at) => this.converters[at]!(cells[at]!))),
          written.length,
        ),
      );
    if (counterSwitch) yield `${counterSwitch(name, false)};\n`;
    for (const sql of counterUpdates(plan, name)) yield `${sql};\n`;
  }

  private async *newRows(): AsyncGenerator<Cell[][]> {
    const { comparison, leftRows } = this.table;
    if (this.replacesAll) {
      for await (const block of leftRows.blocks())
        yield readRows(block, leftRows.columns).map((row) => comparison.pairs.map(({ left }) => row[left]!));
    } else {
      for await (const differences of comparison.differences((_, hasRight) => !hasRight))
        yield differences.map(({ left }) => left!);
    }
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
        const { name, kind } = comparison.rightColumns[at]!;
        const [column, value] = [quoteName(name, this.style), literal(cells[at]!, kind, dialect)];
        if (cells[at] === null) return `${column} IS NULL`;
        const exact = !isUnique && kind === 'text' && dialects[dialect].write.sameText?.(column, value);
        return `${column} = ${value}${exact ? ` AND ${exact}` : ''}`;
      })
      .join(' AND ');
  }
}
