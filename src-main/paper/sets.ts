import { InputError } from '../../src-shared/errors.ts';

/** A set from the LIBSVM Data collection of C.-C. Chang and C.-J. Lin, as the paper uses it. */
export interface PaperSet {
  name: string;
  /** Its place in the collection. */
  path: string;
  rows: number;
  features: number;
  /** For a set with more than two classes; of two, the larger label is +1. */
  positiveLabels?: number[];
  /** γ of the squared-hinge SVM. */
  l2: number;
}

// prettier-ignore
export const PAPER_SETS: PaperSet[] = [
  { name: 'protein', path: 'multiclass/protein.bz2', rows: 17_766, features: 357, l2: 1e-3, positiveLabels: [1, 2] },
  { name: 'breast-cancer_scale', path: 'binary/breast-cancer_scale', rows: 683, features: 10, l2: 1e-3 },
  { name: 'a9a', path: 'binary/a9a', rows: 32_561, features: 123, l2: 1e-4 },
  { name: 'gisette_scale', path: 'binary/gisette_scale.bz2', rows: 6000, features: 5000, l2: 0.1 },
  { name: 'mushrooms', path: 'binary/mushrooms', rows: 8124, features: 112, l2: 1e-3 },
  { name: 'mnist.scale', path: 'multiclass/mnist.scale.bz2', rows: 60_000, features: 780, l2: 0.1, positiveLabels: [5, 6, 7, 8, 9] },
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
