import { formatCall } from '../../base/diagnostics';
import { alignColumns, indentLines, wrapText } from '../../base/text-layout';
import type { DriverClaims } from './claims';
import { factsOf } from './facts';
import type { ProbeResult } from './probes';

function infoLines(claims: DriverClaims): string[] {
  const facts = factsOf(claims, 'info');
  const width = Math.max(...facts.map(({ name }) => name.length));
  return facts.flatMap(({ group, name, value, details }, at) => [
    ...(group === facts[at - 1]?.group ? [] : ['', `SQLGetInfo: ${group}`]),
    `  ${name.padEnd(width)}  ${value}`,
    ...(details.length > 0 ? wrapText(details.join(' '), '      ') : []),
  ]);
}

function functionLines(claims: DriverClaims): string[] {
  const facts = factsOf(claims, 'functions');
  return [...new Set(facts.map(({ value }) => value))].flatMap((answer) => {
    const names = facts.filter(({ value }) => value === answer).map(({ name }) => name);
    return ['', `SQLGetFunctions: ${answer}`, ...wrapText(names.join(' '), '  ')];
  });
}

function typeLines(claims: DriverClaims): string[] {
  const rows = factsOf(claims, 'types').map(({ name, value, details }) => [value, name, details.join(' ')]);
  const failures = claims.typeDiagnostics.flatMap((call) => indentLines(formatCall(call), '  '));
  return ['', 'SQLGetTypeInfo', ...alignColumns(rows, '  '), ...failures];
}

export function claimsText(claims: DriverClaims): string {
  return `${[...infoLines(claims), ...functionLines(claims), ...typeLines(claims)].slice(1).join('\n')}\n`;
}

/** @param previous The result before it, which tells whether a group begins. */
export function probeText(result: ProbeResult, previous: ProbeResult | undefined): string {
  const { group, status, title, id, detail, diagnostics } = result;
  const indent = ' '.repeat(15);
  const explanation = [detail, ...diagnostics.map(formatCall)].flatMap((text) => indentLines(text, indent));
  return [
    ...(group === previous?.group ? [] : ['', group]),
    `  ${status.padEnd(11)}  ${title} (${id})`,
    ...(status === 'pass' ? [] : explanation),
    '',
  ].join('\n');
}
