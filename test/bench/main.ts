// `npm run bench` runs every benchmark in this folder; `npm run bench -- speed load` runs the named ones.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import path from 'node:path';

const SUFFIX = '.bench.ts';
const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));

if (unknown.length || !process.env.SVAG_DATA_DIR) {
  console.error(
    unknown.length
      ? `No benchmark is called ${unknown.join(', ')}. Choose from: ${known.join(', ')}.`
      : 'Set SVAG_DATA_DIR to the folder with the real datasets; docs/development.md lists them.',
  );
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of asked.length ? asked : known) {
  console.log(`\n## ${name}\n`);
  // A process each, so that no benchmark inherits another's heap or compiled code.
  const { status } = spawnSync(process.execPath, [path.join(import.meta.dirname, name + SUFFIX)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
