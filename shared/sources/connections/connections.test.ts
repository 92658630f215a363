import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attributeValue, buildConnectionString, formatConnectionString } from '../connection-string';
import { explainSqlState } from '../sqlstate';
import { driverSettings, driverSource } from './driver-forms';
import { newProfile } from './profile';
import { completeSource, separateSecrets } from './secrets';

const profileOf = (source: string) => newProfile('id', { name: '', kind: 'string', source });

test('secrets leave a connection string and come back unchanged', () => {
  fc.assert(
    fc.property(fc.constantFrom('PWD', 'pwd', 'Password', 'AuthToken'), fc.string(), (key, noise) => {
      const value = `§${noise}`;
      const source = formatConnectionString([
        { key: 'DSN', value: 'a' },
        { key, value },
        { key: 'UID', value: 'b' },
      ]);
      const { profile, secrets } = separateSecrets(profileOf(source), {});
      expect(profile).toMatchObject({ source: 'DSN=a;UID=b', secretKeys: [key] });
      expect(attributeValue(buildConnectionString(completeSource(profile, secrets)), key)).toBe(value);
    }),
  );
});

test.each([
  'pqopt={sslmode=require password=§}',
  'URL=db://ann:§@host/sales',
  'DBQ=ann/§@sales',
  'PWD=§;PWD=§2',
])('%s is a secret', (attribute) => {
  expect(separateSecrets(profileOf(`Driver=x;${attribute}`), {}).profile.source).toBe('Driver=x;');
});

test('nothing is added to a source but the streaming settings that were chosen', () => {
  expect(completeSource(profileOf('sales'), {}).source).toBe('sales');
  expect(completeSource({ ...profileOf('sales'), streaming: 'StepAPI=1' }, {}).source).toBe(
    'DSN=sales;StepAPI=1',
  );
});

test("a form's values stay values", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), fc.string({ minLength: 1 }), (Server, Database) => {
      const settings = { driver: 'PostgreSQL Unicode(x64)', values: { Server, Database }, others: 'A=1' };
      expect(driverSettings(driverSource(settings))).toEqual(settings);
    }),
  );
});

test('a SQLSTATE is explained by itself, its ODBC 3 name or its class', () => {
  expect(explainSqlState('S0002')).toEqual(explainSqlState('42S02'));
  expect(explainSqlState('S1T00')!.meaning).toContain('time');
  expect(explainSqlState('23P01')!.meaning).toContain('constraint');
  expect(explainSqlState('01000', "[unixODBC][Driver Manager]Can't open lib 'x'")).toEqual(
    explainSqlState('IM003'),
  );
  expect(explainSqlState('ZZ999')).toBeUndefined();
});
