import { basename } from 'node:path';
import { grouped } from '../../src-shared/text/numbers.ts';
import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { Message } from '../../src-shared/text/messages.ts';
import { CUT_OFF } from './wording.ts';

export interface KnownSet {
  rows: number;
  features: number;
}

const SIZES: [names: string, rows: number, features: number][] = [
  ['a1a', 1605, 123],
  ['a1a.t', 30_956, 123],
  ['a2a', 2265, 123],
  ['a2a.t', 30_296, 123],
  ['a3a', 3185, 123],
  ['a3a.t', 29_376, 123],
  ['a4a', 4781, 123],
  ['a4a.t', 27_780, 123],
  ['a5a', 6414, 123],
  ['a5a.t', 26_147, 123],
  ['a6a', 11_220, 123],
  ['a6a.t', 21_341, 123],
  ['a7a', 16_100, 123],
  ['a7a.t', 16_461, 123],
  ['a8a', 22_696, 123],
  ['a8a.t', 9865, 123],
  ['a9a', 32_561, 123],
  ['a9a.t', 16_281, 123],
  ['abalone abalone_scale', 4177, 8],
  ['australian australian_scale', 690, 14],
  ['breast-cancer breast-cancer_scale', 683, 10],
  ['covtype covtype.scale covtype.libsvm.binary', 581_012, 54],
  ['diabetes_scale', 768, 8],
  ['dna.scale', 2000, 180],
  ['dna.scale.t', 1186, 180],
  ['dna.scale.tr', 1400, 180],
  ['dna.scale.val', 600, 180],
  ['german.numer german.numer_scale', 1000, 24],
  ['gisette_scale', 6000, 5000],
  ['gisette_scale.t', 1000, 5000],
  ['heart_scale', 270, 13],
  ['ijcnn1', 49_990, 22],
  ['ijcnn1.t', 91_701, 22],
  ['ijcnn1.tr', 35_000, 22],
  ['ijcnn1.val', 14_990, 22],
  ['mnist mnist.scale', 60_000, 780],
  ['mnist.t mnist.scale.t', 10_000, 778],
  ['mushrooms', 8124, 112],
  ['news20 news20.scale', 15_935, 62_061],
  ['news20.t news20.t.scale', 3993, 62_060],
  ['news20.binary', 19_996, 1_355_191],
  ['phishing', 11_055, 68],
  ['protein', 17_766, 357],
  ['protein.t', 6621, 357],
  ['protein.tr', 14_895, 357],
  ['protein.val', 2871, 357],
  ['rcv1_train.binary', 20_242, 47_236],
  ['rcv1_test.binary', 677_399, 47_236],
  ['real-sim', 72_309, 20_958],
  ['SUSY', 5_000_000, 18],
  ['w8a', 49_749, 300],
  ['w8a.t', 14_951, 300],
];

/** The published sizes of sets in the LIBSVM Data collection (C.-C. Chang and C.-J. Lin), by file name. */
export const KNOWN_SETS: ReadonlyMap<string, KnownSet> = new Map(
  SIZES.flatMap(([names, rows, features]) =>
    names.split(' ').map((name) => [name, { rows, features }] as const),
  ),
);

/** The longest known name that the file's name starts with: "a9a.t" for "a9a.t (1).bz2", and "a9a" for "a9a.txt". */
export function knownNameOf(path: string): string | null {
  const file = `${basename(path).toLowerCase()}.`;
  const names = [...KNOWN_SETS.keys()].filter(
    (name) => file.startsWith(name.toLowerCase()) && '. ('.includes(file[name.length]),
  );
  return names.sort((a, b) => b.length - a.length)[0] ?? null;
}

/** A set's last features can be absent from its file, so only more features than published are a mismatch. */
export function sizeWarning(path: string, { format, rows, features }: DatasetSummary): Message | null {
  const name = format === 'libsvm' ? knownNameOf(path) : null;
  const known = name && KNOWN_SETS.get(name);
  if (!known || (rows === known.rows && features <= known.features)) return null;
  const [published, found] = [known, { rows, features }].map(
    (size) => `${grouped(size.rows)} rows and ${grouped(size.features)} features`,
  );
  const advice =
    rows < known.rows ? CUT_OFF : 'Results on this file are not comparable with published results.';
  return {
    code: 'unexpected-size',
    args: { set: name },
    words: `The LIBSVM set ${name} has ${published}, but this file has ${found}.`,
    advice,
  };
}
