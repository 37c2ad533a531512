// `svag compare` against `svag tune` of version 0.2.0, on one worker, with the same six θ and the same tolerance.
import path from 'node:path';
import { COMPARED_THETAS } from '../../src-shared/sweeps/set-up.ts';
import { dataFile } from '../support/data.ts';
import { geometricMean, printTable, printTarget, svag, svagIn, timed, workFolder } from './measure.ts';
import { buildRelease } from './release.ts';

const release = buildRelease('a5442ed');
const PROBLEMS = [['a9a'], ['mushrooms'], ['protein.val', '--positive-labels', '0']];

const rows = [];
for (const [name, ...flags] of PROBLEMS) {
  const common = () => [
    dataFile(name),
    ...flags,
    '--workers',
    '1',
    '--json',
    '--db',
    path.join(workFolder(), 'lab.db'),
  ];
  const compared = await timed(() => JSON.parse(svag('compare', ...common())).answer);
  const goal = [
    '--l2',
    '1/n',
    '--theta',
    COMPARED_THETAS.join(),
    '--tolerance',
    String(compared.value.tolerance),
  ];
  const tuned = await timed(() => JSON.parse(svagIn(release, 'tune', ...common(), ...goal)));
  rows.push({
    file: name,
    'tune, s': tuned.seconds,
    'compare, s': compared.seconds,
    'times faster': tuned.seconds / compared.seconds,
    'epochs of tune’s pick': tuned.value.epochs?.value ?? 'not reached',
    'of compare’s': compared.value.best.passes,
  });
}
printTable(rows);
const gain = geometricMean(rows.map((row) => row['times faster']));
printTarget('At least twice as fast', gain.toFixed(2), gain >= 2);
