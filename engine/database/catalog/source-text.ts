import { dialects } from '../../../shared/dialects';
import { sourceInInformationSchema } from '../../../shared/dialects/browsing';
import { driverOf } from '../../../shared/dialects/drivers';
import type { CatalogObject } from '../../../shared/schema/catalog/objects';
import { literal } from '../../../shared/sql/literals';
import { qualifiedName } from '../../../shared/sql/names';
import type { Connection } from '../connections/connection';

/** The text that defines a view or a routine. Undefined where the database does not give it. */
export async function sourceText(connection: Connection, object: CatalogObject): Promise<string | undefined> {
  const { info } = connection;
  const source = dialects[info.dialect].browsing?.source ?? sourceInInformationSchema;
  if (driverOf(info.driver).onlyLists) return undefined;
  const asText = (text: string): string => literal(text, 'text', info.dialect);
  const quoted = qualifiedName(object, info);
  const queries = source({
    isView: object.kind !== 'procedure',
    quoted,
    quotedAsText: asText(quoted),
    schema: object.schema && asText(object.schema),
    name: asText(object.name),
  });
  for (const { sql, pick } of queries) {
    const { values } = await connection.ask(sql);
    const text = pick === undefined ? values.join('') : values[pick];
    if (text?.trim()) return text;
  }
  return undefined;
}
