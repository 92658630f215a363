// The doctor's report. It is printed as JSON, so names and codes here may be added to but not changed.
import type { CallDiagnostics } from '../../base/diagnostics';
import type { Bits } from '../../sources/bits';

export type Cause =
  | 'no-driver-manager'
  | 'configuration-unreadable'
  | 'configuration-ignored'
  | 'configuration-misplaced'
  | 'configuration-read-only'
  | 'tracing-on'
  | 'connection-string'
  | 'source-file'
  | 'dsn-unknown'
  | 'dsn-name-too-long'
  | 'dsn-without-driver'
  | 'dsn-shadowed'
  | 'other-bitness'
  | 'driver-unregistered'
  | 'driver-without-library'
  | 'library-missing'
  | 'library-unreadable'
  | 'not-a-library'
  | 'wrong-architecture'
  | 'dependency-missing'
  | 'library-unloadable'
  | 'not-a-driver'
  | 'driver-crashed'
  | 'driver-hung'
  | 'database-file-missing'
  | 'database-unknown'
  | 'host-unknown'
  | 'server-unreachable'
  | 'encryption'
  | 'login-refused'
  | 'login-failed'
  | 'query-failed'
  | 'text-garbled';

export interface Problem {
  cause: Cause;
  message: string;
  advice: string;
}

/** What is meant for programs of the other bitness is no fault of the set-up. */
export function isFault(problem: Problem | null): boolean {
  return problem !== null && problem.cause !== 'other-bitness';
}

export interface Finding extends Problem {
  severity: 'error' | 'warning';
}

export type Scope = 'system' | 'user';

/** A file or a registry key that the driver manager reads. */
export interface Location {
  holds: 'drivers' | 'data-sources';
  scope: Scope;
  path: string;
  /** Why this one and no other. */
  reason: string;
  state: 'read' | 'missing' | 'unreadable' | 'ignored';
}

export interface DriverStatus {
  name: string;
  /** Set where they are not this program's. */
  bits?: Bits;
  /** The file where it was found, and otherwise as it is registered. */
  library: string;
  definedIn: string;
  problem: Problem | null;
}

export interface DataSourceStatus {
  name: string;
  /** Set where they are not this program's. */
  bits?: Bits;
  scope: Scope;
  driver: string;
  definedIn: string;
  problem: Problem | null;
}

export const stepTitles = {
  'driver-manager': 'Driver manager',
  'data-source': 'Data source',
  driver: 'Driver registration',
  library: 'Library file',
  architecture: 'Bitness',
  load: 'Loading',
  login: 'Login',
  query: 'Query',
};

export type StepId = keyof typeof stepTitles;

export interface Step {
  id: StepId;
  status: 'pass' | 'warning' | 'fail' | 'skipped';
  /** What was found, in our words. */
  message: string;
  cause: Cause | null;
  advice: string | null;
  diagnostics: CallDiagnostics[];
}

export interface SourceCheck {
  /** With passwords masked. */
  name: string;
  failedStep: StepId | null;
  steps: Step[];
  /** What the driver printed by itself. */
  driverOutput: string;
}

export interface DriverManagerInfo {
  name: string;
  version: string | null;
  library: string;
}

export interface DoctorReport {
  /** With a source, whether that works; otherwise, whether all of the set-up does. */
  sound: boolean;
  system: { platform: string; architecture: string; bits: number };
  driverManager: DriverManagerInfo | null;
  locations: Location[];
  drivers: DriverStatus[];
  dataSources: DataSourceStatus[];
  findings: Finding[];
  source: SourceCheck | null;
}
