import { type DialectName, dialects } from '../../dialects';
import type { TypeTable } from '../../values/type-keys';

/** The name in CREATE TABLE for each ODBC type. One that is left out gets the next wider type. */
export interface TypeNames {
  /** The dialect that the names belong to. */
  dialect: DialectName;
  types: TypeTable;
}

export function presetTypeNames(dialect: DialectName): TypeNames {
  return { dialect, types: dialects[dialect].types.preset };
}

export function takesSize(name: string): boolean {
  return /\{(size|precision)\}/.test(name);
}

export function fillTypeName(name: string, size: number, scale: number): string {
  return name.replace(/\{(size|precision)\}/g, String(size)).replaceAll('{scale}', String(scale));
}

/** Why a name cannot stand in a CREATE TABLE, if it cannot. */
export function typeNameProblem(name: string): string | undefined {
  const filled = fillTypeName(name, 1, 0);
  if (/[{}]/.test(filled)) return 'Only {size}, {precision} and {scale} can stand in braces.';
  if (/[;\p{Cc}]|--|\/\*/u.test(filled)) return 'A type name holds no semicolon, comment or line break.';
  const outside = filled.replace(/"[^"]*"|'[^'\\]*'/g, '').replace(/\([^()'"]*\)/g, '');
  if (/[()'"]/.test(outside)) return 'A bracket or a quote is not closed.';
  return outside.includes(',') ? 'A comma belongs inside the brackets.' : undefined;
}
