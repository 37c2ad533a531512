import { statSync } from 'node:fs';
import path from 'node:path';

const PACKINGS = ['', '.bz2', '.gz', '.xz', '.zip'];

/** The test file that goes with this one by its name: a9a.t for a9a, adult.test for adult.data, test.csv for train.csv. */
export function testFileBeside(file: string): string | null {
  const name = path.basename(file).replace(/\.(bz2|gz|xz|zip)$/i, '');
  const { name: stem, ext } = path.parse(name);
  const names = [
    `${name}.t`,
    `${name}.test`,
    ...(/^\.(data|tr|tra|trn|train|txt|libsvm|svm)$/i.test(ext)
      ? ['.t', '.test', '.tes', '.tst', `.t${ext}`].map((end) => stem + end)
      : []),
    name.replace(
      /(t)rain(ing)?(?![a-z])/i,
      (word, t: string) => t + (word === word.toUpperCase() ? 'EST' : 'est'),
    ),
  ];
  const candidates = names
    .filter((other) => other !== name)
    .flatMap((other) => PACKINGS.map((packing) => path.join(path.dirname(file), other + packing)));
  return candidates.find(isFile) ?? null;
}

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
