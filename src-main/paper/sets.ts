import { InputError } from '../../src-shared/text/errors.ts';
import { KNOWN_SETS, type KnownSet } from '../datasets/known-sets.ts';

/** A set from the LIBSVM Data collection of C.-C. Chang and C.-J. Lin, as the paper uses it. */
export interface PaperSet extends KnownSet {
  name: string;
  /** Its place in the collection. */
  path: string;
  /** For a set with more than two classes; of two, the larger label is +1. */
  positiveLabels?: number[];
  /** γ of the squared-hinge SVM. */
  l2: number;
}

function paperSet(name: string, path: string, l2: number, positiveLabels?: number[]): PaperSet {
  return { name, path, l2, positiveLabels, ...(KNOWN_SETS.get(name) as KnownSet) };
}

export const PAPER_SETS = [
  paperSet('protein', 'multiclass/protein.bz2', 1e-3, [1, 2]),
  paperSet('breast-cancer_scale', 'binary/breast-cancer_scale', 1e-3),
  paperSet('a9a', 'binary/a9a', 1e-4),
  paperSet('gisette_scale', 'binary/gisette_scale.bz2', 0.1),
  paperSet('mushrooms', 'binary/mushrooms', 1e-3),
  paperSet('mnist.scale', 'multiclass/mnist.scale.bz2', 0.1, [5, 6, 7, 8, 9]),
];

const COLLECTION = 'https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets';

/** SVAG_DATASET_MIRROR names another server with the same layout. */
export function addressOf({ path }: PaperSet): string {
  return `${(process.env.SVAG_DATASET_MIRROR || COLLECTION).replace(/\/+$/, '')}/${path}`;
}

export function setNamed(name: string): PaperSet {
  const set = PAPER_SETS.find((one) => one.name === name);
  if (set) return set;
  const names = PAPER_SETS.map((one) => one.name).join(', ');
  throw new InputError(`The paper has no dataset called ${JSON.stringify(name)}. It has ${names}.`);
}
