import { WorkbenchError } from '../../../../shared/base/errors';
import type { Bits } from '../../../../shared/sources/bits';
import { PASSWORD_MASK, type Attribute } from '../../../../shared/sources/connection-string';
import { formOf } from '../../../../shared/sources/connections/driver-forms';
import type { DataSource, DsnScope } from '../../../../shared/sources/data-source';

/** A DSN as its form holds it. */
export interface Draft {
  /** As it is stored; left out for a new one. */
  stored?: DataSource;
  scope: DsnScope;
  name: string;
  driver: string;
  bits?: Bits;
  /** By the keys of the driver's form, and `UID`. */
  values: Record<string, string>;
  /** As typed here. A stored one never reaches the window. */
  password: string;
  savePassword: boolean;
  /** The other settings, a `Key=value` on each line. */
  others: string;
}

const synonyms: Record<string, RegExp> = {
  Server: /^(server|servername)$/i,
  UID: /^(uid|user|username)$/i,
  PWD: /^(pwd|password)$/i,
};

function attributeFor(field: string, attributes: readonly Attribute[] = []): Attribute | undefined {
  return attributes.find(
    ({ key }) => synonyms[field]?.test(key) ?? key.toLowerCase() === field.toLowerCase(),
  );
}

function fieldKeys(driver: string): string[] {
  const { fields, hasLogin } = formOf(driver);
  return ['Description', ...fields.map(({ key }) => key), ...(hasLogin ? ['UID'] : [])];
}

export function hasStoredPassword({ stored, driver }: Draft): boolean {
  return formOf(driver).hasLogin && !!attributeFor('PWD', stored?.attributes)?.value;
}

export function newDraft(driver: string): Draft {
  return { scope: 'user', name: '', driver, values: {}, password: '', savePassword: false, others: '' };
}

export function draftOf(stored: DataSource): Draft {
  const { scope, name, driver, attributes } = stored;
  const keys = fieldKeys(driver);
  const inFields = [...keys, ...(formOf(driver).hasLogin ? ['PWD'] : [])].map((key) =>
    attributeFor(key, attributes),
  );
  const draft = {
    ...newDraft(driver),
    stored,
    bits: stored.bits,
    scope,
    name,
    values: Object.fromEntries(keys.map((key) => [key, attributeFor(key, attributes)?.value ?? ''])),
    others: attributes
      .filter((attribute) => !inFields.includes(attribute))
      .map(({ key, value }) => `${key}=${value}`)
      .join('\n'),
  };
  return { ...draft, savePassword: hasStoredPassword(draft) };
}

function parseOthers(others: string): Attribute[] {
  return others.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    const [key = '', ...value] = line.split('=');
    if (value.length === 0)
      throw new WorkbenchError('data', `Line ${index + 1} of the other settings is not Key=value.`);
    return { key: key.trim(), value: value.join('=').trim() };
  });
}

/** A setting keeps the key under which it was stored. */
export function dataSourceOf(draft: Draft, { withPassword }: { withPassword: boolean }): DataSource {
  const { stored, scope, driver } = draft;
  const known = stored?.driver === driver ? stored.attributes : [];
  const password = draft.password || (hasStoredPassword(draft) ? PASSWORD_MASK : '');
  const filled = [
    ...fieldKeys(driver).map((key) => ({ key, value: draft.values[key]?.trim() ?? '' })),
    { key: 'PWD', value: withPassword && formOf(driver).hasLogin ? password : '' },
  ].filter(({ value }) => value !== '');
  const attributes = filled.map(({ key, value }) => ({ key: attributeFor(key, known)?.key ?? key, value }));
  return {
    scope,
    name: draft.name.trim(),
    bits: draft.bits,
    driver,
    attributes: [...attributes, ...parseOthers(draft.others)],
  };
}

/** A password that is typed only for a test is no change. */
export function isChanged(draft: Draft): boolean {
  const before = draft.stored ? draftOf(draft.stored) : newDraft(draft.driver);
  const settings = ({ name, driver, values, others, savePassword, password }: Draft): string =>
    JSON.stringify([
      name,
      driver,
      fieldKeys(driver).map((key) => values[key] ?? ''),
      others,
      savePassword && [password],
    ]);
  return settings(draft) !== settings(before);
}
