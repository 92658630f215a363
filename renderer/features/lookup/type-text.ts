import type { TableColumn } from '../../../shared/values/table';

/** A driver's own name for a type comes without its size. */
export function typeText({ typeName, declaredType, kind, size, decimalDigits }: TableColumn): string {
  if (declaredType !== undefined || size === 0 || typeName.includes('(')) return typeName;
  if (kind === 'decimal') return `${typeName}(${size},${decimalDigits})`;
  return kind === 'text' || kind === 'binary' ? `${typeName}(${size})` : typeName;
}
