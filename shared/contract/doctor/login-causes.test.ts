import { expect, test } from 'vitest';
import { explainLoginFailure } from './login-causes';

// What cannot be brought about with the servers of the tests.
test.each([
  [
    '08001',
    'could not translate host name "db.invalid" to address: Name or service not known',
    'host-unknown',
  ],
  ['HY000', "[ma-3.1.15]Unknown server host 'db.invalid' (-2)", 'host-unknown'],
  [
    '08001',
    'SSL Provider: The certificate chain was issued by an authority that is not trusted.',
    'encryption',
  ],
  ['28000', "[SQL Server]Login failed for user 'sa'.", 'login-refused'],
  [
    '42000',
    '[SQL Server]Cannot open database "erp" requested by the login. The login failed.',
    'database-unknown',
  ],
  ['HYT00', 'Anmeldungstimeout abgelaufen', 'server-unreachable'],
  ['HY000', 'Licence expired', 'login-failed'],
])('%s %s', (sqlState, message, cause) => {
  expect(explainLoginFailure([{ sqlState, nativeCode: 0, message }], new Map()).cause).toBe(cause);
});
