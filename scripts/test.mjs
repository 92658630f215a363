import { prepareTesting, run } from './setup.mjs';

prepareTesting();
run('npm', ['run', '--silent', 'lint']);
run('npm', ['run', '--silent', 'typecheck']);
run('npx', ['vitest', 'run']);
run('npx', ['playwright', 'test']);
run('npx', ['playwright', 'test', '-c', 'e2e/installed', '--grep-invert', '@slow']);
