import { WorkbenchError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import { editedValues, type Change } from '../../../shared/schema/editing/changes';
import { TableStatements } from '../../../shared/schema/editing/statements';
import { checkValue } from '../../../shared/schema/editing/typed-cell';
import { misfitCause } from '../../../shared/schema/generate/insert';
import { targetTypeOf, type PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { literal } from '../../../shared/sql/literals';
import { blockFromRows } from '../../../shared/values/block';
import { UNBOUNDED_TEXT } from '../../../shared/values/column-type';
import { inUtc } from '../../../shared/values/instant';
import type { TableDescription } from '../../../shared/values/table';
import { queryRows } from '../../database/catalog/calls';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import { encodingChecks } from '../copy/checked-batches';

/** Fails for a value of a change that its column would not hold exactly. The checks are those of a copy. */
export async function checkEdits(
  connection: Connection,
  description: TableDescription,
  change: Change,
): Promise<void> {
  const { dialect } = connection.info;
  const statements = new TableStatements(description, connection.info);
  const texts: { column: PlannedColumn; cell: string }[] = [];
  for (const [name, value] of editedValues(change)) {
    const column = statements.columnNamed(name);
    checkValue(value, column, dialect);
    const source = { ...column, ...UNBOUNDED_TEXT, declaredType: undefined };
    if (typeof value === 'string')
      texts.push({ column: { name, source, target: targetTypeOf(column, dialect), notes: [] }, cell: value });
  }
  const refuse = (index: number, why: string): never => {
    throw new WorkbenchError(
      'data',
      `${texts[index]!.column.name}: ${misfitCause({ ...texts[index]!, why }, dialect)}`,
    );
  };

  const columns = texts.map(({ column }) => column);
  const encodings = await encodingChecks(columns);
  const { instants } = dialects[dialect].browsing ?? {};
  for (const [index, { column, cell }] of texts.entries()) {
    const why = encodings[index]?.(cell);
    if (why) refuse(index, why);
    const utc = column.target.kind === 'instant' && inUtc(cell);
    if (!utc || !instants) continue;
    const [[survives] = []] = await queryRows(connection, instants.survives(literal(utc, 'text', dialect)));
    if (survives !== '1') refuse(index, 'cannot be told from another time in the zone of the session');
  }
  const findMisfit = (await liveDialectOf(connection)).misfitFinder?.(connection, columns);
  const found = await findMisfit?.(blockFromRows([texts.map(({ cell }) => cell)], texts.length));
  if (found) refuse(found.column, found.why);
}
