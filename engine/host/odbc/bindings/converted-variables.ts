// For a driver that converts no parameter. Bound as its own C type, a variable may arrive as 0 or as garbage.
import type { Quirks } from '../../../../shared/dialects/drivers/quirks';
import { scriptTypes, typeNamed } from '../../../../shared/sql/scripts/types';
import { isWideType, SqlType, valueKind } from '../../../../shared/values/types';
import { describedTypes, refuseMisreadNumber } from '../described-parameters';
import type { StatementHandle } from '../handles/statement';
import type { VariableParameter } from './variable-parameter';

/** A decimal that no declaration binds otherwise goes as text. */
const isDecimalText = ({ type, reboundAs }: VariableParameter): boolean =>
  type.name === 'CHAR' && reboundAs?.layout.kind === 'numeric';

function isLeftAsItIs(variable: VariableParameter): boolean {
  const { direction, type, reboundAs } = variable;
  const { layout } = type;
  if (layout.kind === 'binary' || (reboundAs && !isDecimalText(variable))) return true;
  if (direction === 'INPUT' || direction === 'COLUMN') return false;
  // An output keeps its buffer, unless that is one of 64 bits, which such a driver does not fill.
  return type.name !== 'CHAR' && !(layout.kind === 'integer' && layout.bytes === 8);
}

function ownSqlType(variable: VariableParameter): number {
  const { layout, sqlType } = variable.type;
  if (isDecimalText(variable) || layout.kind === 'bit') return SqlType.NUMERIC;
  // A single would be widened to a double with other digits.
  if (layout.kind === 'float') return SqlType.DOUBLE;
  return layout.kind === 'guid' || layout.kind === 'interval' ? SqlType.VARCHAR : sqlType;
}

function asText(variable: VariableParameter, sqlType: number, mark: number): VariableParameter {
  const kind = valueKind(sqlType);
  if (typeof variable.cell === 'string') refuseMisreadNumber(variable.cell, kind, mark);
  const [type, declared] = isWideType(sqlType) ? ['WCHAR', 'WVARCHAR'] : ['CHAR', 'VARCHAR'];
  const reboundAs =
    kind === 'text' ? typeNamed(declared) : scriptTypes.find((each) => each.sqlType === sqlType);
  return { ...variable, type: typeNamed(type), reboundAs };
}

/** The variables of a prepared statement as text, declared as their columns read them. `:rebind` overrules that. */
export function convertedVariables(
  statement: StatementHandle,
  variables: VariableParameter[],
  quirks: Quirks,
): VariableParameter[] {
  const given = variables.map((variable) => ({ sqlType: ownSqlType(variable) }));
  return describedTypes(statement, given, quirks).map(({ sqlType }, index) => {
    const variable = variables[index]!;
    return isLeftAsItIs(variable) ? variable : asText(variable, sqlType, index + 1);
  });
}
