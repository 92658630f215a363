import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { LoginTest } from '../../../shared/contract/services/documents';
import { pool } from '../pool/pool';
import type { Job } from '../service/context';
import type { Platform } from '../service/platform';
import { resolveLogin, withDriverDialog, type Login } from './login';

/** Connects as a document would, and disconnects again. */
export async function testLogin(
  login: Login,
  platform: Platform,
  { signal, progress }: Job<number>,
): Promise<LoginTest> {
  const started = performance.now();
  const source = await resolveLogin(login, { signal, onProgress: progress });
  const warnings: CallDiagnostics[] = [];
  try {
    const origin = { documentId: '', profile: login.profile, role: 'fresh' } as const;
    const connection = await withDriverDialog(login.profile, source.options, platform, (options) =>
      pool.open(origin, options, { signal, onWarning: (call) => warnings.push(call) }),
    );
    const elapsedMs = performance.now() - started;
    await connection.close();
    return { info: connection.info, elapsedMs, warnings };
  } finally {
    await source.dispose();
  }
}
