import { z } from 'zod';
import { type DialectName, DIALECTS } from '../../dialects';
import type { CatalogObject, ProcedureParameter, Scopes } from '../../schema/catalog/objects';
import { SCRIPT_KINDS } from '../../schema/generate/request';
import { typeNamesSchema } from '../../schema/type-names/file';
import type { TypeNames } from '../../schema/type-names/type-names';
import type { Column } from '../../values/column';
import type { TableDescription } from '../../values/table';
import type { ResultPage } from '../results/result';
import { type FeatureContract, method } from './define';

const ofDocument = z.object({ documentId: z.string() });
const scope = z.object({ catalog: z.string().optional(), schema: z.string().optional() });
const tableName = scope.extend({ name: z.string() });
const path = z.string().min(1);

const scriptRequest = ofDocument.extend({
  tables: z.array(tableName.extend({ isView: z.boolean().optional() })).min(1),
  options: z.object({
    kind: z.enum(SCRIPT_KINDS),
    dialect: z.enum(DIALECTS),
    typeNames: typeNamesSchema.optional(),
    qualify: z.boolean(),
    // SQL Server takes no more.
    rowsPerStatement: z.int().min(1).max(1000),
  }),
});
export type ScriptRequest = z.infer<typeof scriptRequest>;

export interface ScriptProgress {
  /** The table being examined, until the rows begin. */
  table?: string;
  rows: number;
  elapsedMs: number;
}

export interface ScriptSummary {
  rows: number;
  /** How many values the target cannot hold exactly, and what is wrong with the first. */
  misfits: number;
  firstMisfit?: string;
}

export interface ScriptText extends ScriptSummary {
  text: string;
  /** A preview that leaves out rows or tables. */
  isPartial: boolean;
}

export type EditedTypeNames = Partial<Record<DialectName, TypeNames>>;

export const lookupContract = {
  methods: {
    scopes: method(ofDocument).returns<Scopes>(),
    objects: method(ofDocument.extend({ scope })).returns<CatalogObject[]>(),
    describe: method(ofDocument.extend({ table: tableName })).returns<TableDescription>(),
    parameters: method(ofDocument.extend({ procedure: tableName })).returns<ProcedureParameter[]>(),
    firstRows: method(ofDocument.extend({ table: tableName })).returns<{
      columns: Column[];
      page: ResultPage;
      hasMore: boolean;
    }>(),

    previewScript: method(scriptRequest).returns<ScriptText, ScriptProgress>(),
    scriptText: method(scriptRequest).returns<ScriptText, ScriptProgress>(),
    saveScript: method(scriptRequest.extend({ path })).returns<ScriptSummary, ScriptProgress>(),

    reportedTypeNames: method(ofDocument).returns<TypeNames>(),
    editedTypeNames: method(z.void()).returns<EditedTypeNames>(),
    /** Without `typeNames`, the dialect goes back to its preset. */
    keepTypeNames: method(
      z.object({ dialect: z.enum(DIALECTS), typeNames: typeNamesSchema.optional() }),
    ).returns(),
    loadTypeNames: method(z.object({ path })).returns<TypeNames>(),
    saveTypeNames: method(z.object({ path, typeNames: typeNamesSchema })).returns(),
  },
  events: {},
} satisfies FeatureContract;
