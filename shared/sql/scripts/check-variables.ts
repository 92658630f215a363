import { toErrorData } from '../../base/errors';
import type { Declaration, Operand, Problem, Step } from './steps';
import { convert } from './values';

/** The variables that exist, with their declarations where those are certain. */
export type KnownVariables = Map<number, Declaration | undefined>;

/** Finds, without running anything, literals that do not fit and variables that nothing can have set. */
export class VariableCheck {
  readonly problems: Problem[] = [];

  constructor(
    private readonly known: KnownVariables,
    /** After `:select on`, a result may set any variable. */
    private mayBeSelected: boolean,
  ) {}

  check(steps: readonly Step[], isCertain = true): void {
    for (const step of steps) {
      if ('condition' in step) this.checkExists(step, step.condition.variable, step.condition.operand);
      if ('operand' in step) this.checkExists(step, step.operand);
      if (step.kind === 'declare') this.known.set(step.variable, isCertain ? step.declaration : undefined);
      else if (step.kind === 'assign') this.checkAssignment(step);
      else if (step.kind === 'select') this.mayBeSelected ||= step.isOn;
      else if (step.kind === 'atexec' && step.target !== 'inbound') this.checkExists(step, step.target);
      else if (step.kind === 'if') this.check(step.body, false);
      else if (step.kind === 'repeat') this.check(step.body, isCertain);
    }
  }

  private checkAssignment({ variable, operand, at }: Extract<Step, { kind: 'assign' }>): void {
    const declaration = this.known.get(variable);
    this.known.set(variable, declaration);
    try {
      if (declaration && typeof operand !== 'number') convert(operand, declaration);
    } catch (error) {
      this.problems.push({ ...at, message: `variable${variable}: ${toErrorData(error).message}` });
    }
  }

  private checkExists({ at }: Step, ...operands: Operand[]): void {
    for (const operand of operands) {
      if (typeof operand !== 'number' || this.mayBeSelected || this.known.has(operand)) continue;
      this.problems.push({ ...at, message: unsetVariable(operand) });
    }
  }
}

export function unsetVariable(variable: number): string {
  return `variable${variable} has not been declared, assigned or selected.`;
}
