import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { TableColumn } from '../../../shared/values/table';
import { isNumericKind } from '../../../shared/values/types';
import { unlessRefused } from '../../database/catalog/calls';
import type { Connection } from '../../database/connections/connection';

const bareName = (type: unknown): string =>
  String(type)
    .toLowerCase()
    .replace(/\s*\(.*/, '');

/**
 * A driver describes a type that it does not list as the nearest that it does: money as a double, say.
 * Values are checked against that description, so one may pass which the column then changes.
 */
export async function unlistedTypeNotes(target: Connection, { columns }: TablePlan): Promise<string[]> {
  const numbers = columns.filter(
    ({ target }) => isNumericKind(target.kind) && !(target as Partial<TableColumn>).autoIncrement,
  );
  if (target.info.driver || !target.info.naming || numbers.length === 0) return [];
  const types = await unlessRefused(target.catalog({ call: 'typeInfo' }));
  const listed = new Set(types?.rows.map(([name]) => bareName(name)));
  return numbers
    .filter(({ target }) => listed.size > 0 && !listed.has(bareName(target.declaredType)))
    .map(
      ({ name, target }) =>
        `${name}: The driver does not list the type ${target.declaredType}, so the target may change a number unnoticed. Verify the copy to be sure.`,
    );
}
