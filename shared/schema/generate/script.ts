import { comment, quoteName } from '../../sql/names';
import type { ForeignKey } from '../../values/table';
import { displayName } from '../catalog/objects';
import { createTable } from './create-table';
import { type DataObserver, dataStatements } from './data';
import { createIndex, foreignKeyClause, foreignKeyObstacle } from './keys';
import { planNotes } from './plan';
import type { PlannedTable, SchemaPlan } from './schema-plan';
import { templates } from './templates';

const partNames = { primaryKey: 'primary keys', foreignKeys: 'foreign keys', indexes: 'indexes' };

/** The text of a script, a piece at a time. */
export async function* scriptText(schema: SchemaPlan, observer: DataObserver = {}): AsyncGenerator<string> {
  const { kind } = schema.options;
  if (kind === 'drop') {
    yield* dropStatements(schema);
  } else if (kind === 'data') {
    for (const { plan, bareName } of schema.tables) {
      for (const note of planNotes(plan)) yield `${comment(`${bareName}.${note}`)}\n`;
    }
    yield* dataStatements(schema, true, observer);
  } else if (kind === 'create' || kind === 'create-data') {
    yield* createStatements(schema, observer);
  } else {
    const tables = kind === 'delete' ? [...schema.tables].reverse() : schema.tables;
    for (const { description, name } of tables)
      yield `${templates[kind](description, name, schema.style)};\n\n`;
  }
}

async function* createStatements(schema: SchemaPlan, observer: DataObserver): AsyncGenerator<string> {
  const withData = schema.options.kind === 'create-data';
  const { looseForeignKeys = false, indexesPerTable = false } = schema.rules;
  const unreported = new Set(schema.tables.flatMap(({ description }) => description.unreported ?? []));
  if (unreported.size > 0) {
    yield `${comment(`The driver reports no ${[...unreported].map((part) => partNames[part]).join(' and no ')}.`)}\n\n`;
  }

  const addedKeys: string[] = [];
  for (const table of schema.tables) {
    const { description, plan, name } = table;
    const lines = tableNotes(table).map(comment);
    const constraints: string[] = [];
    for (const key of description.foreignKeys) {
      const obstacle = foreignKeyObstacle(key, schema);
      const clause = (): string => foreignKeyClause(key, table, schema);
      if (obstacle) lines.push(comment(obstacle));
      else if (looseForeignKeys || !(withData || schema.forwardKeys(table).includes(key)))
        constraints.push(clause());
      else addedKeys.push(`ALTER TABLE ${name} ADD ${clause()};\n`);
    }
    lines.push(`${createTable(plan, name, { constraints, autoIncrement: true })};`);
    const isImplied = (index: string): boolean =>
      indexesPerTable && schema.isSameDialect && description.foreignKeys.some((key) => key.name === index);
    for (const index of description.indexes)
      if (!isImplied(index.name)) lines.push(createIndex(index, table, schema));
    yield `${lines.join('\n')}\n\n`;
  }
  if (withData) yield* dataStatements(schema, looseForeignKeys, observer);
  yield* addedKeys;
}

function tableNotes({ description: { table }, bareName, isView }: PlannedTable): string[] {
  return [
    ...(isView ? [`${displayName(table)} is a view. This makes a table with its columns.`] : []),
    ...(bareName === table.name || bareName === table.name.toUpperCase()
      ? []
      : [`The name of this table in the source is ${displayName(table)}.`]),
  ];
}

function* dropStatements(schema: SchemaPlan): Generator<string> {
  const reversed = [...schema.tables].reverse();
  for (const { name, isView } of reversed) if (isView) yield `DROP VIEW ${name};\n`;
  const tables = reversed.filter(({ isView }) => !isView);
  const cycleKeys = tables.flatMap((table) =>
    schema
      .forwardKeys(table)
      .filter((key) => schema.parentOf(key) !== table)
      .map((key): [PlannedTable, ForeignKey] => [table, key]),
  );
  const drops = tables.map(({ name }) => `DROP TABLE ${name};\n`);
  if (cycleKeys.length === 0) {
    yield* drops;
  } else if (schema.rules.dropCycle) {
    yield schema.rules.dropCycle(tables.map(({ name }) => name));
  } else {
    for (const [{ name, bareName }, key] of cycleKeys) {
      yield key.name && schema.isSameDialect
        ? `ALTER TABLE ${name} DROP CONSTRAINT ${quoteName(key.name, schema.style)};\n`
        : `${comment(`If the foreign key of ${bareName} (${key.columns.join(', ')}) is in force, turn it off first.`)}\n`;
    }
    yield* drops;
  }
}
