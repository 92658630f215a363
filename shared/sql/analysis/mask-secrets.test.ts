import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quoteValue } from '../../sources/connection-string';
import { maskConnectionString, maskStatement } from './mask-secrets';

const secret = fc
  .array(fc.constantFrom(...'a1 \'"\\;{}=$@/-\n'), { maxLength: 8 })
  .map((middle) => `HEAD${middle.join('')}TAIL`);
const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

test('no part of a password in a statement is left', () => {
  const statements = fc.constantFrom<(password: string) => string>(
    (password) => `create user bob with encrypted password ${quoted(password)} valid until 'infinity'`,
    (password) => `ALTER ROLE bob PASSWORD E'${password.replace(/['\\]/g, '\\$&')}'`,
    (password) => `alter role bob password $x$${password}$x$`,
    (password) => `create user 'bob'@'%' identified by ${quoted(password)}`,
    (password) => `create user bob identified by ${password.replace(/\W/g, '_')}`,
    (password) => `set password for bob = password(${quoted(password)})`,
    (password) => `CREATE LOGIN bob WITH PASSWORD = N${quoted(password)}`,
    (password) => `exec sp_addlogin 'bob', ${quoted(password)}`,
    (password) => `select dblink_connect(${quoted(`host=db password=${password}`)})`,
    (password) => `insert into users (name, pwd) values ('bob', ${quoted(password)})`,
    (password) => `pragma key = ${quoted(password)}`,
    (password) => `attach 'postgres://bob:${encodeURIComponent(password)}@db/shop'`,
  );
  fc.assert(
    fc.property(statements, secret, (write, password) => {
      expect(maskStatement(write(password))).not.toMatch(/HEAD|TAIL/);
    }),
    { numRuns: 500 },
  );
});

test('no part of a password in a connection string is left', () => {
  fc.assert(
    fc.property(fc.constantFrom('PWD', 'Password', 'ClientSecret'), secret, (key, password) => {
      expect(maskConnectionString(`DSN=a;${key}=${quoteValue(password)};UID=bob`)).toBe(
        `DSN=a;${key}=***;UID=bob`,
      );
    }),
  );
  expect(maskConnectionString('DSN=a;pqopt={user=bob password=x y};Port=1')).toBe(
    'DSN=a;pqopt={user=bob password=***};Port=1',
  );
});

test('other statements stay whole', () => {
  for (const sql of [
    "select * from t where a = 'b'",
    'select password from users',
    'update users set pwd = ?',
  ]) {
    expect(maskStatement(sql)).toBe(sql);
  }
  expect(maskStatement("create user bob password 'x'")).toBe('create user bob password ***');
});
