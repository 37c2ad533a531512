import type { Comparison } from '../../../../src-shared/figures/comparison.ts';
import { withSeriesEdit, type Edits } from '../../../../src-shared/figures/edits.ts';
import type { Name } from '../../../../src-shared/figures/labels.ts';
import { styled } from '../../../../src-shared/figures/looks.ts';
import type { Experiment } from '../../../../src-shared/sweeps/experiment.ts';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { plainText } from '../../../../src-shared/text/rich-text.ts';

export type Assignment = [label: string, value: string];

export interface SeriesFlags {
  label?: Assignment[];
  color?: Assignment[];
  order?: string[];
}

const MOST_LISTED = 30;

/** A terminal makes θ and λ hard to type, so a label is also known by its plain spelling, with or without spaces. */
function plainly(label: string): string {
  const letters = label.replaceAll('θ', 'theta').replaceAll('λ', 'lambda').replaceAll('−', '-');
  return letters.replace(/\s/g, '').toLowerCase();
}

/** The comparison's edits with the flags that name series. A label that the figure does not have is refused. */
export function withSeriesFlags(
  comparison: Comparison,
  experiments: Experiment[],
  flags: SeriesFlags,
): Edits {
  const subjects = experiments.flatMap((experiment) =>
    experiment.series.map((series) => ({ experiment, series })),
  );
  const all = styled(comparison, subjects);
  const colored = [...all.map(({ names }) => names[0]), ...all.map(({ entry }) => entry)];
  const named = [
    ...all.flatMap(({ names, variant }) => [...names, variant].flatMap((name) => name ?? [])),
    ...colored,
  ];

  /** A script may hold a key, which never changes, and a person may type the label that they see. */
  function find(flag: string, given: string, known: (Name & { alias?: string })[]): string {
    const found =
      known.find(({ key }) => key === given) ??
      known.find(({ key, label, alias = key }) =>
        [key, alias, plainText(label)].some((spelling) => plainly(spelling) === plainly(given)),
      );
    if (found) return found.key;
    const labels = [...new Set(known.map(({ label }) => plainText(label)))];
    const listed = [...labels.slice(0, MOST_LISTED), ...(labels.length > MOST_LISTED ? ['…'] : [])];
    throw new InputError(
      `${flag}: no series is labelled "${given}". The labels are:\n  ${listed.join('\n  ')}`,
    );
  }

  const changes = [
    ...(flags.label ?? []).map(([label, name]) => ({ label: find('--label', label, named), name })),
    ...(flags.color ?? []).map(([label, color]) => ({
      label: find('--color', label, colored),
      color: color.toLowerCase(),
    })),
  ];
  const order = flags.order?.map((label) => find('--order', label, named));
  return changes.reduce<Edits>(withSeriesEdit, { ...comparison.edits, ...(order && { order }) });
}
