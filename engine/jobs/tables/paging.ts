import { driverOf } from '../../../shared/dialects/drivers';
import { selectFirst } from '../../../shared/schema/generate/select';
import { qualifiedName, quoteName } from '../../../shared/sql/names';
import type { TableDescription } from '../../../shared/values/table';
import type { Connection } from '../../database/connections/connection';

/** One way to ask for a part of a query's rows. */
export interface Paging {
  /** It leaves out the earlier rows itself. Otherwise they come too, and the reader passes over them. */
  skips: boolean;
  /** @param rest What follows FROM. */
  write(list: string, rest: string, offset: number, count: number): string;
}

const FORMS: Paging[] = [
  {
    skips: true,
    write: (list, rest, offset, count) =>
      `SELECT ${list} FROM ${rest} LIMIT ${count}${offset > 0 ? ` OFFSET ${offset}` : ''}`,
  },
  {
    skips: true,
    write: (list, rest, offset, count) =>
      `SELECT ${list} FROM ${rest} OFFSET ${offset} ROWS FETCH NEXT ${count} ROWS ONLY`,
  },
  { skips: false, write: (list, rest, offset, count) => `SELECT TOP ${offset + count} ${list} FROM ${rest}` },
  {
    skips: false,
    write: (list, rest, offset, count) =>
      `SELECT ${list} FROM ${rest} FETCH FIRST ${offset + count} ROWS ONLY`,
  },
  {
    skips: false,
    write: (list, rest, offset, count) => `SELECT FIRST ${offset + count} ${list} FROM ${rest}`,
  },
];

const NO_LIMIT: Paging = { skips: false, write: (list, rest) => `SELECT ${list} FROM ${rest}` };

const known = new WeakMap<Connection, Paging>();

/** The first form that the source accepts. It differs between versions of one database, so it is tried and not looked up. */
export async function pagingOf(
  connection: Connection,
  { table, columns }: TableDescription,
): Promise<Paging> {
  const { info } = connection;
  if (driverOf(info.driver).onlyLists)
    return {
      skips: false,
      write: (list, rest, offset, count) => selectFirst(list, rest, offset + count, info),
    };
  if (known.has(connection)) return known.get(connection)!;
  const [column, noRows] = [quoteName(columns[0]!.name, info), `${qualifiedName(table, info)} WHERE 1 = 0`];
  for (const form of [...FORMS, NO_LIMIT]) {
    if ((await connection.ask(form.write(column, noRows, 1, 1))).error) continue;
    known.set(connection, form);
    return form;
  }
  // The table itself cannot be read, and reading it will say why.
  return NO_LIMIT;
}
