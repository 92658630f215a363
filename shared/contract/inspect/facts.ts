// A driver's claims as plain rows, for the terminal, for searching and for comparing.
import { sqlTypeName } from '../../values/types';
import type { DriverClaims, InfoAnswer, TypeAnswer } from './claims';
import { probeDescriptions, probeIds, type ProbeResult } from './probes';

export interface Fact {
  group: string;
  name: string;
  value: string;
  /** The flags of a bitmask, or the properties of a type. */
  details: string[];
}

export type ClaimSection = 'info' | 'functions' | 'types';

const NO_ANSWER = 'no answer';

function infoFact({ name, group, kind, value, constants, diagnostics }: InfoAnswer): Fact {
  const fact = (text: string, details: string[] = []): Fact => ({ group, name, value: text, details });
  if (value === null) {
    const state = diagnostics[0]?.records[0]?.sqlState;
    return fact(state ? `${NO_ANSWER} (${state})` : NO_ANSWER);
  }
  if (typeof value === 'string') return fact(`'${value}'`);
  if (kind === 'bitmask') return fact(`0x${value.toString(16).toUpperCase().padStart(8, '0')}`, constants);
  return fact(constants[0] ? `${constants[0]} (${value})` : String(value));
}

function typeFact(type: TypeAnswer): Fact {
  const { LITERAL_PREFIX: prefix, LITERAL_SUFFIX: suffix, MAXIMUM_SCALE: scale } = type;
  const details = [
    type.COLUMN_SIZE && `size=${type.COLUMN_SIZE}`,
    Number(scale) > 0 && `scale=${type.MINIMUM_SCALE ?? 0}..${scale}`,
    type.CREATE_PARAMS && `(${type.CREATE_PARAMS})`,
    (prefix || suffix) && `literal=${prefix ?? ''}…${suffix ?? ''}`,
    type.UNSIGNED_ATTRIBUTE === '1' && 'unsigned',
    type.AUTO_UNIQUE_VALUE === '1' && 'auto-increment',
    type.CASE_SENSITIVE === '1' && 'case-sensitive',
    type.NULLABLE === '0' && 'not-null',
    type.SEARCHABLE === '0' && 'unsearchable',
  ].filter((detail): detail is string => Boolean(detail));
  return { group: '', name: sqlTypeName(Number(type.DATA_TYPE)), value: type.TYPE_NAME ?? '', details };
}

export function factsOf(claims: DriverClaims, section: ClaimSection): Fact[] {
  if (section === 'info') return claims.info.map(infoFact);
  if (section === 'types') return claims.types.map(typeFact);
  return claims.functions.map(({ name, supported }) => ({
    group: '',
    name,
    value: supported === null ? NO_ANSWER : supported ? 'supported' : 'not supported',
    details: [],
  }));
}

/** One name, and what each driver says under it. A driver may have several types for one ODBC type. */
export interface FactRow {
  group: string;
  name: string;
  sides: Fact[][];
  differs: boolean;
}

const factText = ({ value, details }: Fact): string => [value, ...details].join(' ');

export function alignFacts(sides: readonly Fact[][]): FactRow[] {
  const groups = new Map(sides.flat().map(({ name, group }) => [name, group]));
  return [...groups].map(([name, group]) => {
    const matching = sides.map((facts) => facts.filter((fact) => fact.name === name));
    const texts = new Set(matching.map((facts) => facts.map(factText).join('\n')));
    return { group, name, sides: matching, differs: texts.size > 1 };
  });
}

/** Whether every word of the search stands in one of the texts. */
function matches(search: string, texts: (string | undefined)[]): boolean {
  const text = texts.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function searchFacts(rows: readonly FactRow[], search: string): FactRow[] {
  return rows.filter(({ group, name, sides }) =>
    matches(search, [group, name, ...sides.flat().map(factText)]),
  );
}

export type ProbeRow = Omit<FactRow, 'sides'> & { sides: (ProbeResult | undefined)[] };

/** Every probe that matches the search, whether it has run or not. */
export function alignProbes(results: readonly ProbeResult[][], search: string): ProbeRow[] {
  return probeIds.flatMap((id) => {
    const { group, title } = probeDescriptions[id];
    const sides = results.map((side) => side.find((result) => result.id === id));
    const found = sides.filter((result) => result !== undefined);
    if (!matches(search, [id, group, title, ...found.flatMap(({ status, detail }) => [status, detail])]))
      return [];
    return [{ group, name: title, sides, differs: new Set(found.map(({ status }) => status)).size > 1 }];
  });
}
