import { dialects } from '../../../shared/dialects';
import { typeNamesFromTypeInfo } from '../../../shared/schema/type-names/type-info';
import { presetTypeNames, type TypeNames } from '../../../shared/schema/type-names/type-names';
import type { Connection } from '../connections/connection';
import { unlessRefused } from './calls';

/** As the driver's SQLGetTypeInfo gives them. */
export async function reportedTypeNames(connection: Connection): Promise<TypeNames> {
  const { rows } = await connection.catalog({ call: 'typeInfo' });
  return typeNamesFromTypeInfo(rows, connection.info.dialect);
}

/**
 * The type names for creating tables on a connection; undefined means its dialect's preset.
 * A preset knows more than a driver tells: psqlODBC, for one, claims that a numeric ends at 28 digits.
 */
export async function typeNamesFor(connection: Connection): Promise<TypeNames | undefined> {
  const { dialect, ownTypeNames } = connection.info;
  const reported = dialects[dialect].types.asksDriver
    ? await unlessRefused(reportedTypeNames(connection))
    : undefined;
  if (!ownTypeNames) return reported;
  const types = Object.entries({ ...(reported ?? presetTypeNames(dialect)).types, ...ownTypeNames });
  return { dialect, types: Object.fromEntries(types.filter(([, type]) => type)) };
}
