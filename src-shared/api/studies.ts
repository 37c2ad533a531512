import * as z from 'zod';
import { comparisonSchema, type SavedComparison } from '../figures/comparison.ts';
import type { ExperimentSummary } from '../sweeps/experiment.ts';
import { studySchema, type StudyInput } from '../sweeps/study.ts';
import { route } from './route.ts';

export interface StartedStudy {
  /** One for each problem, in their order. */
  experiments: ExperimentSummary[];
  comparison: SavedComparison;
}

/** A study has the id and the name of its saved comparison. */
export interface StudySummary extends SavedComparison {
  /** Those in the trash are among them. */
  problems: {
    experiment: number;
    label: string;
    /** The label's parts other than the dataset and the loss, whether or not they differ: "γ = 1/n". */
    details: string;
    /** `ProblemFacts.key`, which is the same for two copies of one file. */
    key: string;
  }[];
}

export const studyRoutes = {
  /** Newest first. */
  'studies.list': route<StudySummary[]>()(z.strictObject({})),
  /** Renames a study, or keeps the settings of its chart. */
  'studies.update': route<null>()(
    z.strictObject({
      id: z.int(),
      name: z.string().trim().min(1).max(500).optional(),
      comparison: comparisonSchema.optional(),
    }),
  ),
  /** Answers once all are queued. If one problem is refused, none is run. */
  'studies.start': route<StartedStudy>()(
    z.strictObject({ study: studySchema, fresh: z.boolean().optional() }),
  ),
  /** Reads a sweep file of either kind, to fill the form. A plain sweep is a study of one problem. */
  'studies.read': route<StudyInput>()(z.strictObject({ path: z.string().min(1) })),
};
