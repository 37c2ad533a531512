import type { PaperPanel } from '../../src-shared/api/theory.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { mapSweep } from '../../src-shared/theory/stability-map.ts';
import { sweepSchema, type Sweep, type SweepInput } from '../../src-shared/sweeps/sweep.ts';
import { PAPER_SETS, type PaperSet } from './sets.ts';

export interface PanelSettings {
  dataset: string;
  seeds: number;
  epochs: number;
}

export interface Panel extends PaperPanel {
  fileName: string;
  sweep(settings: PanelSettings): Sweep;
}

function panelOf(
  figure: number,
  index: number,
  about: Pick<Panel, 'title' | 'set'> & { slug: string },
  sweep: (settings: PanelSettings) => SweepInput,
): Panel {
  const id = `${figure}${'abcdef'[index]}`;
  const { title, set, slug } = about;
  return {
    id,
    figure,
    title,
    set,
    fileName: `${id}-${slug}.svg`,
    sweep: (settings) => sweepSchema.parse({ ...sweep(settings), name: `Figure ${id}: ${title}` }),
  };
}

function mapPanel(n: number, index: number): Panel {
  const about = { title: `rotation, n = ${formatNumber(n)}`, set: null, slug: `rotation-${n}` };
  return panelOf(1, index, about, () => mapSweep({ kind: 'rotation', n, angleDegrees: 179 }, n));
}

/** θ and the step are the sweep file's defaults, which are the paper's. */
function tracePanel(figure: number, index: number, set: PaperSet, loss: 'logistic' | 'squared-hinge'): Panel {
  const l2 = loss === 'logistic' ? 0 : set.l2;
  const title = `${set.name}, ${loss === 'logistic' ? 'logistic' : `SVM, γ = ${formatNumber(l2)}`}`;
  return panelOf(
    figure,
    index,
    { title, set: set.name, slug: `${loss}-${set.name}` },
    ({ dataset, seeds, epochs }) => ({
      problem: { kind: 'linear', dataset, loss, l2, positiveLabels: set.positiveLabels },
      seeds,
      epochs,
    }),
  );
}

export const PANELS: Panel[] = [
  ...[100, 10_000].map(mapPanel),
  ...PAPER_SETS.map((set, index) => tracePanel(2, index, set, 'logistic')),
  ...PAPER_SETS.map((set, index) => tracePanel(3, index, set, 'squared-hinge')),
];

export function panelNamed(id: string): Panel {
  const panel = PANELS.find((one) => one.id === id);
  if (panel) return panel;
  throw new InputError(
    `The paper has no panel ${JSON.stringify(id)}. It has ${PANELS.map((one) => one.id).join(', ')}.`,
  );
}
