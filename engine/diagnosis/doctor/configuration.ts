import { statSync } from 'node:fs';
import type { Finding, Location, Problem, Scope } from '../../../shared/contract/doctor/report';
import type { Bits } from '../../../shared/sources/bits';

/** A driver or a DSN, wherever it is written down. */
export interface Definition {
  name: string;
  scope: Scope;
  /** A file and line, or a registry key. */
  definedIn: string;
  /** Of a driver, its library. Of a DSN, its driver's name or library. Empty when it names none. */
  driver: string;
  /** By key in lower case. They hold passwords, and are no part of a report. */
  settings: Map<string, string>;
  /** Why the driver manager does not see it. */
  hiddenBy?: Problem;
  /** What may go wrong although it is seen. */
  caveat?: Problem;
}

/** The ODBC set-up of a machine, as its driver manager reads it, and what lies just out of its sight. */
export interface Configuration {
  isWindows: boolean;
  /** Of the drivers that it is for. */
  bits: Bits;
  locations: Location[];
  /** In the order of precedence. */
  drivers: Definition[];
  dataSources: Definition[];
  /** Of locations whose entries are unknown, by what they would hold. */
  unreadable: Partial<Record<Location['holds'], Problem>>;
  findings: Finding[];
  /** Where a library is looked for when it is named without a folder. */
  libraryFolders: string[];
  fileDsnFolder: string;
}

/** The set-up as hosts of one width see it. */
export interface View {
  configuration: Configuration;
  /** Without what another view lists. */
  listed: Configuration;
}

export const isVisible = (definition: Definition): boolean => !definition.hiddenBy;

export function tracingFinding(where: string, file: string, advice: string): Finding {
  let size = '';
  try {
    size = ` (now ${(statSync(file).size / 1e6).toFixed(1)} MB)`;
  } catch {
    // Nothing has been written yet, or the file is another user's.
  }
  return {
    severity: 'warning',
    cause: 'tracing-on',
    message:
      `ODBC tracing is on in ${where}. Every call of every program goes to ${file}${size}, ` +
      'which is slow and may record data.',
    advice,
  };
}
