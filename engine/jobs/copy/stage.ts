import { randomBytes } from 'node:crypto';
import { cancelledError, WorkbenchError, type ErrorData } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import type { Staging } from '../../../shared/dialects/dialect';
import type { Cell } from '../../../shared/values/column';
import { withNumbers } from '../../../shared/values/pick-cells';
import { SqlType } from '../../../shared/values/types';
import type { Batch } from './batch';
import type { Reason } from './refusals';
import { keyReason } from './row-keys';
import { RowSender, withSenders, type Sending } from './row-sender';
import type { Savepoints } from './savepoints';
import { isAboutRow, serverReason } from './server-refusal';
import { insertHead, marksFor, parameterTypes, quotedNames, type TableLoad } from './table-load';
/** No table of the user's has such a name, so dropping it can do no harm. */
const STAGE = `odbcwb_stage_${randomBytes(6).toString('hex')}`;
/** Holds each row's index in the source. */
const INDEX = 'odbcwb_row';

/**
 * The quick way to upsert: the rows go into a temporary table, and from there with one UPDATE and one INSERT.
 * The databases' own upserts do not serve. They want a unique index and every NOT NULL column, and MySQL's takes
 * any unique index for the key.
 */
export class Stage {
  private isIndexed = false;

  private constructor(
    private readonly load: TableLoad,
    private readonly key: number[],
    private readonly rules: Staging,
    private readonly savepoints: Savepoints,
  ) {}

  /** Undefined where the database, its version or the login's rights do not allow it. */
  static async create(load: TableLoad, key: number[]): Promise<Stage | undefined> {
    const { target, plan, table, savepoints } = load;
    const rules = dialects[plan.to.dialect].write.staging;
    if (!rules || !savepoints) return undefined;
    const stage = new Stage(load, key, rules, savepoints);
    // A number this large makes a column of 64 bits everywhere.
    const select = `SELECT ${quotedNames(plan).join(', ')}, ${Number.MAX_SAFE_INTEGER} AS ${INDEX} FROM ${table} WHERE 1 = 0`;
    const { failure } = await stage.attempt([rules.create(STAGE, select, INDEX), ...stage.merging(0, 0)]);
    if (failure) await target.ask(rules.drop(STAGE));
    return failure ? undefined : stage;
  }

  async upsert(batches: AsyncIterable<Batch>): Promise<void> {
    const { load } = this;
    let end = 0;
    try {
      await withSenders(async (keep) => {
        const names = [...quotedNames(load.plan), INDEX];
        const sending: Sending = {
          sql: `INSERT INTO ${STAGE} (${names.join(', ')}) ${marksFor(names.length)}`,
          types: [...parameterTypes(load.plan), { sqlType: SqlType.BIGINT }],
          valuesOf: ({ rows, indexes }) => withNumbers(rows, indexes),
          onTaken(indexes) {
            end = Math.max(end, (indexes.at(-1) ?? -1) + 1);
            load.onRows(indexes.length);
          },
        };
        await (await keep(RowSender.open(load, sending))).sendAll(batches);
      });
      await this.refuseEqualKeys();
      await this.merge(0, end);
    } finally {
      if (load.target.host.isAlive) await load.target.ask(this.rules.drop(STAGE));
    }
  }

  /** Texts that differ may be one key to the database, as `a` and `A` are in most of MySQL's collations. */
  private async refuseEqualKeys(): Promise<void> {
    const { target, plan } = this.load;
    if (!this.key.some((place) => plan.columns[place]!.target.kind === 'text')) return;
    const sql = `SELECT MAX(${INDEX}) FROM ${STAGE} GROUP BY ${quotedNames(plan, this.key).join(', ')} HAVING COUNT(*) > 1 ORDER BY 1`;
    for (let repeats; (repeats = (await target.query(sql)).rows).length > 0;) {
      await this.index();
      for (const [index] of repeats)
        await this.refuse(Number(index), (cells) =>
          keyReason(cells, this.key, plan, 'comes twice, as the database compares it'),
        );
    }
  }

  /** For the rows from `first` up to, not including, `end`. */
  private merging(first: number, end: number): string[] {
    const { plan, table } = this.load;
    const names = quotedNames(plan);
    const on = quotedNames(plan, this.key)
      .map((name) => `t.${name} = s.${name}`)
      .join(' AND ');
    const range = `s.${INDEX} >= ${first} AND s.${INDEX} < ${end}`;
    const columns = names.filter((_, place) => !this.key.includes(place));
    const insert =
      `${insertHead(this.load)} SELECT ${names.map((name) => `s.${name}`).join(', ')} FROM ${STAGE} s ` +
      `WHERE ${range} AND NOT EXISTS (SELECT 1 FROM ${table} t WHERE ${on}) ORDER BY s.${INDEX}`;
    return columns.length > 0
      ? [this.rules.update({ table, stage: STAGE, columns, on, where: range }), insert]
      : [insert];
  }

  private attempt(statements: string[]): Promise<{ failure?: { error: ErrorData } }> {
    return this.savepoints.attempt(async () => {
      for (const sql of statements) {
        const { error } = await this.load.target.ask(sql);
        if (error) return { failure: { error } };
      }
      return {};
    });
  }

  /** What the server refuses is halved until the row at fault stands alone. */
  private async merge(first: number, end: number): Promise<void> {
    if (this.load.signal?.aborted) throw cancelledError();
    const { failure } = await this.attempt(this.merging(first, end));
    if (!failure) return;
    if (!isAboutRow(failure.error)) throw WorkbenchError.from(failure.error);
    await this.index();
    if (end - first <= 1)
      return this.refuse(first, (cells) => serverReason(cells, this.load.plan, failure.error));
    const middle = Math.floor((first + end) / 2);
    await this.merge(first, middle);
    await this.merge(middle, end);
  }

  private async index(): Promise<void> {
    if (!this.isIndexed && this.rules.index) await this.load.target.query(this.rules.index(STAGE, INDEX));
    this.isIndexed = true;
  }

  private async refuse(index: number, reasonFor: (cells: Cell[]) => Reason): Promise<void> {
    const { target, plan, refusals, onRows } = this.load;
    const row = `FROM ${STAGE} WHERE ${INDEX} = ${index}`;
    const [cells = []] = (await target.query(`SELECT ${quotedNames(plan).join(', ')} ${row}`)).rows;
    await refusals.refuse(index, cells, reasonFor(cells));
    await target.query(`DELETE ${row}`);
    onRows(-1);
  }
}
