import { FIGURE_WIDTHS, type FigureWidth } from '../../../src-shared/figures/exports.ts';
import type { Figure, Panel } from '../../../src-shared/figures/figure.ts';
import type { LegendEntry } from './legend.ts';

/** How a figure goes on paper, whichever program draws it. */
export interface PrintLayout {
  /** Without hidden curves. */
  panels: Panel[];
  width: number;
  columns: number;
  /** Of one panel with its labels. */
  cell: { width: number; height: number };
  /** One for each panel, or a single one when they would all be the same. */
  legends: LegendEntry[][];
}

export const STYLE = { seedOpacity: 0.3, seedWidth: 0.35, guaranteeWidth: 0.5 };

export const GUTTER = 6;

const MOST_IN_A_COLUMN = 12;
const NEUTRAL = '#555555';

function forPrint(panel: Panel): Panel {
  return { ...panel, curves: panel.curves.filter(({ hidden }) => !hidden) };
}

function entriesOf({ curves }: Panel): LegendEntry[] {
  const entries: LegendEntry[] = curves.map(({ label, color, dash }) => ({
    label,
    color: color.light,
    dash,
  }));
  if (curves.some(({ guarantee }) => guarantee)) {
    entries.push({ label: 'guarantee', color: NEUTRAL, dash: [], width: STYLE.guaranteeWidth });
  }
  if (curves.some(({ divergences }) => divergences.length))
    entries.push({ label: 'divergence', color: NEUTRAL });
  return entries;
}

export function printLayout(figure: Figure, size?: FigureWidth): PrintLayout {
  const panels = figure.panels.map(forPrint).filter(({ curves }, index) => curves.length || !index);
  const isCrowded = panels.length > 1 || panels[0].curves.length > MOST_IN_A_COLUMN;
  const width = FIGURE_WIDTHS[size ?? (isCrowded ? 'page' : 'column')];
  const most = width === FIGURE_WIDTHS.column ? 1 : panels.length === 4 ? 2 : 3;
  const columns = Math.min(most, panels.length);
  const cellWidth = (width - (columns - 1) * GUTTER) / columns;
  const legends = panels.map(entriesOf);
  const isShared = new Set(legends.map((entries) => JSON.stringify(entries))).size === 1;
  return {
    panels,
    width,
    columns,
    cell: { width: cellWidth, height: 80 + 0.42 * cellWidth },
    legends: isShared ? legends.slice(0, 1) : legends,
  };
}
