// What a database holds, as its own client tells it, and whether two such values are the same. No code of the product's is used.
import { askOwnClient } from '../support/own-client';
import type { SourceName, Sources } from '../support/sources';

export interface Held {
  sort: 'number' | 'single' | 'double' | 'text' | 'padded' | 'parsed' | 'bytes' | 'clock' | 'instant';
  /** Hex for bytes. An instant is in UTC. */
  text: string;
  /** An instant on the clock of the target's session. */
  local?: string;
}

export const TARGET_ZONES = { POSTGRES: 'America/St_Johns', MARIADB: '-03:30' };

const sorts: [RegExp, Held['sort']][] = [
  [/^(boolean|(small|big|tiny|medium)?int(eger)?|numeric|decimal|money|oid|year|price|bit\(1\))$/, 'number'],
  [/^(real|float)$/, 'single'],
  [/^double/, 'double'],
  [/^(bytea|(var)?binary|\w*blob|bits|geometry\w*|multi\w+|linestring|shape)$/, 'bytes'],
  [/^(timestamp with time zone|timestamp)$/, 'instant'],
  [/^(date|time|datetime|time(stamp)? without time zone)$/, 'clock'],
  [/^character$/, 'padded'],
  [/^(\w*text|character varying|(var)?char|name|"char"|enum|set|json)$/, 'text'],
];
const sortOf = (type: string): Held['sort'] => sorts.find(([names]) => names.test(type))?.[1] ?? 'parsed';
const fromHex = (hex: string): string => Buffer.from(hex, 'hex').toString();

const typeLists = {
  POSTGRES: `select c.relname, format_type(a.atttypid, null), format_type(a.atttypid, a.atttypmod)
    from pg_attribute a join pg_class c on c.oid = a.attrelid where a.attname = 'v' and c.relkind = 'r';`,
  MARIADB: `select table_name, case when column_type = 'bit(1)' then column_type when data_type = 'bit' then 'bits'
      when data_type in ('point', 'polygon') then 'shape' else data_type end, column_type
    from information_schema.columns where table_schema = database() and column_name = 'v';`,
  SQLITE: `select m.name, '', c.type from sqlite_master m, pragma_table_info(m.name) c where c.name = 'v';`,
};

function selectOf(source: SourceName, table: string, type: string): string {
  const sort = sortOf(type);
  const select = (sortSql: string, hex: string, local = "''") =>
    `select '${table}', id, ${sortSql}, ${hex}, ${local} from ${table};`;
  if (source === 'SQLITE')
    return select('typeof(v)', "iif(typeof(v) = 'real', hex(ieee754_to_blob(v)), hex(v))");
  const sortSql = `case when v is null then 'null' else '${sort}' end`;
  if (source === 'MARIADB') {
    const value = { single: 'cast(v as double)', double: 'v * 1e0', number: 'v + 0' }[sort as string] ?? 'v';
    const local = sort === 'instant' ? `convert_tz(v, '+00:00', '${TARGET_ZONES.MARIADB}')` : undefined;
    return select(
      sortSql,
      sort === 'bytes' ? 'hex(cast(v as binary))' : `hex(convert(concat(${value}) using utf8mb4))`,
      local,
    );
  }
  const value = { boolean: 'v::int', money: 'v::numeric' }[type] ?? 'v';
  const bytes = sort === 'bytes' ? 'v' : `convert_to(format('%s', ${value}), 'UTF8')`;
  return select(
    sortSql,
    `encode(${bytes}, 'hex')`,
    sort === 'instant' ? `v at time zone '${TARGET_ZONES.POSTGRES}'` : undefined,
  );
}

function heldOf(sort: string, hex: string, local: string): Held | null {
  if (sort === 'null') return null;
  if (sort === 'real') return { sort: 'double', text: String(Buffer.from(hex, 'hex').readDoubleBE()) };
  if (sort === 'blob' || sort === 'bytes') return { sort: 'bytes', text: hex.toUpperCase() };
  const text = fromHex(hex);
  if (sort !== 'instant') return { sort: sort === 'integer' ? 'number' : (sort as Held['sort']), text };
  return { sort, text: /^0000|infinity|\+00( BC)?$/.test(text) ? text : `${text}+00`, local };
}

export interface HeldTable {
  declaredType: string;
  /** By id. */
  values: Map<number, Held | null>;
}

/** The column `v` of every table whose name matches. */
export function readTables(sources: Sources, source: SourceName, names: RegExp): Map<string, HeldTable> {
  const listed = askOwnClient(sources, source, typeLists[source])
    .map((line) => line.split('\t'))
    .filter(([name]) => names.test(name));
  const tables = new Map(listed.map(([name, , declaredType]) => [name, { declaredType, values: new Map() }]));
  const inUtc = { POSTGRES: "set time zone 'UTC';", MARIADB: "set time_zone = '+00:00';", SQLITE: '' }[
    source
  ];
  for (const line of askOwnClient(
    sources,
    source,
    [inUtc, ...listed.map(([name, type]) => selectOf(source, name, type))].join('\n'),
  )) {
    const [table, id, sort, hex, local] = line.split('\t');
    tables.get(table)!.values.set(Number(id), heldOf(sort, hex, local));
  }
  return tables;
}

/** The same for every spelling of a number, or undefined for other text. */
function numberKey(text: string): string | undefined {
  if (/^(true|false)$/i.test(text)) return numberKey(String(+/true/i.test(text)));
  if (/^(nan|-?inf(inity)?)$/i.test(text)) return text.toLowerCase().replace('inity', '');
  const [, sign, whole, fraction = '', exponent = 0] =
    /^(-?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  return digits === ''
    ? '0'
    : `${sign}${digits.replace(/0+$/, '')}e${digits.length - fraction.length + Number(exponent)}`;
}

function shortest({ sort, text }: Held): string {
  if ((sort !== 'single' && sort !== 'double') || !/\d/.test(text)) return text;
  if (sort === 'double') return String(Number(text));
  const value = Math.fround(Number(text));
  return [1, 2, 3, 4, 5, 6, 7, 8, 9]
    .map((digits) => value.toPrecision(digits))
    .find((each) => Math.fround(Number(each)) === value)!;
}

/** The same for every spelling of a date, a time or an instant. A date is its midnight. */
function clockKey(text: string): string {
  const [, year, rest, time = '00:00:00', fraction = '', zone, era] =
    /^(\d{4,})(-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d)(\.\d+)?(Z|[-+][\d:]+)?)?( BC)?$/.exec(text) ?? [];
  const shortFraction = (digits: string) => digits.replace(/\.?0*$/, '');
  if (!year) return text.replace(/\.\d+$/, shortFraction);
  if (!zone) return `${year}${rest} ${time}${shortFraction(fraction)}${era ?? ''}`;
  const [hours, minutes = 0, seconds = 0] = zone === 'Z' ? [0] : zone.slice(1).split(':').map(Number);
  const moment = new Date(`2000${rest}T${time}Z`).setUTCFullYear(era ? 1 - Number(year) : Number(year));
  return `${moment / 1000 - (zone[0] === '-' ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds)}${shortFraction(fraction)} UTC`;
}

const isNumber = ({ sort }: Held) => sort === 'number' || sort === 'single' || sort === 'double';
const isClock = ({ sort }: Held) => sort === 'clock' || sort === 'instant';

export function isSame(source: Held | null, target: Held | null | undefined): boolean {
  if (!source || !target) return source === target;
  if (source.sort === 'bytes') return target.sort === 'bytes' && source.text === target.text;
  if (target.sort === 'bytes') return isSame(source, { sort: 'text', text: fromHex(target.text) });
  if (source.text === target.text) return true;
  // A power of two is held exactly, although the shortest spelling of its float is another number.
  if (source.sort === 'number' && target.sort === 'single' && /^-?\d{1,15}$/.test(source.text))
    return (
      Number(source.text) === Math.fround(Number(target.text)) ||
      numberKey(source.text) === numberKey(shortest(target))
    );
  if (isNumber(source) || isNumber(target)) {
    const [from, to] = [
      shortest(source),
      target.sort === 'padded' ? target.text.trimEnd() : shortest(target),
    ];
    return (
      numberKey(from) !== undefined &&
      numberKey(from) === numberKey(to) &&
      (isNumber(source) || !/^0\d/.test(from))
    );
  }
  if (isClock(source) || isClock(target))
    return [target.text.trimEnd(), target.local].some(
      (text) => text && clockKey(text) === clockKey(source.text),
    );
  // Blanks at the end of a CHAR are padding, and no part of its value.
  if (source.sort === 'padded' || target.sort === 'padded')
    return source.text.trimEnd() === target.text.trimEnd();
  if (source.sort === 'parsed' && /^[\da-f]{8}(-[\da-f]+){4}$/.test(source.text))
    return source.text === target.text.toLowerCase();
  // A range of instants is text in its session's zone.
  const inUtc = (text: string) => text.replace(/\d{4}-\d\d-\d\d [\d:.]+[-+][\d:]+/g, clockKey);
  return source.sort === 'parsed' ? inUtc(source.text) === inUtc(target.text) : source.text === target.text;
}
