import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  buildConnectionString,
  formatConnectionString,
  maskPasswords,
  parseConnectionString,
} from './connection-string';

const hostile = fc.string({ unit: fc.constantFrom(...';{}= ab😀"\'\t') });

test('any value survives formatting and parsing', () => {
  const attribute = fc.record(
    { key: fc.stringMatching(/^[A-Za-z]\w*$/), value: hostile },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(attribute), (attributes) => {
      expect(parseConnectionString(formatConnectionString(attributes))).toEqual(attributes);
    }),
  );
});

test('a name, user or password cannot add an attribute, and the mask hides all of a password', () => {
  fc.assert(
    fc.property(hostile, hostile, (user, password) => {
      const text = buildConnectionString({ source: 'a;b', user, password });
      expect(parseConnectionString(text).map(({ value }) => value)).toEqual(['a;b', user, password]);
      expect(maskPasswords(text)).toBe(buildConnectionString({ source: 'a;b', user, password: '***' }));
    }),
  );
});

test('credentials given apart replace those in the string, and the rest stays as written', () => {
  const source = 'Driver={My Driver}; Password={x;y};User=old;Opt = 1;';
  expect(buildConnectionString({ source, user: 'new', password: 'p' })).toBe(
    'Driver={My Driver};Opt = 1;UID=new;PWD=p',
  );
});

test('an unclosed brace is refused without showing the value, and masked to the end', () => {
  expect(() => parseConnectionString('DSN=a;PWD={se;cret')).toThrow('the { after PWD= is not closed');
  expect(maskPasswords('DSN=a;PWD={se;cret')).toBe('DSN=a;PWD=***');
});
