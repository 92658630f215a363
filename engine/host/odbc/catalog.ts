import type { CatalogRequest } from '../../../shared/sources/source';
import type { Argument } from './api';
import type { StatementHandle } from './handles/statement';
import { encodeText } from './handles/text';
import type { TextFunction } from './signatures';

const ALL_TYPES = 0;
const INDEX_ALL = 1;
const QUICK = 0;

function argumentsOf(
  request: CatalogRequest,
): [TextFunction, names: (string | undefined)[], ...flags: number[]] {
  if (request.call === 'typeInfo') return ['SQLGetTypeInfo', [], ALL_TYPES];
  const { catalog, schema } = request;
  switch (request.call) {
    case 'tables':
      return ['SQLTables', [catalog, schema, request.table, request.types]];
    case 'columns':
      return ['SQLColumns', [catalog, schema, request.table, request.column]];
    case 'primaryKeys':
      return ['SQLPrimaryKeys', [catalog, schema, request.table]];
    case 'foreignKeys':
      return ['SQLForeignKeys', [undefined, undefined, undefined, catalog, schema, request.table]];
    case 'referringKeys':
      return ['SQLForeignKeys', [catalog, schema, request.table, undefined, undefined, undefined]];
    case 'statistics':
      return ['SQLStatistics', [catalog, schema, request.table], INDEX_ALL, QUICK];
    case 'procedures':
      return ['SQLProcedures', [catalog, schema, request.procedure]];
    case 'procedureColumns':
      return ['SQLProcedureColumns', [catalog, schema, request.procedure, undefined]];
  }
}

export function runCatalogCall(statement: StatementHandle, request: CatalogRequest): void {
  const [name, names, ...flags] = argumentsOf(request);
  const texts: Argument[] = names.flatMap((text) => encodeText(statement.codec, text));
  statement.run(`${name}${statement.codec.suffix}`, ...texts, ...flags);
}
