import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { functionCodes } from './function-codes';
import { infoTypes, spellOut } from './info-types';

test('every constant has the value that the C headers give it', () => {
  const constants = [
    ...Object.entries(functionCodes).map(([name, code]) => [`SQL_API_${name.toUpperCase()}`, code]),
    ...infoTypes.flatMap(({ name, code, values }) => [
      [name, code],
      ...('names' in values ? values.names : []).flatMap((constant, at) =>
        constant ? [[constant, values.kind === 'bitmask' ? 2 ** at : at]] : [],
      ),
    ]),
  ];
  const checks = constants.map(([name, value]) => `_Static_assert(${name} == ${value}, "${name}");`);
  const input = ['#include <sqlext.h>', ...checks].join('\n');
  const compiler = spawnSync('gcc', ['-fsyntax-only', '-xc', '-'], { input, encoding: 'utf8' });
  expect(constants.length).toBeGreaterThan(1000);
  expect(compiler.stderr).toBe('');
  expect(compiler.status).toBe(0);
});

test('bits are spelt out, and one without a name is not hidden', () => {
  const { values } = infoTypes.find(({ name }) => name === 'SQL_GETDATA_EXTENSIONS')!;
  expect(spellOut(values, 0x80000005)).toEqual(['SQL_GD_ANY_COLUMN', 'SQL_GD_BLOCK', '0x80000000']);
});
