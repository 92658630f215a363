// The two ends of every route, in different time zones, and the tally of what became of each value.
import { expect } from 'vitest';
import type { Connection } from '../../engine/database/connections/connection';
import { askOwnClient } from '../support/own-client';
import type { SourceName, Sources } from '../support/sources';
import type { TestSources } from '../support/use-sources';
import { isSame, TARGET_ZONES, type Held } from './judge';
import { TYPES } from './types';

const SOURCE_ZONES = { POSTGRES: 'Asia/Kathmandu', MARIADB: '+05:45' };

export interface End {
  name: SourceName;
  sources: Sources;
  connection: Connection;
}

/** `POSTGRES` may be reached through another driver than its own. */
export async function openEnd(
  sources: TestSources,
  name: SourceName,
  role: 'source' | 'target',
  source = sources.connectionStrings[name],
): Promise<End> {
  const connection = await sources.connect(source);
  const zone = (role === 'source' ? SOURCE_ZONES : TARGET_ZONES)[name as 'POSTGRES' | 'MARIADB'];
  if (zone)
    await connection.query(name === 'POSTGRES' ? `set time zone '${zone}'` : `set time_zone = '${zone}'`);
  else await connection.query('pragma synchronous = off');
  return { name, sources, connection };
}

/** Makes the table `PREFIX_N (id, v)` for each type. Filled, it has the type's values and then a NULL. */
export function createTables(sources: Sources, name: SourceName, prefix: string, isFilled: boolean): void {
  const session = {
    POSTGRES: '',
    MARIADB: "set time_zone = '+00:00', sql_mode = 'NO_BACKSLASH_ESCAPES';",
    SQLITE: 'pragma synchronous = off;',
  };
  const statements = TYPES[name].flatMap(({ type, values, setup }, index) => [
    ...(setup ? [setup] : []),
    `create table ${prefix}_${index} (id int, v ${type})`,
    ...(isFilled ? [...values, 'null'] : []).map((value, row) => {
      // The clients read a carriage return as the end of a line.
      const call = { POSTGRES: "' || chr(13) || '", MARIADB: "', char(13), '", SQLITE: "' || char(13) || '" }[
        name
      ];
      const safe = value.includes('\r')
        ? `${name === 'MARIADB' ? 'concat' : ''}(${value.replaceAll('\r', call)})`
        : value;
      return `insert into ${prefix}_${index} values (${row + 1}, ${safe})`;
    }),
  ]);
  askOwnClient(sources, name, `${session[name]}\n${statements.join(';\n')};`);
}

/** The row that an error refuses, if it names row, column and value. */
export function refusedRow(error: unknown): number | undefined {
  const row = /Row (\d+), column v: .*("|X'|NULL)/is.exec(
    error instanceof Error ? error.message : String(error),
  )?.[1];
  return row === undefined ? undefined : Number(row);
}

const shown = (held: Held | null | undefined) =>
  held ? `${held.sort} ${JSON.stringify(held.text.slice(0, 50))}` : String(held);

/** What an unknown driver's route says of a column whose values may change. */
const WARNING = /^v: (The driver |The database has dates BC|Times without an offset)/;

export class Tally {
  kept = 0;
  refused = 0;
  warned = 0;
  readonly failures: string[] = [];

  /** @param isOfStranger One end has a driver that we do not know, so a warning or a refusal of the whole column counts. */
  constructor(readonly isOfStranger = false) {}

  compare(cell: string, source: Held | null, target: Held | null | undefined, notes: string[]): void {
    if (isSame(source, target)) this.kept++;
    else if (this.isOfStranger && target !== undefined && notes.some((note) => WARNING.test(note)))
      this.warned++;
    else this.fail(cell, source, `became ${shown(target)}`);
  }

  fail(cell: string, source: Held | null, what: string): void {
    this.failures.push(`${cell}: ${shown(source)} ${what.replaceAll('\n', ' ').slice(0, 300)}`);
  }

  /** A route that refused everything would also have no third outcome, so most cells must be kept. */
  expectNoThirdOutcome(keptShare: number): void {
    const total = this.kept + this.refused + this.warned + this.failures.length;
    console.info(
      `${expect.getState().currentTestName}: ${this.kept} kept, ${this.refused} refused, ${this.warned} warned of, ${this.failures.length} failed`,
    );
    expect(this.failures).toEqual([]);
    expect(this.kept / total).toBeGreaterThan(keptShare);
  }
}
