import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.ts', 'e2e/**'];
const ffi = {
  regex: '^koffi$',
  message: 'Only engine/host/odbc and the loader of Windows libraries touch FFI.',
};
const node = { regex: '^(node:|electron$)', message: 'This folder runs without Node and Electron.' };
const electron = { regex: '^electron$', message: 'Headless code loads no Electron.' };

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
  // The import levels are in .dependency-cruiser.cjs.
  forbidImports(['shared/**', 'renderer/**'], ffi, node),
  forbidImports(['engine/**', 'cli/**'], ffi, electron),
  forbidImports(['engine/host/odbc/**', 'engine/base/windows/system-library.ts'], electron),
  forbidImports(['electron/**'], ffi),
);
