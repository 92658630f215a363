import { prepareTesting, run } from './setup.mjs';

prepareTesting();
run('npx', ['tsx', 'bench/main.ts', ...process.argv.slice(2)]);
