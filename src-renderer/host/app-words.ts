import { detailOf } from '../../src-shared/text/errors.ts';
import { spell, type Message } from '../../src-shared/text/messages.ts';

/** The label of each setting's control. */
const CONTROLS: Record<string, string> = {
  format: 'Format',
  indexBase: 'Index base',
  features: 'Feature count',
  labelColumn: 'Label column',
  missing: 'Missing values',
  separator: 'Separator',
  decimal: 'Decimal mark',
  header: 'First row',
  encoding: 'Encoding',
  ignoreColumns: 'Use',
  textColumns: 'Type',
  numberColumns: 'Type',
  dataset: 'Dataset',
  test: 'Test set',
  holdOut: 'Test set',
  l2: 'γ',
  l2Mode: 'L2 mode',
  positiveLabels: 'Positive labels',
  scaleFeatures: 'Scale features',
  standardizeFeatures: 'Standardise features',
  normalizeRows: 'Normalise rows',
  intercept: 'Add an intercept',
  centerTargets: 'Centre the targets',
  prox: 'Proximal step',
  angleDegrees: 'τ',
  theta: 'θ values',
  step: 'Steps λ',
  seeds: 'Seeds',
  epochs: 'Epochs',
  passes: 'Passes',
  pointsPerEpoch: 'Points per epoch',
  tolerance: 'Tolerance',
  reference: 'Find the optimum first',
  keepWeights: 'Keep the final weights of',
  name: 'Name',
};

const controlOf = (key: string): string | undefined =>
  Object.hasOwn(CONTROLS, key) ? `“${CONTROLS[key]}”` : undefined;

/** A message that names settings by their controls. */
export const inAppWords = (message: Message): string => spell(message, { host: 'app', nameOf: controlOf });

export const errorText = (error: unknown): string => inAppWords(detailOf(error));
