// Records a release, so that the tests hold every later build to it: node test/releases/record.ts BUILT_CHECKOUT
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { format } from 'prettier';
import { openDatabase } from '../../src-main/store/addon.ts';
import { driverOf, unpack } from './driver.ts';
import { populate, SWEEPS, writeDatasets } from './populate.ts';
import { surfaceOf } from './surface.ts';

const root = path.resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const recorded = path.join(import.meta.dirname, version);
const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'svag-release-')));
const IDS = Object.keys(SWEEPS).map(Number);

function folder(...parts) {
  mkdirSync(path.join(...parts), { recursive: true });
  return path.join(...parts);
}

async function save(name, value) {
  writeFileSync(
    path.join(recorded, name),
    await format(JSON.stringify(value), { parser: 'json', printWidth: 110 }),
  );
}

/** The database as if its datasets had been in /data, with no trace of where they were. */
async function recordDatabase(home) {
  writeDatasets(home);
  writeDatasets(folder(recorded, 'data'));
  await populate(driverOf(root, home));
  const database = openDatabase(path.join(home, 'lab.db'));
  const withPaths = { datasets: 'path', sweeps: 'sweep', series: 'method', experiments: 'error' };
  for (const [table, column] of Object.entries(withPaths))
    database.prepare(`UPDATE ${table} SET ${column} = replace(${column}, ?, '/data')`).run(home);
  database.exec('VACUUM');
  database.close();
  const bytes = readFileSync(path.join(home, 'lab.db'));
  if (bytes.includes(path.basename(scratch)) || bytes.includes(root))
    throw new Error('A path is left in the database.');
  writeFileSync(path.join(recorded, 'lab.db.gz'), gzipSync(bytes, { level: 9 }));
}

/** What the release itself reads from that database, and where its runs end once it has finished and extended it. */
async function recordContents(home) {
  unpack(recorded, home);
  const svag = driverOf(root, home);
  const { bitsOf, inDatabase } = await svag.load('test/support/stored.ts');
  const read = (work) => inDatabase(path.join(home, 'lab.db'), work);
  const contents = read((store) => ({
    listed: store.experiments.list().map(({ id }) => id),
    experiments: IDS.map((id) => store.experiments.get(id, { evenDeleted: true })),
    bits: IDS.map((id) => bitsOf(store, id)),
    comparisons: store.comparisons.list(),
    datasets: store.datasets.list(),
  }));
  for (const words of ['resume 4', 'resume 7', 'extend 5 --seeds 3']) await svag.json(...words.split(' '));
  const weights = (store, id) => store.runs.specs(id).map((run) => [...store.runs.get(id, run).x]);
  const continued = read((store) => Object.fromEntries([4, 5, 7].map((id) => [id, weights(store, id)])));
  await save('contents.json', { ...contents, continued });
}

try {
  await recordDatabase(folder(scratch, 'database'));
  await recordContents(folder(scratch, 'contents'));
  const home = folder(scratch, 'surface');
  unpack(recorded, home);
  await save('surface.json', await surfaceOf(driverOf(root, home)));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
