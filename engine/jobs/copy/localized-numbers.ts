import { driverOf } from '../../../shared/dialects/drivers';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import type { CellChange } from '../../../shared/values/changed-cells';
import { parseDecimal, toFixed } from '../../../shared/values/decimal';
import { queryRows } from '../../database/catalog/calls';
import type { Connection } from '../../database/connections/connection';

/** For columns that read a parameter by the server's locale: gives each checked number that locale's decimal mark. */
export async function localizedSpellings(
  connection: Connection,
  columns: PlannedColumn[],
): Promise<(CellChange | undefined)[]> {
  const { localized } = driverOf(connection.info.driver);
  const isLocalized = ({ target }: PlannedColumn): boolean => target.declaredType === localized?.type;
  if (!localized || !columns.some(isLocalized)) return [];
  const [[sample] = []] = await queryRows(connection, localized.sample);
  const mark = /1(\D)5/.exec(sample ?? '')?.[1] ?? '.';
  const change: CellChange = {
    mayApply: () => true,
    apply(text) {
      const number = parseDecimal(text);
      return number ? toFixed(number).replace('.', mark) : text;
    },
  };
  return columns.map((column) => (isLocalized(column) ? change : undefined));
}
