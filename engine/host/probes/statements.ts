import { hasKind, WorkbenchError } from '../../../shared/base/errors';
import type { Verdict } from '../../../shared/contract/inspect/probes';
import { dialects } from '../../../shared/dialects';
import { formOf } from '../../../shared/sources/connections/driver-forms';
import type { Cell } from '../../../shared/values/column';
import { numberedRows } from '../../base/wire/generated-rows';
import { isCancelled } from '../odbc/cancellation';
import {
  expectCells,
  fail,
  firstRow,
  NotApplicable,
  pass,
  type ProbeContext,
  select,
  show,
  unlessRejected,
  unsupported,
} from './probe';

const NOTICE = 'a notice from odbcwb';
const SLEEP_SECONDS = 10;

export async function multipleResults({ client, survey }: ProbeContext): Promise<Verdict> {
  const sql = `${select(survey, '1')}; ${select(survey, '2')}`;
  const answer = await unlessRejected(() => client.query(sql));
  if (answer instanceof WorkbenchError) {
    return unsupported('Two statements in one call were refused.', answer.diagnostics);
  }
  const values = answer.results.map((rows) => rows[0]?.[0]).join();
  return values === '1,2'
    ? pass('Both arrived.')
    : fail(`${answer.results.length} of 2 arrived, and no error.`);
}

export async function serverMessages({ client, survey }: ProbeContext): Promise<Verdict> {
  const sql = dialects[survey.info.dialect].probes.notice?.(NOTICE);
  if (!sql) throw new NotApplicable('No statement is known that makes this source send a notice.');
  const { warnings } = await client.query(sql);
  const record = warnings.flatMap((call) => call.records).find(({ message }) => message.includes(NOTICE));
  return record
    ? pass(`The notice arrived, with SQLSTATE ${record.sqlState}.`, warnings)
    : fail('The text of the notice never arrived.', warnings);
}

export async function streaming({ client, survey }: ProbeContext): Promise<Verdict> {
  if (!survey.generatesRows) throw new NotApplicable('The source has no way to make rows.');
  const [digits, rowBytes] = [5, 300];
  const resultBytes = 10 ** digits * rowBytes;
  const text = `'${'x'.repeat(rowBytes)}'`;
  const before = process.memoryUsage.rss();
  await client.startReading(`select ${text} from (${numberedRows(survey.from!, digits)}) numbers`);
  const result = `a result of ${resultBytes / 1e6} MB`;
  const settings = formOf(survey.info.driverName).streaming?.settings;
  const advice = settings ? ` ${settings} in the connection string prevents that.` : '';
  return process.memoryUsage.rss() - before < resultBytes * 0.75
    ? pass(`The first row of ${result} came without the rest.`)
    : fail(`The driver held all of ${result} in memory before the first row.${advice}`);
}

/** The parent cancels shortly after it sees the statement start. */
export async function cancel({ client, survey }: ProbeContext): Promise<Verdict> {
  const sql = dialects[survey.info.dialect].probes.sleep?.(SLEEP_SECONDS);
  if (!sql) throw new NotApplicable('No harmless slow statement is known for this source.');
  const started = performance.now();
  try {
    await client.query(sql);
  } catch (error) {
    if (!hasKind(error, 'cancelled')) throw error;
    // Without diagnostics it was we who stopped, after the driver had returned.
    if (error.diagnostics.length > 0) return pass('SQLCancel stopped the statement.', error.diagnostics);
  }
  if (!isCancelled()) throw new NotApplicable('The statement ended before it could be cancelled.');
  return performance.now() - started < SLEEP_SECONDS * 900
    ? pass('SQLCancel stopped the statement, which reported no error.')
    : fail('The statement ran to its end in spite of SQLCancel.');
}

export async function transactions({ client, survey, table }: ProbeContext): Promise<Verdict> {
  if (!survey.info.supportsTransactions) return unsupported('SQL_TXN_CAPABLE is SQL_TC_NONE.');
  for (const id of [1, 2]) {
    await client.beginTransaction();
    await client.query(`insert into ${table} (id) values (${id})`);
    await client.endTransaction(id === 1);
  }
  const ids = (await client.query(`select id from ${table}`)).results[0]?.flat() ?? [];
  if (ids.includes('2')) return fail('A row that was rolled back stayed.');
  return ids.includes('1')
    ? pass('Commit kept a row, and rollback removed one.')
    : fail('A committed row is gone.');
}

async function withEscape(
  { client }: ProbeContext,
  sql: string,
  judge: (row: Cell[]) => Verdict,
): Promise<Verdict> {
  const row = await unlessRejected(() => firstRow(client, sql));
  return row instanceof WorkbenchError ? unsupported('The escape was refused.', row.diagnostics) : judge(row);
}

export function escapeFunctions(context: ProbeContext): Promise<Verdict> {
  const sql = select(context.survey, "{fn UCASE('abc')}, {fn CONCAT('a', 'b')}");
  return withEscape(context, sql, ([upper, joined]) =>
    (upper === 'ABC' && joined === 'ab' ? pass : fail)(`UCASE gave ${show(upper)}, CONCAT ${show(joined)}.`),
  );
}

export function escapeDates(context: ProbeContext): Promise<Verdict> {
  const [date, timestamp] = ['2024-02-29', '2024-02-29 23:59:58'];
  const sql = select(context.survey, `{d '${date}'}, {ts '${timestamp}'}`);
  // A source without a pure date adds midnight, and any may add a fraction.
  const plain = (cell: unknown): string => String(cell).replace(/( 00:00:00)?(\.0*)?$/, '');
  return withEscape(context, sql, (row) => expectCells(row.map(plain), [date, timestamp]));
}

export function escapeOuterJoin(context: ProbeContext): Promise<Verdict> {
  const side = (n: number): string => `(${select(context.survey, `${n} as n`)})`;
  const sql = `select a.n, b.n from {oj ${side(1)} a left outer join ${side(2)} b on a.n = b.n}`;
  return withEscape(context, sql, ([left, right]) =>
    (left === '1' && right === null ? pass : fail)(`The unmatched row was ${show(left)}, ${show(right)}.`),
  );
}
