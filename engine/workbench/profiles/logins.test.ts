import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { profileOf, TestDocument } from '../../../e2e/support/documents';
import { TEST_PASSWORD, TEST_USER } from '../../../e2e/support/servers';
import { scratchFolder, startService } from '../../../e2e/support/service';
import { useSources } from '../../../e2e/support/use-sources';

const sources = useSources();
const keychain = async () => ({
  encrypt: async (secret: string) => btoa(secret),
  decrypt: async (encrypted: string) => atob(encrypted),
});
const allFiles = (folder: string) =>
  readdirSync(folder)
    .map((name) => readFileSync(path.join(folder, name), 'utf8'))
    .join('');

test('a password in a connection string or a statement reaches no file, and serves for the session', async () => {
  const document = new TestDocument();
  const { service, documentId, window } = document;
  const typed = profileOf(sources.connectionStrings.POSTGRES);
  const { profile } = await service.connect({
    documentId,
    profile: typed,
    secrets: {},
    keeping: { save: true },
  });
  expect(profile.secretKeys).toEqual(['PWD']);
  await document.run(`alter user nobody_here password 'hunter2'`);
  await service.connect({ documentId, profile, secrets: {}, keeping: {} });
  expect(await document.query('select current_user')).toEqual([[TEST_USER]]);
  await window.session.dispose();

  const stored = allFiles(window.folder) + JSON.stringify(profile);
  expect(stored).toContain(`password '***'`);
  expect(stored).not.toContain('hunter2');
  expect(stored).not.toContain(TEST_PASSWORD);
  expect(await startService({ folder: window.folder }).service.documents.missingSecrets(profile)).toEqual([
    'PWD',
  ]);
});

test('the keychain keeps a password only on request, and only for its own source', async () => {
  const first = startService({ platform: { keychain } });
  const source = sources.connectionStrings.MARIADB.replace(/;UID=.*/, '');
  const login = { profile: profileOf(source, { user: TEST_USER }), secrets: { PWD: TEST_PASSWORD } };
  const later = () => startService({ folder: first.folder, platform: { keychain } }).service.documents;

  const profile = await first.service.documents.saveConnection({ ...login, keeping: { save: true } });
  expect(await later().missingSecrets(profile)).toEqual(['PWD']);
  await first.service.documents.saveConnection({ ...login, keeping: { save: true, savePassword: true } });
  expect(allFiles(first.folder)).not.toContain(TEST_PASSWORD);
  expect((await later().testLogin({ profile, secrets: {} })).info.dialect).toBe('mysql');
  expect(await later().missingSecrets({ ...profile, source: `${source};Port=1` })).toEqual(['PWD']);

  await first.service.documents.saveConnection({
    profile,
    secrets: {},
    keeping: { save: true, savePassword: false },
  });
  expect(await later().missingSecrets(profile)).toEqual(['PWD']);
  const without = startService().service.documents;
  await expect(
    without.saveConnection({ ...login, keeping: { save: true, savePassword: true } }),
  ).rejects.toThrow('no system keychain');
});

test("a wrong password and an unknown DSN fail with the driver's words, and are not remembered", async () => {
  const { service, documentId } = new TestDocument();
  const stateOf = (source: string, secrets = {}) =>
    service
      .connect({ documentId, profile: profileOf(source), secrets, keeping: {} })
      .catch((error) => error.diagnostics[0].records[0].sqlState);
  expect(await stateOf('MARIADB', { PWD: 'wrong' })).toBe('28000');
  expect(await stateOf('NOWHERE')).toBe('IM002');
  expect(await service.knownConnections()).toEqual([]);
});

test('the first versions of the stored files open', async () => {
  const folder = scratchFolder();
  copyFileSync(path.join(__dirname, 'fixtures/connections.json'), path.join(folder, 'connections.json'));
  copyFileSync(path.join(__dirname, '../documents/fixtures/history.json'), path.join(folder, 'history.json'));
  const { documents } = startService({ folder, platform: { keychain } }).service;
  const known = await documents.knownConnections();
  expect(known).toMatchObject([
    { profile: { name: 'Sales', readOnly: true }, isSaved: true, hasSavedPassword: true },
    { profile: { kind: 'file' }, isSaved: false },
  ]);
  expect(await documents.missingSecrets(known[0]!.profile)).toEqual([]);
  expect(await documents.searchHistory({ query: 'archive SELECT' })).toMatchObject([{ outcome: 'failed' }]);
});

test('the sample database is made once, and then belongs to the user', async () => {
  const document = new TestDocument();
  const { source } = await document.service.sample();
  await document.connect(source, { kind: 'file' });
  await document.run('delete from order_line where order_id > 1');
  await document.service.sample();
  expect(await document.query('select count(*), (select count(*) from order_total) from orders')).toEqual([
    ['5000', '1'],
  ]);
});
