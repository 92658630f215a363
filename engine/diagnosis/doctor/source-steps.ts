import { hasKind, toErrorData } from '../../../shared/base/errors';
import { reachedDriver } from '../../../shared/contract/doctor/login-causes';
import {
  stepTitles,
  type Problem,
  type SourceCheck,
  type Step,
  type StepId,
} from '../../../shared/contract/doctor/report';
import { buildConnectionString } from '../../../shared/sources/connection-string';
import type { ConnectOptions } from '../../../shared/sources/source';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { maskConnectionString } from '../../../shared/sql/analysis/mask-secrets';
import { bitsOfSource } from '../../database/connections/source-bits';
import { resolveSource } from '../../sources/resolve-source';
import type { Configuration } from './configuration';
import { GuardedHost, type Patience } from './guarded-host';
import { checkArchitecture, checkLibraryExists, checkLoads } from './library-checks';
import { checkDatabaseFile, checkLogin, checkQuery } from './login-checks';
import { checkDriver, checkSource } from './name-checks';
import { CheckFailure, problemOf, type Passed } from './outcome';
import { checkText } from './text-check';

const MAX_OUTPUT_CHARACTERS = 10_000;

const skipped = (id: StepId): Step => ({
  id,
  status: 'skipped',
  message: '',
  cause: null,
  advice: null,
  diagnostics: [],
});

class SourceExamination {
  readonly steps = new Map((Object.keys(stepTitles) as StepId[]).map((id) => [id, skipped(id)]));
  private settings: ReadonlyMap<string, string> = new Map();
  private library = '';

  constructor(
    /** The view of the host that the source needs. */
    public configuration: Configuration,
    private readonly patience: Patience,
  ) {}

  get failed(): Step | undefined {
    return [...this.steps.values()].find(({ status }) => status === 'fail');
  }

  async step<T>(id: StepId, check: () => Passed<T> | Promise<Passed<T>>): Promise<T> {
    try {
      const { value, message, caveat, diagnostics = [] } = await check();
      const found = caveat && {
        ...caveat,
        status: 'warning' as const,
        message: `${message} ${caveat.message}`,
      };
      this.steps.set(id, { ...skipped(id), status: 'pass', message, diagnostics, ...found });
      return value;
    } catch (error) {
      if (error instanceof CheckFailure) this.fail(id, error);
      throw error;
    }
  }

  fail(id: StepId, { problem, diagnostics }: CheckFailure): void {
    this.steps.set(id, { ...skipped(id), status: 'fail', ...problem, diagnostics });
  }

  /** All that can be found out without the driver manager. */
  async followNames(options: ConnectOptions): Promise<void> {
    const { configuration, patience } = this;
    const source = await this.step('data-source', () =>
      checkSource(buildConnectionString(options), configuration),
    );
    this.settings = source.settings;
    const named = await this.step('driver', () => checkDriver(source, configuration));
    this.library = named.library;
    const file = await this.step('library', () => checkLibraryExists(named, configuration));
    const header = await this.step('architecture', () => checkArchitecture(file, configuration));
    await this.step('load', () => checkLoads(file, header, configuration, patience));
  }

  async logInAndQuery(options: ConnectOptions): Promise<void> {
    const guarded = new GuardedHost(this.patience, this.configuration.bits);
    try {
      const connection = await this.step('login', () => {
        checkDatabaseFile(this.library, this.settings);
        return checkLogin(guarded, options, this.settings);
      });
      try {
        await this.step('query', async () => {
          const queried = await checkQuery(guarded, connection);
          const text = await checkText(guarded, connection, options, this.patience.signal);
          return { ...text, message: `${queried.message} ${text.message}` };
        });
      } finally {
        await connection.close();
      }
    } finally {
      await guarded.host.kill();
    }
  }

  /**
   * After a failed step the login is still tried, for the driver manager's own words. If it reaches
   * the driver after all, our reading of the set-up was wrong, and the driver manager's counts.
   */
  weighAgainstLogin(suspect: Step): void {
    const login = this.steps.get('login')!;
    const records = login.diagnostics.flatMap((call) => call.records);
    if (login.status === 'fail' && !reachedDriver(records)) {
      suspect.diagnostics = login.diagnostics;
      this.steps.set('login', skipped('login'));
    } else {
      suspect.status = 'warning';
      suspect.message += ' The driver manager found a driver nevertheless.';
    }
  }
}

/**
 * @param driverManager What it is, or why there is none.
 * @param configurations One for each width that has a host, this program's first.
 */
export async function checkSourceSteps(
  request: SourceRequest,
  driverManager: string | Problem,
  configurations: Configuration[],
  { timeoutSeconds, signal }: Patience,
): Promise<SourceCheck> {
  let driverOutput = '';
  const onOutput = (text: string): void =>
    void (driverOutput = (driverOutput + text).slice(-MAX_OUTPUT_CHARACTERS));
  const exam = new SourceExamination(configurations[0]!, { timeoutSeconds, signal, onOutput });
  const hasManager = typeof driverManager === 'string';
  if (hasManager) await exam.step('driver-manager', () => ({ value: undefined, message: driverManager }));
  else exam.fail('driver-manager', new CheckFailure(driverManager));

  const source = await resolveSource(request, { signal }).catch((error: unknown) => {
    if (hasKind(error, 'cancelled') || signal?.aborted) throw error;
    const { message, diagnostics } = toErrorData(error);
    const advice = 'Check the path, and that a driver for this kind of file is listed.';
    exam.fail('data-source', new CheckFailure({ cause: 'source-file', message, advice }, diagnostics));
  });
  try {
    const options = source && {
      ...source.options,
      binding: 'direct' as const,
      loginTimeoutSeconds: timeoutSeconds,
    };
    const bits = options && bitsOfSource(options);
    exam.configuration = configurations.find((other) => other.bits === bits) ?? exam.configuration;
    const problem = options && (await problemOf(() => exam.followNames(options)));
    // A driver that crashed or hung while loading would only do so again.
    if (options && hasManager && problem?.cause !== 'driver-crashed' && problem?.cause !== 'driver-hung') {
      const suspect = exam.failed;
      await problemOf(() => exam.logInAndQuery(options));
      if (suspect) exam.weighAgainstLogin(suspect);
    }
  } finally {
    await source?.dispose();
  }
  const name =
    typeof request.source === 'string' ? maskConnectionString(request.source) : request.source.path;
  return { name, failedStep: exam.failed?.id ?? null, steps: [...exam.steps.values()], driverOutput };
}
