import * as z from 'zod';
import type { ExperimentSummary } from '../sweeps/experiment.ts';
import type { ExportedFile } from '../figures/exports.ts';
import type { Figure } from '../figures/figure.ts';
import { problemSchema } from '../problems/problem.ts';
import type { StabilityMap } from '../theory/stability-map.ts';
import { route } from './route.ts';

/** An optimum without its x. */
export type OptimumReport =
  /** With a proximal term, `gradientNorm` is the least subgradient's, and `gap` bounds the error of `objective`. */
  | { status: 'found'; objective: number; gradientNorm: number; norm: number; gap?: number }
  | { status: 'none' | 'not-found'; reason: string };

/** The paper's seeds, and our choice of epochs, which it does not give. The maps take neither. */
export const PAPER_SEEDS = 100;
export const PAPER_EPOCHS = 100;

/** One of the paper's 14 panels. */
export interface PaperPanel {
  /** The figure and its letter in the paper: "2c". */
  id: string;
  figure: number;
  title: string;
  /** The name of its dataset; null for a rotation map. */
  set: string | null;
}

/** A panel with its newest experiment. */
export interface PanelState extends PaperPanel {
  experiment: ExperimentSummary | null;
}

/** What a folder holds of one of the paper's six datasets. */
export interface PaperFile {
  set: string;
  /** The name that it is published under, and where a download would come from. */
  file: string;
  address: string;
  rows: number;
  features: number;
  /** Null when the folder has no whole copy. */
  path: string | null;
  /** Why files with a similar name are not the set. */
  rejected: string[];
}

const folder = z.string().min(1);
const set = z.string();
const panel = z.string();
const count = z.int().positive();

export const theoryRoutes = {
  /** What is stored for the problem with this `ProblemFacts.key`; null until the solver has been asked. */
  'optima.get': route<OptimumReport | null>()(z.strictObject({ key: z.string() })),
  /** Runs the reference solver, unless its verdict is stored, on a problem or on that of an experiment. */
  'optima.find': route<OptimumReport>()(
    z.union([z.strictObject({ experiment: z.int() }), z.strictObject({ problem: problemSchema })]),
  ),
  /** Makes each `optima.find` for the problem with this key answer `not-found`, which is not stored. */
  'optima.cancel': route<null>()(z.strictObject({ key: z.string() })),

  'maps.get': route<StabilityMap>()(z.strictObject({ id: z.int() })),
  /** The trace of one cell, named by its `seriesKey`. */
  'maps.trace': route<Figure>()(z.strictObject({ id: z.int(), series: z.string() })),
  /** Several maps go side by side. `spread` makes all columns equally wide. */
  'maps.export': route<ExportedFile>()(
    z.strictObject({
      ids: z.array(z.int()).min(1).max(16),
      format: z.enum(['svg', 'pdf']).default('svg'),
      spread: z.boolean().default(false),
    }),
  ),

  'paper.panels': route<PanelState[]>()(z.strictObject({})),
  /** Looks among the datasets that are open, too. */
  'paper.scan': route<PaperFile[]>()(z.strictObject({ folder: folder.optional() })),
  /** Progress comes as `transfer` events for the set's address. Answers null when it is cancelled. */
  'paper.download': route<PaperFile | null>()(z.strictObject({ folder, set })),
  'paper.cancelDownload': route<null>()(z.strictObject({ set })),
  /** Answers once the panel is queued. One that was run with these settings before is resumed, or left as it is. */
  'paper.start': route<ExperimentSummary>()(
    z.strictObject({
      panel,
      dataset: z.string().min(1).optional(),
      seeds: count.default(PAPER_SEEDS),
      epochs: count.default(PAPER_EPOCHS),
    }),
  ),
  'paper.export': route<ExportedFile>()(z.strictObject({ panel, experiment: z.int() })),
};
