// With --quick: the types, the import levels and the tests of the lower levels, without the window.
import { prepareTesting, run } from './setup.mjs';

const QUICK_TESTS = ['shared', 'renderer', 'scripts', 'engine/base', 'engine/formats', 'engine/database', 'engine/jobs/copy'];

prepareTesting();
run('npm', ['run', '--silent', 'typecheck']);
if (process.argv.includes('--quick')) {
  run('npm', ['run', '--silent', 'imports']);
  run('npx', ['vitest', 'run', ...QUICK_TESTS]);
} else {
  run('npm', ['run', '--silent', 'lint']);
  run('npx', ['vitest', 'run']);
  run('npx', ['playwright', 'test']);
  run('npx', ['playwright', 'test', '-c', 'e2e/installed', '--grep-invert', '@slow']);
}
