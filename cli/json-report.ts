import type { OptionRules } from './options';

/** Within a version, fields and codes are only ever added. */
export function printJsonReport(format: string, body: object): void {
  process.stdout.write(`${JSON.stringify({ format, version: 1, ...body }, null, 2)}\n`);
}

export const jsonRules = { json: { help: 'Print the report as JSON' } } satisfies OptionRules;
