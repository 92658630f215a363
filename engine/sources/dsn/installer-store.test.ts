// unixODBC's installer library has the calls of Windows' and, unlike Wine's, keeps a set-up routine's own words.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { iniText } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { formatError, toErrorData } from '../../../shared/base/errors';
import { withHost } from '../../database/connections/host-process';
import { InstallerStore } from './installer-store';

const { folder } = useSources();
const routine = `#include <odbcinst.h>
BOOL ConfigDSN(HWND window, WORD request, LPCSTR driver, LPCSTR attributes) {
  SQLWriteDSNToIni(attributes + 4, driver);
  SQLPostInstallerError(ODBC_ERROR_INVALID_KEYWORD_VALUE, "There is no company 7");
  return 0;
}`;
const inStore = (work) => withHost((host) => work(new InstallerStore(() => host, 'system')));

test("a set-up routine's refusal comes with its message, and leaves the former DSN or none", async () => {
  const library = path.join(folder, 'picky.so');
  execFileSync('cc', ['-shared', '-fPIC', '-xc', '-', '-o', library, '-lodbcinst'], { input: routine });
  appendFileSync(path.join(folder, 'odbcinst.ini'), iniText({ Picky: { Driver: library, Setup: library } }));
  const former = {
    scope: 'system',
    name: 'erp',
    driver: 'SQLite3',
    attributes: [{ key: 'Database', value: 'a' }],
  };
  await inStore((store) => store.write(former));

  for (const name of ['erp', 'fresh']) {
    const refused = { ...former, name, driver: 'Picky', attributes: [{ key: 'Company', value: '7' }] };
    const error = await inStore((store) => store.write(refused)).catch((thrown) =>
      formatError(toErrorData(thrown)),
    );
    expect(error).toContain('There is no company 7');
  }
  expect(await inStore((store) => store.list())).toHaveLength(1);
  expect(await inStore((store) => store.read('erp'))).toEqual(former);
});
