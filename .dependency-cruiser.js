/** Folders from the top down. Each imports only from the rows below its own; docs/architecture.md has the picture. */
const LAYERS = {
  'src-main': [
    ['hosts'],
    ['api'],
    ['paper', 'tuning', 'cluster'],
    ['export'],
    ['experiments'],
    ['analysis'],
    ['sweeps'],
    ['optimum'],
    ['kernel'],
    ['solver'],
    ['datasets', 'store'],
    ['threads'],
  ],
  'src-shared': [['api'], ['theory'], ['figures'], ['sweeps'], ['methods', 'problems', 'bounds'], ['text']],
};

const anyOf = (root, folders) => `^${root}/(${folders.join('|')})/`;

const order = Object.entries(LAYERS).flatMap(([root, layers]) => [
  ...layers.flatMap((layer, depth) =>
    layer.map((folder) => ({
      name: `${root}/${folder} imports only from below`,
      from: { path: anyOf(root, [folder]) },
      to: { path: `^${root}/[^/]+/`, pathNot: anyOf(root, [folder, ...layers.slice(depth + 1).flat()]) },
    })),
  ),
  {
    name: `every folder of ${root} has a layer`,
    from: { path: `^${root}/[^/]+/`, pathNot: anyOf(root, layers.flat()) },
    to: {},
  },
]);

const rules = [
  { name: 'no circles', from: {}, to: { circular: true } },
  ...order,
  {
    name: 'a host calls the lab',
    from: { path: '^src-main/hosts/' },
    to: { path: anyOf('src-main', ['store', 'experiments']) },
  },
  {
    name: 'analysis takes data',
    from: { path: '^src-main/analysis/' },
    to: { path: anyOf('src-main', ['store', 'datasets', 'threads']) },
  },
  { name: 'nothing imports an entry', from: {}, to: { path: '^src-main/(library|worker)\\.ts$' } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  // Types are imported before compilation only, and count too.
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
