import { datasetJobs } from '../datasets/jobs.ts';
import { sweepJobs } from '../sweeps/jobs.ts';
import { theoryJobs } from '../theory/jobs.ts';

/**
 * The work that happens off the lab's thread. A job is a module's `job(request, update)`, loaded when it is first
 * needed, so that a thread starts quickly.
 */
export const jobs = { ...datasetJobs, ...sweepJobs, ...theoryJobs };

type Jobs = typeof jobs;
type Signature<Name extends JobName> = Jobs[Name] extends () => Promise<{
  job: (request: infer Request, update: (value: infer Update) => void) => infer Result;
}>
  ? { request: Request; update: Update; result: Awaited<Result> }
  : never;

export type JobName = keyof Jobs;
export type JobRequest<Name extends JobName> = Signature<Name>['request'];
export type JobUpdate<Name extends JobName> = Signature<Name>['update'];
export type JobResult<Name extends JobName> = Signature<Name>['result'];

export type Reply =
  | { type: 'update'; value: unknown }
  | { type: 'result'; value: unknown }
  | { type: 'error'; message: string; isInput: boolean };
