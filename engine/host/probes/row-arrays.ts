import { ReturnCode } from '../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import type { Verdict } from '../../../shared/contract/inspect/probes';
import { numberedRows } from '../../base/wire/generated-rows';
import type { Survey } from '../../base/wire/survey';
import { odbc } from '../odbc/api';
import { CType } from '../odbc/constants';
import { readWholeValue } from '../odbc/long-value';
import {
  fail,
  NotApplicable,
  pass,
  type ProbeContext,
  select,
  show,
  unlessRejected,
  unsupported,
} from './probe';
import { BoundColumn, type RawClient } from './raw-client';

const ROWS_PER_BLOCK = 2048;
const SLOT_BYTES = 8;
const OVERLONG = 'the second value is too long';
const [POSITION, LOCK_NO_CHANGE] = [0, 0];

/** Made-up rows where the source can make them, and otherwise those of a small table. */
function someRows({ from, generatesRows, sample }: Survey): string {
  if (generatesRows) return `select n from (${numberedRows(from!, 4)}) numbers where n < 5000 order by n`;
  if (sample?.sql) return sample.sql;
  throw new NotApplicable('The source has neither a way to make rows nor a small table to read.');
}

export async function rowArray({ client, survey }: ProbeContext): Promise<Verdict> {
  const sql = someRows(survey);
  const expected = survey.generatesRows
    ? Array.from({ length: 5000 }, (_, n) => String(n))
    : ((await client.query(sql)).results[0] ?? []).map(([cell]) => cell);
  const cells = await client.readInBlocks(sql, ROWS_PER_BLOCK);
  const rows = `${countOf(expected.length, 'row')} in blocks of ${ROWS_PER_BLOCK.toLocaleString('en')}`;
  if (cells.length !== expected.length) {
    return fail(`Of ${rows}, ${cells.length.toLocaleString('en')} arrived, and no error.`);
  }
  const wrong = survey.generatesRows ? cells.findIndex((cell, at) => cell !== expected[at]) : -1;
  return wrong < 0
    ? pass(`All ${rows} arrived.`)
    : fail(`Row ${wrong + 1} arrived as ${show(cells[wrong])}.`);
}

export function rowsFetched({ client, survey }: ProbeContext<RawClient>): Verdict {
  const column = new BoundColumn(client.newStatement(), 1, 256);
  column.open(survey.from === null ? someRows(survey) : select(survey, '1'));
  column.statement.run('SQLFetch');
  const detail = `After fetching one row, SQL_ATTR_ROWS_FETCHED_PTR held ${column.rowsFetched}.`;
  return column.rowsFetched === 1 ? pass(detail) : fail(detail);
}

/** Fetches three rows in one block, the second too long for its slot. */
function fetchOverlong({ client, survey }: ProbeContext<RawClient>): { column: BoundColumn; code: number } {
  const column = new BoundColumn(client.newStatement(), 3, SLOT_BYTES);
  column.open(['first', OVERLONG, 'third'].map((text) => select(survey, `'${text}'`)).join(' union all '));
  return { column, code: odbc.SQLFetch(column.statement.pointer) };
}

export function truncationReported(context: ProbeContext<RawClient>): Verdict {
  const { column, code } = fetchOverlong(context);
  const call = column.statement.diagnose('SQLFetch', code);
  if (call.records.some(({ sqlState }) => sqlState === '01004'))
    return pass('SQLFetch warned with 01004.', [call]);
  if (code !== ReturnCode.SUCCESS) return fail('SQLFetch did not warn with 01004.', [call]);
  const sign = column.indicator(1) >= SLOT_BYTES ? 'only the indicator shows' : 'nothing shows';
  return fail(`SQLFetch returned plain success; ${sign} that a value was cut.`);
}

export async function truncationRecovered(context: ProbeContext<RawClient>): Promise<Verdict> {
  const { statement } = fetchOverlong(context).column;
  const value = await unlessRejected(() => {
    statement.call('SQLSetPos', 2, POSITION, LOCK_NO_CHANGE);
    return readWholeValue(statement, 1, CType.CHAR)?.toString() ?? null;
  });
  if (value instanceof WorkbenchError) {
    return unsupported(`Within a block, ${value.diagnostics[0]?.function} fails.`, value.diagnostics);
  }
  if (value === OVERLONG) return pass('SQLSetPos and SQLGetData gave the whole value.');
  const whose = value === 'first' || value === 'third' ? "another row's value, " : '';
  return fail(`SQLSetPos and SQLGetData succeeded, and gave ${whose}${show(value)}.`);
}
