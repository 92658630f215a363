// Whether text comes back from the source as it went in.
import type { Problem } from '../../../shared/contract/doctor/report';
import { dialects } from '../../../shared/dialects';
import type { DriverOptions } from '../../../shared/sources/driver-options';
import type { ConnectOptions } from '../../../shared/sources/source';
import { excerpt, quotedValue } from '../../../shared/values/value-error';
import type { Connection } from '../../database/connections/connection';
import { openConnection } from '../../database/open';
import { CONSTANT_SELECT_ENDINGS } from '../inspect/survey';
import type { GuardedHost } from './guarded-host';
import { CheckFailure, type Passed } from './outcome';

/** The hardest first. A database may rightly lack all but the last. */
const SAMPLES = ['æ😀漢', 'æ', 'abc'];
const WAYS: DriverOptions[] = [
  { text: 'wide' },
  { text: 'wide4' },
  { text: 'narrow' },
  { encoding: 'windows-1252' },
];

/** How many of the samples are garbled, and how the last of those came back. Undefined if no constant can be selected. */
async function trySamples(connection: Connection): Promise<{ garbled: number; seen: string } | undefined> {
  const { unicodePrefix } = dialects[connection.info.dialect].literals;
  const select = async (sample: string, ending: string): Promise<string | null | undefined> =>
    (await connection.ask(`select ${unicodePrefix}'${sample}'${ending}`)).values[0];
  for (const ending of CONSTANT_SELECT_ENDINGS) {
    if ((await select('abc', ending)) === undefined) continue;
    let seen = '';
    for (const [garbled, sample] of SAMPLES.entries()) {
      const answer = await select(sample, ending);
      if (answer === sample) return { garbled, seen };
      seen = `${excerpt(sample)} comes back as ${answer === undefined ? 'an error' : quotedValue(answer)}`;
    }
    return { garbled: SAMPLES.length, seen };
  }
  return undefined;
}

/** The password has been accepted, so further logins lock nobody out. */
async function betterWay(
  options: ConnectOptions,
  garbled: number,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  for (const way of WAYS) {
    const driverOptions = { ...options.driverOptions, text: undefined, encoding: undefined, ...way };
    const connection = await openConnection({ ...options, driverOptions }, { signal }).catch(() => undefined);
    // A way in which the login fails may have garbled the password.
    if (!connection) return undefined;
    const tried = await connection.cancellable(signal, () => trySamples(connection)).catch(() => undefined);
    await connection.close();
    if (tried && tried.garbled < Math.min(garbled, 2)) return Object.entries(way)[0]!.join('=');
  }
  return undefined;
}

export async function checkText(
  guarded: GuardedHost,
  connection: Connection,
  options: ConnectOptions,
  signal?: AbortSignal,
): Promise<Passed> {
  const advice = 'Try --driver-option text=narrow.';
  const tried = await guarded.guard('while sending text', advice, () => trySamples(connection));
  if (!tried)
    return { value: undefined, message: 'Text was not tried, since the source selects no constants.' };
  if (tried.garbled === 0) return { value: undefined, message: `${SAMPLES[0]} comes back as it was sent.` };
  const way = await betterWay(options, tried.garbled, signal);
  const problem: Problem = {
    cause: 'text-garbled',
    message: `${tried.seen}.`,
    advice: way
      ? `Try --driver-option ${way}, with which more of it survives. In the connection dialog, that is under Advanced.`
      : "The database or the connection may have a character set that lacks these letters. Look for the driver's key for it, or try --driver-option encoding=NAME.",
  };
  if (tried.garbled === SAMPLES.length) throw new CheckFailure(problem);
  return { value: undefined, message: 'Only some text survives:', caveat: problem };
}
