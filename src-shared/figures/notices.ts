import type { Figure } from './figure.ts';

/** A figure's warning, with a code if a host can offer to lift it. */
export type FigureNotice =
  /** Finding the optimum of these experiments lifts it. */
  | { code: 'unsolved'; warning: string; experiments: number[] }
  /** A panel for each problem lifts it. */
  | { code: 'overlaid'; warning: string }
  | { code?: undefined; warning: string };

export interface FigureWithNotices extends Figure {
  /** One for each of the `warnings`, in their order. */
  notices: FigureNotice[];
}
