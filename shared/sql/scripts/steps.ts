import type { DialectName } from '../../dialects';
import type { Piece } from '../pieces';
import type { Span } from '../position';
import { findMarks } from '../scanner';
import type { Operator } from './compare';
import type { Rebind } from './types';
import type { SizedType, Value } from './values';

export const DIRECTIONS = ['INPUT', 'OUTPUT', 'INOUT', 'RESULT', 'COLUMN'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface Declaration extends SizedType {
  direction: Direction;
}

/** A literal, or a variable's number. */
export type Operand = Value | number;

export interface Condition {
  variable: number;
  operator: Operator;
  operand: Operand;
}

export interface Schedule {
  seconds: number;
  wholeMinutes: boolean;
  /** Left out, it goes on until it is cancelled. */
  times?: number;
}

/** A command that is complete in itself. */
export type Action =
  | { kind: 'open-file'; path: string; append: boolean }
  | { kind: 'close-file' }
  | { kind: 'print'; operand: Operand }
  | { kind: 'declare'; variable: number; declaration: Declaration }
  | { kind: 'assign'; variable: number; operand: Operand }
  | { kind: 'assert'; condition: Condition; text: string; message?: string }
  | { kind: 'select'; isOn: boolean }
  | { kind: 'rebind'; rebind: Rebind }
  | { kind: 'reset-rebinds' }
  | { kind: 'atexec'; target: number | 'inbound'; bytes: number }
  | { kind: 'exit' };

export type Command =
  | Action
  | { kind: 'if'; condition: Condition }
  | { kind: 'repeat'; schedule: Schedule }
  | { kind: 'endrepeat' };

export type Step = { at: Span } & (
  | Action
  | ({ kind: 'statement'; sql: string } & Pick<Piece, 'backslashEscapes' | 'data' | 'marks'>)
  | { kind: 'notice'; text: string }
  | { kind: 'if'; condition: Condition; body: Step[] }
  | { kind: 'repeat'; schedule: Schedule; body: Step[] }
);

/** Something wrong with a script's text, and where. */
export interface Problem extends Span {
  message: string;
}

/** The variable for each `?` of a statement. */
export function marksOf(
  { sql, marks, backslashEscapes }: Extract<Step, { kind: 'statement' }>,
  dialect: DialectName,
): number[] {
  return marks ?? findMarks(sql, dialect, backslashEscapes).map((_, index) => index + 1);
}
