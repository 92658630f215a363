import { blockFromRows, readRows, type RowBlock } from '../../../../shared/values/block';
import type { Column } from '../../../../shared/values/column';
import { columnType } from '../../../../shared/values/column-type';
import { SqlType } from '../../../../shared/values/types';
import type { ResultReader } from '../result-reader';
import type { Filter } from './parse-filter';
import { rowTest, type RowTest } from './row-test';

const COUNT: Column = {
  name: 'count',
  typeName: 'INTEGER',
  nullable: false,
  ...columnType(SqlType.INTEGER, 10),
};

/** Gives those of a driver's rows that meet a condition. */
export class FilteredReader implements ResultReader {
  readonly shownColumns: Column[];
  private readonly test: RowTest;
  private left: number;

  constructor(
    private readonly reader: ResultReader,
    private readonly columns: Column[],
    private readonly filter: Filter,
  ) {
    const { shown, condition, limit } = filter;
    this.shownColumns = shown === 'count' ? [COUNT] : shown === 'all' ? columns : columns.slice(0, shown);
    this.test = rowTest(condition, columns);
    this.left = limit;
  }

  fetch(): RowBlock | null {
    if (this.left <= 0) return null;
    let count = 0;
    for (let block; (block = this.reader.fetch());) {
      const rows = readRows(block, this.columns).filter((row) => this.test(row));
      count += rows.length;
      if (count === 0 || this.filter.shown === 'count') continue;
      const wanted = rows.slice(0, this.left);
      this.left -= wanted.length;
      return blockFromRows(wanted, this.shownColumns.length);
    }
    this.left = 0;
    return this.filter.shown === 'count' ? blockFromRows([[String(count)]], 1) : null;
  }

  release(): void {
    this.reader.release();
  }
}
