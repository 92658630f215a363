// Statements for the user to finish or to run with parameters.
import { comment, quoteName, type SqlStyle } from '../../sql/names';
import type { TableDescription } from '../../values/table';
import { SqlType } from '../../values/types';

type Template = (description: TableDescription, table: string, style: SqlStyle) => string;

const LINE_WIDTH = 100;

/** On one line if that is short, and otherwise one item a line. */
function listed(items: string[]): string {
  const line = items.join(', ');
  return line.length < LINE_WIDTH - 20 ? line : items.join(',\n       ');
}

function writable(
  { columns }: TableDescription,
  except: (name: string, isCounter: boolean) => boolean,
): string[] {
  const settable = columns.filter(({ isComputed }) => !isComputed);
  const rest = settable.filter(({ name, autoIncrement }) => !except(name, !!autoIncrement));
  return (rest.length > 0 ? rest : settable).map(({ name }) => name);
}

function oneRow(statement: string, { columns, primaryKey }: TableDescription, style: SqlStyle): string {
  const comparable = columns.filter(({ sqlType }) => sqlType !== SqlType.LONGVARBINARY);
  const names =
    primaryKey.length > 0
      ? primaryKey
      : (comparable.length > 0 ? comparable : columns).map(({ name }) => name);
  const warning =
    primaryKey.length > 0 ? '' : `${comment('No primary key is known, so this may match several rows.')}\n`;
  return `${warning}${statement}\nWHERE ${names.map((name) => `${quoteName(name, style)} = ?`).join('\n  AND ')}`;
}

export const templates: Record<'select' | 'insert' | 'update' | 'delete', Template> = {
  select: ({ columns }, table, style) =>
    `SELECT ${listed(columns.map(({ name }) => quoteName(name, style)))}\nFROM ${table}`,

  insert(description, table, style) {
    const names = writable(description, (_, isCounter) => isCounter).map((name) => quoteName(name, style));
    return `INSERT INTO ${table}\n      (${listed(names)})\nVALUES (${names.map(() => '?').join(', ')})`;
  },

  update(description, table, style) {
    const names = writable(
      description,
      (name, isCounter) => isCounter || description.primaryKey.includes(name),
    );
    const settings = names.map((name) => `${quoteName(name, style)} = ?`).join(',\n    ');
    return oneRow(`UPDATE ${table}\nSET ${settings}`, description, style);
  },

  delete: (description, table, style) => oneRow(`DELETE FROM ${table}`, description, style),
};
