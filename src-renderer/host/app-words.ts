// The lab words its messages for sweep files and the command line. Here they come to name the app's own controls.

/** The label of each key's control. */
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
  prox: 'Proximal step',
  angleDegrees: 'τ',
  theta: 'θ values',
  step: 'Steps λ',
  seeds: 'Seeds',
  epochs: 'Epochs',
  pointsPerEpoch: 'Points per epoch',
  tolerance: 'Stop a run at',
  reference: 'Find the optimum first',
  keepWeights: 'Keep the final weights of',
  name: 'Name',
};

function control(key: string, otherwise = key): string {
  return Object.hasOwn(CONTROLS, key) ? `“${CONTROLS[key]}”` : otherwise;
}

/** In this order. A plain word in quotes may be the user's own, so it counts as a key only in these phrases. */
const REWORDINGS: [RegExp, string | ((whole: string, ...parts: string[]) => string)][] = [
  [/Set the read option "labelColumn" \S+ to a position .*/g, 'Choose it under “Label column”.'],
  [
    /Correct the cells, or name the column in .*/g,
    'Correct the cells, give the column a type, or leave it out.',
  ],
  [/Leave it out with the read option "ignoreColumns" \S+\)/g, 'Leave it out'],
  [
    /Turn on "standardizeFeatures" with "intercept", or "scaleFeatures"\./g,
    'Turn on “Standardise features” or “Scale features”.',
  ],
  [/the read option "(\w+)" \(--[a-z-]+\)/g, (_, key) => control(key)],
  [/(?<=Turn (?:on )?)"(\w+)"/g, (whole, key) => control(key, whole)],
  [/a "holdOut" of/g, 'holding out a share of'],
  [/needs "weights" with/g, 'needs a file of sampling weights with'],
  [/"sampling" is "weights"/g, 'sampling is by weights'],
  [/l2Mode "(exact|stored)"/g, 'the $1 L2 mode'],
  [
    /"([a-z]+[A-Z]\w*)"|(?<=^|\n)(positiveLabels)\b/g,
    (whole, quoted, bare) => control(quoted ?? bare, whole),
  ],
  [/^(?:\w+(?:\[\d+\])?\.)*(\w+)(?:\[\d+\])?(?=: )/gm, (whole, key) => control(key, whole)],
  [/ with --db or SVAG_HOME,/g, ''],
  [
    /Give each job a database of its own with --db, and join them with svag merge\./g,
    'Close it there first.',
  ],
  [/Open the original, or name it: svag resume .*/g, 'Open the original under Datasets, and try again.'],
  [
    /: svag resume \d+ --show-code\. To let it run, add --trust\./g,
    ', on the experiment’s page, where you can also let it run.',
  ],
];

export function inAppWords(message: string): string {
  // A message about a user's code speaks of that code.
  if (/\.[cm]?js, line \d+/.test(message)) return message;
  return REWORDINGS.reduce(
    (text, [pattern, words]) =>
      typeof words === 'string' ? text.replace(pattern, words) : text.replace(pattern, words),
    message,
  );
}

/** Wherever these stand in an answer, they hold the lab's sentences. */
const MESSAGE_KEYS = new Set(['error', 'fault', 'reason', 'obstacle', 'notices', 'testNotices', 'cautions']);
/** And these hold what the user wrote. */
const USER_KEYS = new Set(['sweep', 'sweeps', 'settings', 'labels', 'comparison']);

/** Rewords the messages in an answer or an event, in place. */
export function withAppWords<Value>(value: Value, isMessage = false): Value {
  if (typeof value === 'string') return (isMessage ? inAppWords(value) : value) as Value;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value) && typeof value[0] === 'number') return value;
  const parts = value as Record<string, unknown>;
  for (const key of Object.keys(parts)) {
    if (!USER_KEYS.has(key))
      parts[key] = withAppWords(parts[key], Array.isArray(value) ? isMessage : MESSAGE_KEYS.has(key));
  }
  return value;
}
