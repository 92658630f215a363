import type { DialectName } from '../../dialects';
import type { TableName } from '../../values/table';
import type { TypeNames } from '../type-names/type-names';

export const SCRIPT_LABELS = {
  select: 'SELECT',
  insert: 'INSERT',
  update: 'UPDATE',
  delete: 'DELETE',
  drop: 'DROP',
  create: 'CREATE TABLE',
  data: 'INSERT with the data',
  'create-data': 'CREATE TABLE and the data',
} as const;

export type ScriptKind = keyof typeof SCRIPT_LABELS;
export const SCRIPT_KINDS = Object.keys(SCRIPT_LABELS) as [ScriptKind, ...ScriptKind[]];

export interface ScriptOptions {
  kind: ScriptKind;
  dialect: DialectName;
  /** Left out: the source's own types within one dialect, and otherwise the preset. */
  typeNames?: TypeNames;
  /** Writes each table's schema before its name. */
  qualify: boolean;
  rowsPerStatement: number;
}

export interface ScriptTable extends TableName {
  isView?: boolean;
}

export const hasData = (kind: ScriptKind): boolean => kind === 'data' || kind === 'create-data';
export const hasCreate = (kind: ScriptKind): boolean => kind === 'create' || kind === 'create-data';
