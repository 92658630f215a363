// What differs between databases, drivers and formats is stated in their modules, and never decided by name elsewhere.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { dialectNamed, dialects, DIALECTS } from '../shared/dialects';
import { drivers } from '../shared/dialects/drivers';
import { formats } from '../shared/formats';

const root = path.resolve(__dirname, '..');
const databaseNames = [
  ...DIALECTS,
  ...DIALECTS.flatMap((name) => dialects[name].aliases),
  ...Object.keys(drivers),
];
const names = new Set([...databaseNames, ...Object.keys(formats)]);
/** Without those that are also everyday words, or the name of an encoding. */
const patternNames = databaseNames.filter((name) => !/^(access|ansi)$/.test(name));

/** How a module says what it stands for, and how a file dialog names its files. */
const DECLARATIONS = ['matches', 'library', 'title', 'drivers', 'extensions'];

function isAtHome(file, word) {
  const name = dialectNamed(word) ?? word;
  return (
    /\/(dialects|formats)\//.test(file) &&
    (/(dialects|drivers|formats)\/index\.ts$/.test(file) || file.split(/[/.]/).includes(name))
  );
}

const nameIn = (node) => (node && ts.isStringLiteralLike(node) && names.has(node.text) ? [node.text] : []);

function comparedNames(node) {
  if (ts.isBinaryExpression(node) && /^[=!]==?$/.test(node.operatorToken.getText()))
    return [node.left, node.right].flatMap(nameIn);
  if (ts.isCaseClause(node)) return nameIn(node.expression);
  // A list of names is there to be searched, and a table by name to be looked up in.
  if (ts.isArrayLiteralExpression(node))
    return node.elements.every((each) => nameIn(each).length) ? node.elements.flatMap(nameIn) : [];
  if (
    ts.isPropertyAssignment(node) &&
    patternNames.includes(node.name.text) &&
    DIALECTS.includes(node.name.text)
  )
    return [node.name.text];
  if (ts.isCallExpression(node) && /\.(includes|startsWith|endsWith)$/.test(node.expression.getText()))
    return nameIn(node.arguments[0]);
  if (!ts.isRegularExpressionLiteral(node)) return [];
  return patternNames.filter((name) => new RegExp(`\\b${name}(?!_)`, 'i').test(node.text));
}

function straysIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const strays = [];
  (function visit(node) {
    if (ts.isPropertyAssignment(node) && DECLARATIONS.includes(node.name.text)) return;
    for (const name of comparedNames(node)) {
      if (!isAtHome(file, name))
        strays.push(`${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1} ${name}`);
    }
    ts.forEachChild(node, visit);
  })(source);
  return strays;
}

test.each([
  "if (info.dialect === 'oracle') f()",
  "const other = 'csv' !== format",
  "switch (format) { case 'xlsx': }",
  "['mysql'].includes(dialect)",
  "driver.includes('psqlodbc')",
  'const longest = { db2: 128 }',
  '/mariadb/i.test(driverName)',
])('%s is found', (code) => {
  expect(straysIn('engine/jobs/any.ts', code)).toHaveLength(1);
  expect(straysIn('shared/dialects/access.ts', code)).toHaveLength(1);
});

test('no name is compared outside its own module', () => {
  const files = ['shared', 'engine', 'cli', 'electron', 'renderer']
    .flatMap((folder) =>
      readdirSync(path.join(root, folder), { recursive: true }).map((file) =>
        `${folder}/${file}`.replaceAll('\\', '/'),
      ),
    )
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(500);
  expect(files.flatMap((file) => straysIn(file, readFileSync(path.join(root, file), 'utf8')))).toEqual([]);
});
