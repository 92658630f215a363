// Probes the test servers' drivers, and rewrites the tables in docs/drivers.md from what they report.
//   npm run build -- node && npx tsx scripts/driver-table.ts [ACCESS_FILE]
import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { odbcwb } from '../e2e/support/command-line';
import { startServers } from '../e2e/support/servers';
import { createSources, type Sources } from '../e2e/support/sources';
import { writeWholeFile } from '../engine/base/files/open-output';
import type { ProbeResult } from '../shared/contract/inspect/probes';
import type { BindingName } from '../shared/sources/source';

const page = path.resolve(__dirname, '../docs/drivers.md');
const GENERATED = /(<!-- scripts\/driver-table.ts writes from here -->)[^]*(<!-- to here -->)/;

interface Report {
  label: string;
  dbms: { name: string; version: string };
  driver: { name: string; version: string };
  probes: ProbeResult[];
}

async function run({ env }: Sources, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await odbcwb(args, { env: { ...env, LC_ALL: 'C.UTF-8' } });
  if (code !== 0) throw new Error(`odbcwb ${args[0]} failed:\n${stderr}`);
  return stdout;
}

async function probe(sources: Sources, label: string, source: string, binding: BindingName): Promise<Report> {
  console.log(`Probing ${label} (${binding})`);
  const args = ['inspect', '-s', source, '--probe', '--allow-writes', '--json', '--binding', binding];
  return { label, ...JSON.parse(await run(sources, ...args)) };
}

const escaped = (text: string): string => text.replace(/[|*_<]/g, '\\$&');

function table(heading: string[], rows: string[][]): string {
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function statusTable(reports: Report[]): string {
  const cell = ({ status }: ProbeResult): string =>
    status === 'fail' || status === 'crashed' ? `**${status}**` : status;
  const rows = reports[0]!.probes.map(({ title }, at) => [
    escaped(title),
    ...reports.map(({ probes }) => cell(probes[at]!)),
  ]);
  return table(['Probe', ...reports.map(({ label }) => label)], rows);
}

/** @param known Failures that are the same here are not repeated. */
function failureTable(reports: Report[], known: Report[] = []): string {
  const rows = reports.flatMap(({ label, probes }, driver) =>
    probes
      .filter(({ status }) => status === 'fail' || status === 'crashed')
      .filter(
        ({ id, detail }) =>
          !known[driver]?.probes.some((other) => other.id === id && other.detail === detail),
      )
      .map(({ id, detail, diagnostics }) => {
        const message = diagnostics[0]?.records[0]?.message;
        return [label, `\`${id}\``, escaped(message ? `${detail} The driver says: ${message}` : detail)];
      }),
  );
  return table(['Driver', 'Probe', 'What was seen'], rows);
}

function sections(direct: Report[], throughPackage: Report[]): string {
  const versions = direct.map(({ label, dbms, driver }) => [
    label,
    `${dbms.name} ${dbms.version}`,
    `${driver.name} ${driver.version}`.trim() || 'does not say',
  ]);
  return [
    table(['Column', 'Database', 'Driver'], versions),
    '### Through direct calls',
    statusTable(direct),
    failureTable(direct),
    '### Through node-odbc',
    statusTable(throughPackage),
    'Beyond the failures above:',
    failureTable(throughPackage, direct),
  ].join('\n\n');
}

async function main(accessFile: string | undefined): Promise<void> {
  const stopServers = await startServers();
  const sources = createSources();
  try {
    const [direct, throughPackage]: [Report[], Report[]] = [[], []];
    for (const [label, dsn] of Object.entries({
      SQLite: 'SQLITE',
      PostgreSQL: 'POSTGRES',
      MariaDB: 'MARIADB',
    })) {
      // The catalog probe needs a table to ask about.
      await run(sources, 'query', '-s', dsn, 'create table sample (n integer)');
      direct.push(await probe(sources, label, dsn, 'direct'));
      throughPackage.push(await probe(sources, label, dsn, 'node-odbc'));
    }
    if (accessFile) {
      const copy = path.join(sources.folder, 'copy.mdb');
      copyFileSync(accessFile, copy);
      direct.push(await probe(sources, 'MDB Tools', `Driver=MDBTools;DBQ=${copy}`, 'direct'));
    }
    const text = readFileSync(page, 'utf8').replace(GENERATED, (_, start, end) =>
      [start, sections(direct, throughPackage), end].join('\n\n'),
    );
    await writeWholeFile(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
  } finally {
    sources.dispose();
    await stopServers();
  }
}

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
