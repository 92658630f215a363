import { Scanner } from '../../shared/sql/scanner';

export interface NamedTable {
  name: string;
  /** Written `orders.csv` without quotes, which SQL reads as a table `csv` in a schema `orders`. */
  isDotted: boolean;
}

const startsTable = /^(from|join|into|update|table|in|table_x?info)$/i;
const endsFromClause =
  /^(select|where|group|having|window|order|limit|union|except|intersect|set|values|returning|;)$/i;

function unquotedName({ kind, value }: Scanner): string {
  if (kind === 'word') return value;
  return value[0] === '['
    ? value.slice(1, -1)
    : value.slice(1, -1).replaceAll(value[0]!.repeat(2), value[0]!);
}

/** The names that stand where SQLite expects a table. A column named like a file must not load that file. */
export function tablesNamedIn(sql: string): NamedTable[] {
  const tables: NamedTable[] = [];
  /** For each open bracket, whether a comma there comes before another table. */
  const inFromClause = [false];
  let expectsTable = false;
  let previous = '';
  for (const scanner = new Scanner(sql, 'sqlite'); scanner.next();) {
    const { kind, value } = scanner;
    if (kind === 'comment') continue;
    if (endsFromClause.test(value)) {
      inFromClause[inFromClause.length - 1] = expectsTable = false;
    } else if (startsTable.test(value)) {
      expectsTable = !(/^from$/i.test(value) && /^distinct$/i.test(previous));
      if (/^from$/i.test(value)) inFromClause[inFromClause.length - 1] = expectsTable;
    } else if (value === '(') {
      expectsTable &&= !/^in$/i.test(previous);
      inFromClause.push(expectsTable);
    } else if (kind === 'symbol') {
      if (value === ')' && inFromClause.length > 1) inFromClause.pop();
      expectsTable = value === ',' && inFromClause.at(-1)!;
    } else if (expectsTable) {
      let name = unquotedName(scanner);
      const isDotted = sql[scanner.end] === '.' && scanner.next() && scanner.next();
      const isSchema = isDotted && /^main$/i.test(name);
      if (isDotted) name = isSchema ? unquotedName(scanner) : `${name}.${unquotedName(scanner)}`;
      tables.push({ name, isDotted: isDotted && !isSchema });
      expectsTable = false;
    }
    previous = value;
  }
  return tables;
}
