/** One record of SQLGetDiagRec, exactly as the driver gave it. */
export interface DiagnosticRecord {
  sqlState: string;
  nativeCode: number;
  message: string;
}

/** What one ODBC call reported. */
export interface CallDiagnostics {
  function: string;
  returnCode: number;
  records: DiagnosticRecord[];
  /** Milliseconds since the epoch. */
  time: number;
}

export const ReturnCode = {
  SUCCESS: 0,
  SUCCESS_WITH_INFO: 1,
  STILL_EXECUTING: 2,
  NEED_DATA: 99,
  NO_DATA: 100,
  ERROR: -1,
  INVALID_HANDLE: -2,
} as const;

export function returnCodeName(code: number): string {
  const entry = Object.entries(ReturnCode).find(([, value]) => value === code);
  return entry ? `SQL_${entry[0]}` : `return code ${code}`;
}

export function formatRecord(record: DiagnosticRecord): string {
  return `[${record.sqlState}] (${record.nativeCode}) ${record.message}`;
}

/** Plain text: the function and its return code, then a line for each record. */
export function formatCall(call: CallDiagnostics): string {
  const heading = `${call.function} returned ${returnCodeName(call.returnCode)}`;
  return [heading, ...call.records.map((record) => `  ${formatRecord(record)}`)].join('\n');
}
