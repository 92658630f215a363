// Types of MySQL and MariaDB that change a value even in strict mode.
import { countOf } from '../base/progress';
import type { Cell } from '../values/column';
import type { ColumnType } from '../values/column-type';
import { isNumber } from '../values/decimal';
import { floatMisfit, type TextCheck } from '../values/number-fit';
import { withoutBackslashEscapes } from './sql-text';

type Check = (cell: Cell) => string | undefined;

const ofText =
  (check: TextCheck): Check =>
  (cell) =>
    typeof cell === 'string' ? check(cell) : undefined;

/** They match without regard to case, and take a number for a position. */
function membersCheck(declaredType: string): Check {
  const members = [...declaredType.matchAll(/'((?:[^']|'')*)'/g)].map(([, text]) =>
    withoutBackslashEscapes(text!.replaceAll("''", "'")),
  );
  if (/^enum/i.test(declaredType))
    return ofText((text) => (members.includes(text) ? undefined : 'is none of its members'));
  return ofText((text) => {
    const given = text.split(',');
    const stored = members.filter((member) => given.includes(member)).join();
    return stored === text ? undefined : 'is no list of its members in their order';
  });
}

export function mysqlCheck(declaredType: string, source: ColumnType, nullable: boolean): Check | undefined {
  const [, name = '', size = '1'] = /^(\w*)(?:\((\d+))?/.exec(declaredType.toLowerCase())!;
  switch (name) {
    case 'enum':
    case 'set':
      return membersCheck(declaredType);
    case 'timestamp':
      return (cell) => (cell === null && !nullable ? 'would become the present time' : undefined);
    case 'year':
      return ofText((text) => (/^(0000|[1-9]\d{3})$/.test(text) ? undefined : 'is no year of four digits'));
    case 'float':
    case 'double':
      return ofText((text) => (isNumber(text) ? floatMisfit(text, source, name === 'float') : undefined));
    case 'bit': {
      const bytes = Math.ceil(Number(size) / 8);
      const fits = (cell: Cell): boolean =>
        cell === null || (typeof cell !== 'string' && cell.length === bytes);
      return size === '1'
        ? undefined
        : (cell) => (fits(cell) ? undefined : `is no binary value of ${countOf(bytes, 'byte')}`);
    }
    default:
      return undefined;
  }
}
