// With --quick: the types, the import levels and the tests of the lower levels, without the window.
// With --32-bit: also the tests of 32-bit Windows drivers, and the packages that they need.
import { canRunWine, installWine, prepareTesting, run } from './setup.mjs';

const QUICK_TESTS = [
  'shared',
  'renderer',
  'scripts',
  'engine/base',
  'engine/formats',
  'engine/database',
  'engine/jobs/copy',
];

const isQuick = process.argv.includes('--quick');
const with32Bits = process.argv.includes('--32-bit');

prepareTesting();
// Before any server starts, since it may replace system libraries.
if (canRunWine && !isQuick) installWine(with32Bits);
run('npm', ['run', '--silent', 'typecheck']);
if (isQuick) {
  run('npm', ['run', '--silent', 'imports']);
  run('npx', ['vitest', 'run', ...QUICK_TESTS]);
} else {
  run('npm', ['run', '--silent', 'lint']);
  run('npx', ['vitest', 'run']);
  run('npx', ['playwright', 'test']);
  run('npx', ['playwright', 'test', '-c', 'e2e/installed', '--grep-invert', '@slow']);
  if (canRunWine)
    run('npx', [
      'playwright',
      'test',
      '-c',
      'e2e/windows',
      ...(with32Bits ? [] : ['--grep-invert', '@32-bit']),
    ]);
  else console.log('The Windows tests were left out: they need Wine on x64 Linux.');
}
