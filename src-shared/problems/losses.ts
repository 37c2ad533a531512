import { codeName, fileNameOf, settingsOf, versionOf, type Code } from '../text/code.ts';

export const LOSSES = ['logistic', 'squared-hinge', 'least-squares'] as const;
export type LossName = (typeof LOSSES)[number];

/** A loss ℓ(z, b) of the prediction z = aᵀx and the target b. */
export interface Loss {
  /** Whether the targets are classes, b = ±1. Otherwise the problem is a regression on the labels themselves. */
  classes: boolean;
  value(z: number, b: number): number;
  /** The first and the second derivative in z. */
  slope(z: number, b: number): number;
  curvature(z: number, b: number): number;
  /** The largest curvature: the c of L = c·max‖aᵢ‖² + γ. */
  smoothness: number;
  /** Whether some z minimises ℓ. If none does, separable classes have no minimiser without regularisation. */
  hasMinimum: boolean;
  /** The margin bz from which ℓ is constant; null for a loss that is strictly convex in z. */
  flatFrom: number | null;
}

export const LOSS: Record<LossName, Loss & { label: string }> = {
  logistic: {
    label: 'logistic',
    classes: true,
    value: (z, b) => Math.max(-b * z, 0) + Math.log1p(Math.exp(-Math.abs(z))),
    slope: (z, b) => -b / (1 + Math.exp(b * z)),
    curvature(z) {
      const e = Math.exp(-Math.abs(z));
      return e / (1 + e) ** 2;
    },
    smoothness: 1 / 4,
    hasMinimum: false,
    flatFrom: null,
  },
  'squared-hinge': {
    label: 'squared hinge',
    classes: true,
    value: (z, b) => Math.max(0, 1 - b * z) ** 2,
    slope: (z, b) => -2 * b * Math.max(0, 1 - b * z),
    curvature: (z, b) => (b * z < 1 ? 2 : 0),
    smoothness: 2,
    hasMinimum: true,
    flatFrom: 1,
  },
  'least-squares': {
    label: 'least squares',
    classes: false,
    value: (z, b) => (z - b) ** 2 / 2,
    slope: (z, b) => z - b,
    curvature: () => 1,
    smoothness: 1,
    hasMinimum: true,
    flatFrom: null,
  },
};

export const isLossName = (text: unknown): text is LossName => LOSSES.includes(text as LossName);

/** What a penalty file says of its r(w). */
export interface PenaltyTraits {
  /** It bounds the size of the second derivative. */
  smoothness: number;
  convex: boolean;
}

/** What a loss file says of its ℓ(z, b). */
export interface LossTraits extends PenaltyTraits {
  classes: boolean;
  /** Whether ℓ was found to depend on z − b alone, so that centring the targets only moves the intercept. */
  isOfResidual: boolean;
}

/** What a problem's files say of themselves. Each is there exactly when the problem has such a file. */
export interface Declared {
  lossFile?: LossTraits;
  penaltyFile?: PenaltyTraits;
}

/** The smooth terms of a problem on a dataset, apart from γ. */
interface Terms {
  loss: LossName | Code;
  penalty?: Code;
}

/** A problem's loss file and penalty file. With either, the kernel cannot run the problem. */
export function termFiles({ loss, penalty }: Terms): Code[] {
  return [loss, penalty].filter((term) => typeof term === 'object');
}

/** False if a loss file or a penalty file does not say that it is convex. */
export function isConvex({ lossFile, penaltyFile }: Declared): boolean {
  return (lossFile?.convex ?? true) && (penaltyFile?.convex ?? true);
}

/** Whether the targets are classes. For a loss file that is undefined until the file has run. */
export function takesClasses({ loss }: Pick<Terms, 'loss'>, declared?: Declared | null): boolean | undefined {
  return typeof loss === 'string' ? LOSS[loss].classes : declared?.lossFile?.classes;
}

/** "huber (delta = 1)". A file that is named like a built-in loss keeps its ending. */
export function termLabel(term: LossName | Code): string {
  if (typeof term === 'string') return LOSS[term].label;
  const name = isLossName(codeName(term)) ? fileNameOf(term) : codeName(term);
  const settings = settingsOf(term).map((pair) => pair.join(' = '));
  return settings.length ? `${name} (${settings.join(', ')})` : name;
}

/** "squared hinge", or "huber (delta = 1) + nonconvex (alpha = 0.1)". */
export function lossLabel({ loss, penalty }: Terms): string {
  return [loss, penalty ?? []].flat().map(termLabel).join(' + ');
}

/** Equal for problems with the same loss and penalty. Two versions of a file differ. */
export function lossKey({ loss, penalty }: Terms): string {
  const keyOf = (term: LossName | Code): string =>
    typeof term === 'string' ? term : `${termLabel(term)} ${versionOf(term)}`;
  return [loss, penalty ?? []].flat().map(keyOf).join(' + ');
}
