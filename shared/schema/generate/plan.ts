import { dialects, type DialectName } from '../../dialects';
import { readDeclaredType } from '../../dialects/declared-type';
import { foldedName, type SqlStyle } from '../../sql/names';
import { columnType, type ColumnType } from '../../values/column-type';
import type { TableColumn, TableDescription } from '../../values/table';
import { SqlType } from '../../values/types';
import { uniqueNames } from '../../values/unique-names';
import { chooseType, type TargetType, type TypeChoice } from '../type-names/choose-type';
import { presetTypeNames, type TypeNames } from '../type-names/type-names';
import type { PlannedColumn } from './planned-column';
import { fitSizeLimits } from './size-limits';
import { nameGiver } from './target-names';

export interface PlanOptions {
  /** The dialect that the columns come from. */
  from: DialectName;
  to: SqlStyle;
  /** Left out: within one dialect the columns' declared types, and otherwise the preset of `to`. */
  typeNames?: TypeNames;
  /** Names stay as they are, also where the target would fold them. */
  keepsNames?: boolean;
}

/** How a table or a result will look in another database. */
export interface TablePlan {
  description: TableDescription;
  from: DialectName;
  to: SqlStyle;
  /** The columns keep the source's own types and defaults. */
  isVerbatim: boolean;
  columns: PlannedColumn[];
}

/** @param description From `describeTable`, or `tableOfColumns(name, sourceColumns(…))` for a result. */
export function planTable(
  description: TableDescription,
  { from, to, typeNames, keepsNames }: PlanOptions,
): TablePlan {
  const isVerbatim =
    !typeNames && from === to.dialect && description.columns.every((each) => each.declaredType !== undefined);
  const names = { ...(typeNames ?? presetTypeNames(to.dialect)), dialect: to.dialect };
  const wantedNames =
    dialects[to.dialect].names.caseMatters === 'always' && isVerbatim
      ? description.columns.map(({ name }) => name)
      : uniqueNames(description.columns);
  const giveName = nameGiver(to.dialect);
  const keepsCase = keepsNames || (from === to.dialect && !to.naming);
  const columns = description.columns.map((surveyed, index): PlannedColumn => {
    const isOwnKind = from === to.dialect && !dialects[from].types.unenforced;
    const source: TableColumn = (isOwnKind && surveyed.unsurveyed) || surveyed;
    const keepsType = isVerbatim || (isOwnKind && !typeNames && source.declaredType !== undefined);
    const wanted = keepsCase ? wantedNames[index]! : foldedName(wantedNames[index]!, to);
    const name = giveName(wanted);
    const { target, note, key }: Partial<TypeChoice> & Pick<TypeChoice, 'target'> = keepsType
      ? { target: ownType(source, from) }
      : chooseType(inTargetUnits(keepingBlanks(source, from, to.dialect), from, to.dialect), names);
    const renamed =
      source.name &&
      name !== source.name &&
      name !== foldedName(source.name, to) &&
      `Its name in the source is ${source.name}.`;
    const computed = source.isComputed && 'The source computes it, but here it is an ordinary column.';
    const notes = [renamed, computed, source.note, note].filter((text): text is string => !!text);
    return { name, source, target, typeKey: key, notes };
  });
  const { sizeLimits } = dialects[to.dialect].write;
  if (sizeLimits && !isVerbatim) fitSizeLimits(columns, description, names, sizeLimits);
  return { description, from, to, isVerbatim, columns };
}

/** A survey may have sized the column to its values. In SQLite, only those say what it holds. */
function ownType(source: TableColumn, dialect: DialectName): TargetType {
  const declaredType = source.declaredType!;
  return {
    ...((!dialects[dialect].types.unenforced && readDeclaredType(declaredType, dialect)) || source),
    declaredType,
  };
}

/** MySQL strips the blanks that others add to a CHAR. Between the two, only a VARCHAR keeps values equal. */
function keepingBlanks(type: ColumnType, from: DialectName, to: DialectName): ColumnType {
  if (dialects[from].types.stripsPadding === dialects[to].types.stripsPadding) return type;
  if (type.sqlType === SqlType.CHAR) return { ...type, sqlType: SqlType.VARCHAR };
  return type.sqlType === SqlType.WCHAR ? { ...type, sqlType: SqlType.WVARCHAR } : type;
}

/** Where lengths count bytes, a character may need four. A CHAR of that length would pad its values further. */
function inTargetUnits(type: ColumnType, from: DialectName, to: DialectName): ColumnType {
  const countsBytes = (dialect: DialectName): boolean =>
    dialects[dialect].types.lengthUnit(columnType(SqlType.WVARCHAR)) === 'bytes';
  const grows =
    type.kind === 'text' &&
    type.sqlType !== SqlType.GUID &&
    type.size > 0 &&
    countsBytes(to) &&
    !countsBytes(from);
  return grows ? columnType(SqlType.WVARCHAR, type.size * 4) : type;
}

/** The target's names for columns of the source. */
export function plannedNames({ columns }: TablePlan, sourceNames: readonly string[]): string[] {
  return sourceNames.map((name) => columns.find(({ source }) => source.name === name)?.name ?? name);
}

/** Every note of a plan, each with its column's name. */
export function planNotes({ columns }: TablePlan): string[] {
  return columns.flatMap(({ name, notes }) => notes.map((note) => `${name}: ${note}`));
}
