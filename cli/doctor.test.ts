import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Setup } from '../e2e/support/broken-setup';
import { ODBCWB, odbcwb, startOdbcwb } from '../e2e/support/command-line';

/** Root reads any file, so it gives up that power for the command. */
function withoutPrivileges(...args: string[]) {
  const asRoot = ['setpriv', '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all'];
  const [program, ...rest] = [...(process.getuid?.() === 0 ? asRoot : []), process.execPath, ODBCWB, ...args];
  return spawnSync(program, rest, { encoding: 'utf8' });
}

test('the text report says which files count and why, and sets the exit code', async () => {
  const setup = new Setup();
  const [sound, broken] = await Promise.all([
    odbcwb(['doctor']),
    odbcwb(['doctor', '-s', 'DSN=Sale;PWD=hunter2']),
  ]);
  expect(sound).toMatchObject({ code: 0, stderr: '' });
  expect(sound.stdout).toMatch(/unixODBC 2\.\d+/);
  expect(sound.stdout).toMatch(new RegExp(`User DSNs +${setup.userIni} +read +ODBCINI names it`));
  expect(sound.stdout).toMatch(/ok +Sales +user +Acme Lite\n\nThe set-up is sound\.\n$/);

  expect(broken.code).toBe(1);
  expect(broken.stdout).toMatch(
    /FAILED +Data source: .*Did you mean "Sales"\?\n +What to do: .*\n +SQLDriverConnectW/,
  );
  expect(broken.stdout).toMatch(/The first step that fails: Data source\.\n$/);
  expect(broken.stdout).not.toContain('hunter2');
});

test('--json keeps its released shape', async () => {
  const setup = new Setup();
  const { code, stdout } = await odbcwb(['doctor', '-s', 'Sales', '--json']);
  const text = expect.any(String);
  const step = (id: string) => ({
    id,
    status: 'pass',
    message: text,
    cause: null,
    advice: null,
    diagnostics: [],
  });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    format: 'odbcwb-doctor',
    version: 1,
    sound: true,
    system: { platform: process.platform, architecture: process.arch, bits: 64 },
    driverManager: { name: 'unixODBC', version: text, library: text },
    locations: expect.arrayContaining([
      { holds: 'data-sources', scope: 'user', path: setup.userIni, reason: text, state: 'read' },
    ]),
    drivers: [{ name: 'Acme Lite', library: text, definedIn: setup.path('odbcinst.ini:1'), problem: null }],
    dataSources: [{ name: 'Sales', scope: 'user', driver: 'Acme Lite', definedIn: text, problem: null }],
    findings: [],
    source: {
      name: 'Sales',
      failedStep: null,
      driverOutput: '',
      steps: 'driver-manager data-source driver library architecture load login query'.split(' ').map(step),
    },
  });
});

test('a file that this user may not read, or not write', () => {
  const setup = new Setup();
  chmodSync(setup.userIni, 0o000);
  const unreadable = withoutPrivileges('doctor', '-s', 'Sales');
  expect(unreadable.stdout).toContain(`was not found. Cannot read ${setup.userIni}: permission denied`);
  expect(unreadable.status).toBe(1);
  chmodSync(setup.userIni, 0o444);
  expect(withoutPrivileges('doctor').stdout).toMatch(/warning +.*user.ini cannot be written/);
});

test('Ctrl+C ends the wait for a driver that hangs', async () => {
  const setup = new Setup();
  const marker = setup.path('loading');
  const source = `int creat(const char *, int); int pause(void);
    __attribute__((constructor)) void start(void) { creat("${marker}", 0600); for (;;) pause(); }`;
  setup.useLibrary(setup.compile('libstuck.so', source));
  const { child, finished } = startOdbcwb(['doctor', '-s', 'Sales', '--login-timeout', '0']);
  await expect.poll(() => existsSync(marker), { timeout: 60_000 }).toBe(true);
  child.kill('SIGINT');
  expect(await finished).toMatchObject({ code: 130, stderr: 'odbcwb: Cancelled.\n' });
});
