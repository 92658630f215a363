import { z } from 'zod';
import type { RowCounts } from '../../base/progress';
import { tableNameSchema } from '../../schema/catalog/links';
import type { PlanStep } from '../../values/plan';
import type { ValueKind } from '../../values/types';
import { method, type FeatureContract } from './define';

const ofResult = z.object({ resultId: z.string() });
const column = z.int().nonnegative();

export const MAX_CHART_ROWS = 20_000;

/** The first rows that the grid shows. Numbers have a point, and long text is shortened. */
export interface ChartRows {
  /** What each column holds, which for text is told from its values. */
  kinds: ValueKind[];
  rows: (string | null)[][];
}

export interface Frequency {
  label: string;
  count: number;
}

/** Every count and value is exact. */
export interface ColumnProfile {
  rowCount: number;
  nulls: number;
  distinct: number;
  /** Values that are the empty string. */
  empty: number;
  minimum: string | null;
  maximum: string | null;
  commonest: Frequency[];
  /** Each bin is labelled with its start, and reaches up to that of the next. */
  histogram: { of: 'values' | 'lengths'; bins: Frequency[] };
  notes: string[];
}

export const picturesContract = {
  methods: {
    plan: method(z.object({ documentId: z.string(), sql: z.string() })).returns<PlanStep>(),
    chartRows: method(
      ofResult.extend({ columns: z.array(column), rowCount: z.int().min(1).max(MAX_CHART_ROWS) }),
    ).returns<ChartRows>(),
    /** Of the fetched rows that the grid shows. */
    profile: method(ofResult.extend({ column })).returns<ColumnProfile>(),
    /** Of all rows of a table. The progress is the rows read so far. */
    profileTable: method(
      z.object({ documentId: z.string(), table: tableNameSchema, column: z.string() }),
    ).returns<ColumnProfile, RowCounts>(),
    save: method(z.object({ path: z.string().min(1), bytes: z.instanceof(Uint8Array) })).returns(),
  },
  events: {},
} satisfies FeatureContract;
