import type { SourceInfo } from '../../sources/source';

export function isMdbTools({ dbmsName }: Pick<SourceInfo, 'dbmsName'>): boolean {
  return /mdbtools/i.test(dbmsName);
}

/** Asks the source for the first rows only, where its dialect has a way. The reader must still stop by itself. */
export function selectFirst(
  list: string,
  table: string,
  rows: number,
  source: Pick<SourceInfo, 'dialect' | 'dbmsName'>,
): string {
  const { dialect } = source;
  const select = `SELECT ${list} FROM ${table}`;
  if (['postgresql', 'mysql', 'sqlite'].includes(dialect) || isMdbTools(source))
    return `${select} LIMIT ${rows}`;
  if (dialect === 'sqlserver' || dialect === 'access') return `SELECT TOP ${rows} ${list} FROM ${table}`;
  if (dialect === 'oracle') return `${select} WHERE ROWNUM <= ${rows}`;
  return dialect === 'db2' ? `${select} FETCH FIRST ${rows} ROWS ONLY` : select;
}
