import type { Connection } from '../../connections/connection';

/** Outside strict mode, MySQL and MariaDB cut, clamp and replace values with only a warning, which their drivers drop. */
const ADDED_MODES = ['STRICT_ALL_TABLES', 'NO_AUTO_VALUE_ON_ZERO'];
const REMOVED_MODES = ['EMPTY_STRING_IS_NULL'];

/** Makes the target refuse a value rather than change it, for as long as `work` runs. */
export async function inStrictSession<T>(target: Connection, work: () => Promise<T>): Promise<T> {
  const setMode = (mode: string): Promise<unknown> => target.query('SET SESSION sql_mode = ?', [mode]);
  const before = String((await target.query('SELECT @@SESSION.sql_mode')).rows[0]?.[0] ?? '');
  const kept = before.split(',').filter((mode) => mode !== '' && !REMOVED_MODES.includes(mode));
  await setMode([...kept, ...ADDED_MODES].join(','));
  try {
    return await work();
  } finally {
    // This fails only on a lost connection, whose settings are gone anyway.
    await setMode(before).catch(() => {});
  }
}
