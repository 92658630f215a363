// The levels of docs/architecture.md. An area imports only from lower levels; names that share a line are strangers.
const levels = {
  shared: ['base', 'values', 'dialects', 'sources', 'sql', 'schema formats', 'contract'],
  engine: ['base', 'formats', 'host', 'database', 'sources', 'jobs diagnosis', 'workbench'],
  renderer: ['kit', 'shell', 'document', 'features'],
};

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

function levelRules(root, lines) {
  const areas = lines.map((line) => line.split(' '));
  const known = `^${root}/(${areas.flat().join('|')})/`;
  return [
    ...areas.flatMap((level, at) =>
      level.map((area) => {
        const allowed = [area, ...areas.slice(0, at).flat()].join('|');
        const to = { path: `^${root}/`, pathNot: `^${root}/(${allowed})/` };
        return rule('imports-point-down', { path: `^${root}/${area}/` }, to);
      }),
    ),
    rule('every-area-has-a-level', {}, { path: `^${root}/`, pathNot: known }),
  ];
}

const above = (root, others) => rule('runtimes-stay-apart', { path: `^${root}/` }, { path: `^(${others})/` });

module.exports = {
  forbidden: [
    rule('no-circles', {}, { circular: true }),
    ...Object.entries(levels).flatMap(([root, lines]) => levelRules(root, lines)),
    rule(
      'features-are-strangers',
      { path: '^renderer/features/([^/]+)/' },
      { path: '^renderer/features/', pathNot: '^renderer/features/$1/' },
    ),
    rule(
      'host-code-runs-only-in-a-host',
      { pathNot: '^engine/host/' },
      { path: '^engine/host/', dependencyTypesNot: ['type-only'] },
    ),
    rule(
      'only-serve-has-a-workbench',
      { path: '^cli/', pathNot: '^cli/serve' },
      { path: '^engine/workbench/' },
    ),
    above('shared', 'engine|cli|electron|renderer|e2e'),
    above('renderer', 'engine|cli|electron|e2e'),
    above('engine', 'cli|electron|renderer|e2e'),
    above('cli', 'electron|renderer|e2e'),
    above('electron', 'cli|renderer|e2e'),
  ],
  options: {
    exclude: 'node_modules|\\.test\\.ts$',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.base.json' },
  },
};
