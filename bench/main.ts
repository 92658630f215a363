// npm run bench [-- NAME … --runs N --size FRACTION --baseline FILE]. Each file in this folder, other than this and the harness, is a benchmark.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { startServers } from '../e2e/support/servers';
import { createSources } from '../e2e/support/sources';
import { type BenchContext, markdownTable } from './harness';

const available = readdirSync(__dirname)
  .filter((file) => /^[\w-]+\.ts$/.test(file) && !['main.ts', 'harness.ts'].includes(file))
  .map((file) => file.slice(0, -'.ts'.length));

async function runBenchmark(
  name: string,
  settings: Pick<BenchContext, 'runs' | 'sized' | 'baseline'>,
  summary: string[][],
): Promise<void> {
  const sources = createSources();
  Object.assign(process.env, sources.env);
  try {
    const { run } = (await import(`./${name}.ts`)) as { run(context: BenchContext): Promise<void> };
    await run({
      sources,
      ...settings,
      table: (title, rows) => console.log(`\n### ${title}\n\n${markdownTable(rows)}`),
      target: (description, measured, isMet) =>
        summary.push([description, measured, isMet ? 'met' : 'missed']),
    });
  } catch (error) {
    console.error(`\nThe benchmark "${name}" failed:`, error);
    process.exitCode = 1;
  } finally {
    sources.dispose();
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string' }, size: { type: 'string' }, baseline: { type: 'string' } },
  });
  const runs = Number(values.runs ?? 3);
  const unknown = positionals.find((name) => !available.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${available.join(', ')}.`);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1 up.');
  const size = Number(values.size ?? 1);
  if (!(size > 0)) throw new Error('--size takes a number above 0, such as 0.1 for a tenth of the rows.');
  const sized = (count: number): number => Math.ceil(count * size);
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${memory} GB, Node ${process.version}. Medians of ${runs} runs.`,
  );
  const summary = [['Target', 'Measured', 'Result']];
  const stopServers = await startServers();
  for (const name of positionals.length > 0 ? positionals : available)
    await runBenchmark(name, { runs, sized, baseline: values.baseline }, summary);
  await stopServers();
  console.log(`\n### Targets\n\n${markdownTable(summary)}`);
}

main().catch((error: unknown) => {
  console.error((error as Error).message);
  process.exit(1);
});
