import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.ts', 'e2e/**'];
const ffi = { regex: '^koffi$', message: 'Only engine/odbc touches FFI.' };
const node = { regex: '^(node:|electron$)', message: 'This folder runs without Node and Electron.' };
const electron = { regex: '^electron$', message: 'Headless code loads no Electron.' };
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports run one way: renderer → shared, and electron, cli → engine → shared.',
});
const forbidImports = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default tseslint.config(
  { ignores: ['dist', 'release', '.cache', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.{js,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbidImports(['shared/**'], ffi, node, folders('engine', 'cli', 'electron', 'renderer', 'e2e')),
  forbidImports(['renderer/**'], ffi, node, folders('engine', 'cli', 'electron', 'e2e')),
  forbidImports(['engine/**'], ffi, electron, folders('cli', 'electron', 'renderer', 'e2e')),
  forbidImports(['engine/odbc/**'], electron, folders('cli', 'electron', 'renderer', 'e2e')),
  forbidImports(['cli/**'], ffi, electron, folders('electron', 'renderer', 'e2e')),
  forbidImports(['electron/**'], ffi, folders('cli', 'renderer', 'e2e')),
);
