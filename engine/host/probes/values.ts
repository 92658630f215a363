// Whether single values arrive as they are.
import { WorkbenchError } from '../../../shared/base/errors';
import type { Verdict } from '../../../shared/contract/inspect/probes';
import { dialects } from '../../../shared/dialects';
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

/** Two, four and three bytes in UTF-8; the emoji is a surrogate pair in UTF-16. */
const UNICODE_SAMPLE = 'æ😀漢';
const LONG_VALUE_LENGTH = 1_000_000;

async function selects(
  { client, survey }: ProbeContext,
  values: Record<string, string | null>,
): Promise<Verdict> {
  const row = await firstRow(client, select(survey, Object.keys(values).join(', ')));
  return expectCells(row, Object.values(values));
}

export function unicode(context: ProbeContext): Promise<Verdict> {
  const prefix = dialects[context.survey.info.dialect].literals.unicodePrefix;
  return selects(context, { [`${prefix}'${UNICODE_SAMPLE}'`]: UNICODE_SAMPLE });
}

/** The source makes the text from plain ASCII, so that only its way back is tried. */
export function unicodeFromSource(context: ProbeContext): Promise<Verdict> {
  const expression = dialects[context.survey.info.dialect].probes.spell?.(UNICODE_SAMPLE);
  return expression ? selects(context, { [expression]: UNICODE_SAMPLE }) : unicode(context);
}

export function nullAndEmpty(context: ProbeContext): Promise<Verdict> {
  return selects(context, { "nullif('a', 'a')": null, "''": '' });
}

export function largeDecimal(context: ProbeContext): Promise<Verdict> {
  const digits = '12345678901234567890.123456789';
  return selects(context, { [`cast(${digits} as decimal(29, 9))`]: digits });
}

export function largeInteger(context: ProbeContext): Promise<Verdict> {
  const type = dialects[context.survey.info.dialect].probes.bigInteger;
  // The first is the smallest that a double cannot hold.
  const samples = ['9007199254740993', '9223372036854775807', '-9223372036854775807'];
  return selects(
    context,
    Object.fromEntries(samples.map((digits) => [`cast(${digits} as ${type})`, digits])),
  );
}

export async function unsignedInteger(context: ProbeContext): Promise<Verdict> {
  const { info, unsignedType } = context.survey;
  if (!unsignedType) return unsupported('SQLGetTypeInfo lists no unsigned 64-bit type.');
  const digits = '18446744073709551615';
  return selects(context, {
    [`cast(${digits} as ${dialects[info.dialect].probes.unsignedInteger ?? unsignedType})`]: digits,
  });
}

export async function doubleDigits({ client, survey }: ProbeContext): Promise<Verdict> {
  const { double } = dialects[survey.info.dialect].probes;
  const [sum] = await firstRow(client, select(survey, `${double('0.1')} + ${double('0.2')}`));
  return Number(sum) === 0.1 + 0.2
    ? pass(`0.1 + 0.2 arrived as ${show(sum)}.`)
    : fail(`0.1 + 0.2 arrived as ${show(sum)}, not as ${0.1 + 0.2}.`);
}

export async function longText({ client, survey }: ProbeContext): Promise<Verdict> {
  const [piece, times] = ['0123456789', LONG_VALUE_LENGTH / 10];
  const sql = select(survey, dialects[survey.info.dialect].probes.repeat(piece, times));
  const row = await unlessRejected(() => firstRow(client, sql));
  if (row instanceof WorkbenchError)
    return unsupported('The source gave no text that long.', row.diagnostics);
  return expectCells(row, [piece.repeat(times)]);
}

export async function longParameter({ client, survey, table }: ProbeContext): Promise<Verdict> {
  if (!survey.binaryType) throw new NotApplicable('SQLGetTypeInfo lists no long binary type.');
  // A prime period shows a piece that is lost or repeated.
  const bytes = Buffer.from(Array.from({ length: LONG_VALUE_LENGTH }, (_, at) => at % 251));
  await client.sendBytes(`insert into ${table} (id, bytes) values (1, ?)`, bytes);
  const [stored] = await firstRow(client, `select bytes from ${table}`);
  if (stored instanceof Uint8Array && bytes.equals(stored))
    return pass(`${show(bytes)} came back unchanged.`);
  return fail(`${show(bytes)} came back changed, as ${show(stored)}.`);
}

/** A program sizes its buffers by what a column declares, and loses whatever does not fit. */
async function keepsDeclaration(
  { client, table }: ProbeContext,
  [column, declared]: [string, string],
  misfit: string,
): Promise<Verdict> {
  const insert = `insert into ${table} (id, ${column}) values (1, '${misfit}')`;
  const answer = await unlessRejected(() => client.query(insert));
  if (answer instanceof WorkbenchError) return pass(`${declared} refused ${show(misfit)}.`);
  const [count] = await firstRow(client, `select count(*) from ${table} where ${column} like '${misfit}'`);
  return Number(count) > 0
    ? fail(`${declared} holds ${show(misfit)}.`)
    : pass(`${declared} changed ${show(misfit)} to fit.`, answer.warnings);
}

export function declaredLength(context: ProbeContext): Promise<Verdict> {
  return keepsDeclaration(context, ['short_text', 'A varchar(3) column'], 'far too long');
}

export function declaredType(context: ProbeContext): Promise<Verdict> {
  return keepsDeclaration(context, ['amount', 'An integer column'], 'text');
}
