/** From the top down: a folder may import only from those after it. */
const LAYERS =
  'cli node browser api export diagnostics query schematron stylescript style schema syntax stream instruct functions pattern resources expr serialize xml value tree base'.split(
    ' ',
  );

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, i) => ({
      name: `${layer}-imports-only-from-below`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: `^src/(${LAYERS.slice(0, i + 1).join('|')})/` },
    })),
    {
      name: 'every-folder-is-a-layer',
      severity: 'error',
      from: {},
      to: { path: '^src/', pathNot: `^src/(${LAYERS.join('|')})/` },
    },
    {
      name: 'no-run-time-cycle',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    {
      name: 'node-only-in-hosts',
      severity: 'error',
      from: { pathNot: '^src/(cli|node)/' },
      to: { dependencyTypes: ['core'] },
    },
    { name: 'no-unresolved-import', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
