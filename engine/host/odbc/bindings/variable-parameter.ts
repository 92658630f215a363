import type { Declaration } from '../../../../shared/sql/scripts/steps';
import type { ScriptType } from '../../../../shared/sql/scripts/types';
import type { Cell } from '../../../../shared/values/column';

/** A variable on its way to a `?`. */
export interface VariableParameter extends Declaration {
  cell: Cell;
  /** From `:rebind`: the SQL type to which the driver is to convert it. */
  reboundAs?: ScriptType;
  /** From `:atexec`; 0 sends it whole. */
  pieceBytes: number;
}
