import type { CallDiagnostics } from '../../base/diagnostics';

export interface InfoAnswer {
  /** The constant, such as `SQL_DBMS_NAME`. */
  name: string;
  code: number;
  group: string;
  kind: 'text' | 'number' | 'choice' | 'bitmask';
  /** Null when the driver gave no answer. */
  value: string | number | null;
  /** What a choice or a bitmask stands for. */
  constants: string[];
  diagnostics: CallDiagnostics[];
}

export interface FunctionAnswer {
  name: string;
  /** Null when the driver gave no answer. */
  supported: boolean | null;
}

/** A row of SQLGetTypeInfo, under ODBC 3's column names. */
export type TypeAnswer = Record<string, string | null>;

/** What a driver says of itself. */
export interface DriverClaims {
  info: InfoAnswer[];
  functions: FunctionAnswer[];
  types: TypeAnswer[];
  /** Those of SQLGetTypeInfo, when it failed. */
  typeDiagnostics: CallDiagnostics[];
}
