import type { ColumnProfile, Frequency } from '../../../shared/contract/services/pictures';
import { cellText } from '../../../shared/values/cell-text';
import { fractionDigits, parseDecimal } from '../../../shared/values/decimal';
import type { Rows } from '../../../shared/values/rows';
import { queryOverRows } from '../../database/local/query-over-rows';
import { momentBins, numberBins } from './bins';

const COMMONEST = 10;
const MAX_LABEL_LENGTH = 200;
/** The years 1 to 9999, in seconds since 1970. */
const CALENDAR = 'BETWEEN -62135596800 AND 253402300799';

type Ask = (sql: string) => Promise<(string | null)[][]>;

/** @param starts Each bin's label, and the SQL for its start. The first start may lie below what the type holds. */
async function countBins(
  ask: Ask,
  values: string,
  starts: [label: string, sql: string][],
): Promise<Frequency[]> {
  if (starts.length === 0) return [];
  const counts = ['count(*)', ...starts.slice(1).map(([, sql]) => `count(*) FILTER (x >= ${sql})`)];
  const [from = []] = await ask(`SELECT ${counts.join(', ')} FROM (${values})`);
  return starts.map(([label], bin) => ({ label, count: Number(from[bin]) - Number(from[bin + 1] ?? 0) }));
}

async function histogramOf(ask: Ask, type: string): Promise<ColumnProfile['histogram']> {
  const isFloat = /^(DOUBLE|FLOAT)$/.test(type);
  const isNumeric = isFloat || /^(U?[A-Z]*INT(EGER)?|DECIMAL.*)$/.test(type);
  const isMoment = /^(DATE|TIME)/.test(type);
  const length = { BLOB: 'octet_length(v)', VARCHAR: 'length(v)' }[type];
  const of = length ? 'lengths' : 'values';
  if (!isNumeric && !isMoment && !length) return { of, bins: [] };

  const values = `SELECT * FROM (SELECT ${length ?? (isMoment ? 'epoch(v)' : 'v')} AS x FROM t) WHERE ${
    isMoment ? `x ${CALENDAR}` : isFloat ? 'isfinite(x)' : 'x IS NOT NULL'
  }`;
  const [[low, high] = []] = await ask(`SELECT min(x), max(x) FROM (${values})`);
  if (!low || !high) return { of, bins: [] };
  if (isMoment) {
    const bins = momentBins(Number(low), Number(high), type === 'DATE' ? 86_400 : 1, /^TIME\b/.test(type));
    return {
      of,
      bins: await countBins(
        ask,
        values,
        bins.map(({ label, seconds }) => [label, String(seconds)]),
      ),
    };
  }
  const [minimum, maximum] = [parseDecimal(low)!, parseDecimal(high)!];
  const decimals = Math.max(fractionDigits(minimum), fractionDigits(maximum));
  const scale = isFloat ? decimals + 1 : Number(/,(\d+)\)/.exec(type)?.[1] ?? 0);
  const starts = numberBins(minimum, maximum, scale).map((start): [string, string] => [
    isFloat ? String(Number(start)) : start,
    length ? start : `CAST('${start}' AS ${type})`,
  ]);
  return { of, bins: await countBins(ask, values, starts) };
}

/** @param values Rows of one column. */
export function profileColumn(values: Rows, signal: AbortSignal): Promise<ColumnProfile> {
  const notes: string[] = [];
  const onNotice = (note: string): void =>
    void notes.push(
      note
        .replace(/^t(: the column v|, column v:)/, (_, rest: string) =>
          rest.endsWith(':') ? '' : 'The column',
        )
        .trim(),
    );
  const rows = {
    columns: [{ ...values.columns[0]!, name: 'v' }],
    origin: values.origin,
    blocks: () => values.blocks(),
  };
  return queryOverRows({ t: rows }, { signal, onNotice }, async (connection) => {
    const ask: Ask = async (sql) =>
      (await connection.query(sql)).rows.map((row) =>
        row.map((cell) => (cell === null ? null : cellText(cell))),
      );
    const shortened = (text: string | null = null): string | null =>
      text && text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH)}…` : text;
    const [[rowCount, count, distinct, empty, minimum, maximum, type] = []] = await ask(
      `SELECT count(*), count(v), count(DISTINCT v), count(*) FILTER (CAST(v AS VARCHAR) = ''), min(v), max(v), typeof(min(v)) FROM t`,
    );
    const commonest = await ask(
      `SELECT v, count(*) FROM t WHERE v IS NOT NULL GROUP BY v ORDER BY 2 DESC, 1 LIMIT ${COMMONEST}`,
    );
    return {
      rowCount: Number(rowCount),
      nulls: Number(rowCount) - Number(count),
      distinct: Number(distinct),
      empty: Number(empty),
      minimum: shortened(minimum),
      maximum: shortened(maximum),
      commonest: commonest.map(([value, times]) => ({ label: shortened(value)!, count: Number(times) })),
      histogram: await histogramOf(ask, type!),
      notes,
    };
  });
}
