// Runs the values of each type along one exact route.
import { randomBytes } from 'node:crypto';
import { describeTable } from '../../engine/database/catalog/describe-table';
import { ownScriptStyle } from '../../engine/database/catalog/literal-forms';
import { readTable } from '../../engine/database/catalog/read-table';
import type { DetourGoal } from '../../engine/database/dialects/detour';
import { SessionWatch } from '../../engine/database/session/watch';
import { statementResults } from '../../engine/database/statement-results';
import { scriptExporter } from '../../engine/formats/sql/sql-script';
import { copyResults, copyRows } from '../../engine/jobs/copy/copy-rows';
import { generateScript } from '../../engine/jobs/generate/generate-script';
import { formatError, toErrorData } from '../../shared/base/errors';
import { askOwnClient } from '../support/own-client';
import { administerMariadb } from '../support/servers';
import { readTables, TARGET_ZONES, type HeldTable } from './judge';
import { refusedRow, type End, type Tally } from './setting';
import { TYPES } from './types';

export interface Column {
  end: End;
  table: string;
  type: string;
  held: HeldTable['values'];
  /** What the last attempt has told the user. */
  notes: string[];
}

export function sourceColumnsOf(end: End): Column[] {
  const tables = readTables(end.sources, end.name, /^s_/);
  return TYPES[end.name].map(({ type }, index) => ({
    end,
    type,
    table: `s_${index}`,
    held: tables.get(`s_${index}`)!.values,
    notes: [],
  }));
}

export function exactResults({ end, table, notes }: Column, detour: DetourGoal) {
  const { signal } = new AbortController();
  // The test's own transaction hides the refused rows, and is none of the statement's business.
  const watch = Object.assign(new SessionWatch(end.connection), { refuseUncommitted: async () => {} });
  return statementResults(end.connection, [`select id, v from ${table} order by id`], {
    signal,
    detour,
    watch,
    onRowsAffected() {},
    onWarning: (note) => notes.push(note),
  });
}

/** Tries the route until it takes all that is left, hiding each row that it refuses. Returns the ids that went through. */
export async function withoutRefused(
  column: Column,
  route: string,
  tally: Tally,
  attempt: () => Promise<unknown>,
): Promise<number[]> {
  const { connection } = column.end;
  const ids = [...column.held.keys()];
  await connection.query('begin');
  try {
    for (;;) {
      column.notes.length = 0;
      const error = await attempt().then(
        () => undefined,
        (thrown) => thrown,
      );
      if (!error) return ids;
      if (tally.isOfStranger && /cannot be read exactly\. v: /.test(error.message)) {
        tally.refused += ids.length;
        return [];
      }
      const row = refusedRow(error);
      if (!row || row > ids.length) {
        for (const id of ids)
          tally.fail(`${column.type} ${route}`, column.held.get(id)!, formatError(toErrorData(error)));
        return [];
      }
      tally.refused++;
      await connection.query(`delete from ${column.table} where id = ${ids.splice(row - 1, 1)}`);
    }
  } finally {
    await connection.query('rollback');
  }
}

/** Each makes the table `name` in the target, or gives the script that does. */
export const DATABASE_ROUTES: Record<
  string,
  (column: Column, target: End, name: string) => Promise<string | void>
> = {
  async 'copy of a query'(column, target, name) {
    await copyResults(exactResults(column, 'values'), target.connection, {
      table: { name },
      mode: 'createinsert',
      onNote: (note) => column.notes.push(note),
    });
  },
  async 'copy of a table'({ end: { connection }, table, notes }, target, name) {
    const rows = await readTable(connection, await describeTable(connection, { name: table }));
    await copyRows(rows, target.connection, {
      table: { name },
      mode: 'createinsert',
      onNote: (note) => notes.push(note),
    });
  },
  async 'script of a query'(column, target, name) {
    const { info } = target.connection;
    const from = column.end.connection.info.dialect;
    const style = info.naming
      ? await ownScriptStyle(target.connection, undefined, false)
      : { to: { dialect: info.dialect } };
    let script = '';
    const output = { write: async (data) => void (script += Buffer.from(data).toString()) };
    await scriptExporter({ table: { name }, mode: 'createinsert', rowLists: false, from, ...style })(
      exactResults(column, 'values'),
      output,
      { onNote() {} },
    );
    return script;
  },
  async 'generated script'({ end, table, notes }, target, name) {
    const options = {
      kind: 'create-data',
      dialect: target.connection.info.dialect,
      qualify: false,
      rowsPerStatement: 100,
    };
    const onMisfit = (message) => {
      throw new Error(message);
    };
    let script = '';
    for await (const text of generateScript(end.connection, [{ name: table }], options, {
      onMisfit,
      onAnother: (work) => work(target.connection),
    }))
      script += text;
    notes.push(...(script.match(/(?<=^ *-- )v: .*/gm) ?? []));
    return script.replaceAll(table, name);
  },
};

/** Returns each column's type in the target. */
export async function tryDatabaseRoute(
  route: string,
  columns: Column[],
  target: End,
  tally: Tally,
): Promise<string[]> {
  const prefix = `t${randomBytes(4).toString('hex')}`;
  const made: { name: string; ids: number[]; script: string }[] = [];
  let attempts = 0;
  for (const column of columns) {
    let [name, script] = ['', ''];
    const ids = await withoutRefused(column, route, tally, async () => {
      name = `${prefix}_${++attempts}`;
      script = (await DATABASE_ROUTES[route](column, target, name)) ?? '';
    });
    made.push({ name, ids, script });
  }
  // A statement that fails shows as missing rows.
  const start = {
    POSTGRES: `\\set ON_ERROR_STOP off\nset time zone '${TARGET_ZONES.POSTGRES}';`,
    MARIADB: `set time_zone = '${TARGET_ZONES.MARIADB}';`,
    SQLITE: 'pragma synchronous = off;',
  };
  try {
    const all = [start[target.name], ...made.map(({ script }) => script)].join('\n');
    if (target.name === 'MARIADB')
      administerMariadb(target.sources.ports.mariadb, all, target.sources.database, '--force');
    else askOwnClient(target.sources, target.name, all);
  } catch (error) {
    tally.fail(route, null, String(error.stderr).slice(-300));
  }
  const tables = readTables(target.sources, target.name, new RegExp(`^${prefix}`));
  return made.map(({ name, ids }, index) => {
    const { type, held, notes } = columns[index];
    for (const id of ids)
      tally.compare(`${type} ${route}`, held.get(id)!, tables.get(name)?.values.get(id), notes);
    return tables.get(name)?.declaredType ?? '';
  });
}
