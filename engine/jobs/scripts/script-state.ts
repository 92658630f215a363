import { reworded, WorkbenchError } from '../../../shared/base/errors';
import { type KnownVariables, unsetVariable } from '../../../shared/sql/scripts/check-variables';
import type { VariableView } from '../../../shared/sql/scripts/events';
import type { Declaration, Operand } from '../../../shared/sql/scripts/steps';
import { type Rebind, reboundType, typeNamed } from '../../../shared/sql/scripts/types';
import {
  convert,
  describeValue,
  tryConvert,
  typeLabel,
  type Value,
} from '../../../shared/sql/scripts/values';
import type { VariableParameter } from '../../host/odbc/bindings/variable-parameter';
import type { Reading } from '../../host/odbc/bindings/rebound-reader';

interface Variable {
  /** Without one, the variable takes the type of each value. */
  declaration?: Declaration;
  /**
   * A selected value keeps its column's type, whatever is declared: variable1 is both the first
   * parameter and the first column.
   */
  value: Value;
  pieceBytes: number;
}

/** What commands set. An editor keeps one, so that a script can be run a line at a time. */
export class ScriptState {
  rebinds: Rebind[] = [];
  isSelectOn = false;
  inboundBytes = 0;
  private readonly variables = new Map<number, Variable>();

  get known(): KnownVariables {
    return new Map([...this.variables].map(([number, { declaration }]) => [number, declaration]));
  }

  /** Undefined while results are read in the usual way. */
  get reading(): Reading | undefined {
    const columnTypes: Reading['columnTypes'] = new Map();
    for (const [number, { declaration }] of this.isSelectOn ? this.variables : []) {
      if (declaration?.direction === 'COLUMN') columnTypes.set(number, declaration);
    }
    const isUsual = columnTypes.size + this.rebinds.length + this.inboundBytes === 0;
    return isUsual ? undefined : { rebinds: this.rebinds, columnTypes, pieceBytes: this.inboundBytes };
  }

  get settings(): string[] {
    return [
      ...(this.isSelectOn ? [':select on'] : []),
      ...this.rebinds.map(({ from, to }) => `:rebind ${from.name},${to.name}`),
      ...(this.inboundBytes > 0 ? [`:atexec inbound ${this.inboundBytes}`] : []),
    ];
  }

  has(number: number): boolean {
    return this.variables.has(number);
  }

  valueOf(operand: Operand): Value {
    return typeof operand === 'number' ? this.find(operand).value : operand;
  }

  declare(number: number, declaration: Declaration): void {
    this.variables.set(number, { declaration, value: { type: declaration.type, cell: null }, pieceBytes: 0 });
  }

  assign(number: number, value: Value): void {
    this.receive(number, this.fit(number, value));
  }

  /** Takes a value from the driver as it is. */
  receive(number: number, value: Value): void {
    this.variables.set(number, { pieceBytes: 0, ...this.variables.get(number), value });
  }

  setPieceBytes(number: number, bytes: number): void {
    this.find(number).pieceBytes = bytes;
  }

  parameter(number: number): VariableParameter {
    const { declaration, value, pieceBytes } = this.find(number);
    if (!declaration)
      return { direction: 'INPUT', cell: value.cell, pieceBytes, ...this.undeclaredBinding(value) };
    const { direction, type } = declaration;
    const cell = direction === 'OUTPUT' || direction === 'RESULT' ? null : this.fit(number, value).cell;
    return { ...declaration, cell, pieceBytes, reboundAs: reboundType(this.rebinds, type) };
  }

  view(number: number): VariableView {
    const { declaration, value, pieceBytes } = this.find(number);
    const type = declaration?.type.name === value.type.name ? typeLabel(declaration) : value.type.name;
    return {
      variable: number,
      direction: declaration?.direction ?? 'INPUT',
      type,
      value: describeValue(value),
      pieceBytes,
    };
  }

  /** No C type was named, so where few drivers take the structure, or the value does not fit it, exact text goes. */
  private undeclaredBinding(value: Value): Partial<Value> & Pick<VariableParameter, 'type' | 'reboundAs'> {
    const { type } = value;
    const reboundAs = reboundType(this.rebinds, type);
    const converted = tryConvert(value, { type });
    if (converted && type.layout.kind !== 'numeric') return { ...converted, reboundAs };
    return { ...converted, type: typeNamed('CHAR'), reboundAs: reboundAs ?? converted?.type };
  }

  private fit(number: number, value: Value): Value {
    const declaration = this.variables.get(number)?.declaration;
    try {
      return declaration ? convert(value, declaration) : value;
    } catch (error) {
      throw reworded(error, (message) => `variable${number}: ${message}`);
    }
  }

  private find(number: number): Variable {
    const variable = this.variables.get(number);
    if (!variable) throw new WorkbenchError('data', unsetVariable(number));
    return variable;
  }
}
