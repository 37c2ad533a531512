// The smallest sweep, as a whole process, beside bare Node and beside the first release.
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { RESOURCES_FOLDER, ROOT } from '../../src-main/paths.ts';
import { findNode20 } from '../support/programs.ts';
import { execute, median, printTable, printTarget, timed, workFolder } from './measure.ts';
import { buildRelease } from './release.ts';

const ROUNDS = 15;
const folder = workFolder();
const home = path.join(folder, 'home');
const release = await buildRelease();
copyFileSync(path.join(RESOURCES_FOLDER, 'examples', 'heart_scale'), path.join(folder, 'heart_scale'));
writeFileSync(path.join(folder, 'empty.js'), '');
writeFileSync(
  path.join(folder, 's.json'),
  '{ "problem": { "dataset": "heart_scale" }, "seeds": 1, "epochs": 1 }',
);
writeFileSync(path.join(folder, 's.yaml'), 'problem: { dataset: heart_scale }\nseeds: 1\nepochs: 1\n');

async function milliseconds(node, args) {
  rmSync(home, { recursive: true, force: true });
  const options = { cwd: folder, env: { ...process.env, SVAG_HOME: home } };
  return 1000 * (await timed(() => execute(node, args, options))).seconds;
}

/** The programs take turns, each on a new database, after one round that is not counted. */
async function measure(label, node, file) {
  const run = (root) => [path.resolve(root, 'out', 'svag.js'), 'run', file];
  const programs = {
    'bare Node, ms': ['empty.js'],
    'svag run, ms': run(ROOT),
    'release, ms': run(release),
  };
  const times = Object.keys(programs).map((name) => [name, []]);
  for (let round = 0; round <= ROUNDS; round++)
    for (const [name, list] of times) list.push(await milliseconds(node, programs[name]));
  return { case: label, ...Object.fromEntries(times.map(([name, list]) => [name, median(list.slice(1))])) };
}

const rows = [
  await measure('JSON', process.execPath, 's.json'),
  await measure('YAML', process.execPath, 's.yaml'),
];
const node20 = findNode20();
if (node20) rows.push(await measure('JSON, from Node 20', node20, 's.json'));
printTable(rows);
for (const row of rows) {
  const share = row['svag run, ms'] / row['release, ms'];
  printTarget(`${row.case}: at most half the release's time`, share.toFixed(2), share <= 0.5);
}
