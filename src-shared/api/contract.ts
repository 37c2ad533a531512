import type { z } from 'zod';
import type { ExperimentSummary, Progress } from '../sweeps/experiment.ts';
import { comparisonRoutes } from './comparisons.ts';
import { datasetRoutes } from './datasets.ts';
import { experimentRoutes } from './experiments.ts';
import type { ResultOf } from './route.ts';
import { theoryRoutes } from './theory.ts';
import { tuningRoutes } from './tuning.ts';
import { studyRoutes } from './studies.ts';
import { codeRoutes } from './code.ts';
import { modelRoutes } from './models.ts';

/** The API. Both ends of IPC and of HTTP derive from this table. */
export const routes = {
  ...datasetRoutes,
  ...experimentRoutes,
  ...comparisonRoutes,
  ...codeRoutes,
  ...modelRoutes,
  ...studyRoutes,
  ...theoryRoutes,
  ...tuningRoutes,
};

export type Routes = typeof routes;
export type RouteName = keyof Routes;
export type Request<Name extends RouteName> = z.input<Routes[Name]['request']>;
export type Result<Name extends RouteName> = ResultOf<Routes[Name]>;

export type LabEvent =
  /** An experiment was added, changed, deleted or restored, or its status changed. */
  | { type: 'experiment'; experiment: ExperimentSummary }
  /** A few times a second while a sweep runs; its traces have grown too. */
  | { type: 'progress'; progress: Progress }
  /** Another process changed the database. */
  | { type: 'refresh' }
  /** The reference solver is at work on the problem with this `ProblemFacts.key`. At 1 it has ended. */
  | { type: 'solving'; key: string; fraction: number }
  /** A file is being read or downloaded. `fraction` is null when its size is unknown. */
  | { type: 'transfer'; path: string; fraction: number | null };

export interface Api {
  call<Name extends RouteName>(name: Name, request: Request<Name>): Promise<Result<Name>>;
  /** Returns the function that stops listening. */
  subscribe(listener: (event: LabEvent) => void): () => void;
}
