import { cancelledError } from '../../../shared/base/errors';
import type { RunAnswer, RunQuestion } from '../../../shared/contract/run';
import { changesEveryRow } from '../../../shared/sql/analysis/every-row';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { Statement } from '../../../shared/sql/scripts/events';
import type { DocumentConnection } from '../pool/document-connection';

type WriteQuestion = Extract<RunQuestion, { kind: 'write' }>;

/** Decides which statements of one run are asked about before they are sent. */
export class WriteGuard {
  /** By position, so that `:repeat` asks once. */
  private readonly allowed = new Set<number>();
  private readonly waived = new Set<'production' | 'every-row'>();

  constructor(
    private readonly held: DocumentConnection,
    private readonly ask: (statement: Statement, verb: WriteQuestion['verb']) => Promise<RunAnswer>,
  ) {}

  mayAskAbout(sql: string): boolean {
    const { profile, info } = this.held;
    return (
      (!!profile.isProduction && !this.waived.has('production')) ||
      (!this.waived.has('every-row') && changesEveryRow(sql, info.dialect) !== undefined)
    );
  }

  /** Fails as cancelled if the user declines. */
  async pass(statement: Statement): Promise<void> {
    const { profile, options, info } = this.held;
    const { sql, start } = statement;
    if (options.readOnly || this.allowed.has(start)) return;
    const verb = this.waived.has('every-row') ? undefined : changesEveryRow(sql, info.dialect);
    const guardsWrites = profile.isProduction && !this.waived.has('production');
    if (!verb && !(guardsWrites && readOnlyRefusal(sql, info.dialect))) return;
    const answer = await this.ask(statement, verb);
    if (answer === 'continue-all') this.waived.add(verb ? 'every-row' : 'production');
    else if (answer !== 'continue') throw cancelledError();
    this.allowed.add(start);
  }
}
