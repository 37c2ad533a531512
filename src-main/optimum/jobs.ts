import { defineJob } from '../threads/job.ts';

export const solveJob = defineJob('solve', () => import('./solve-job.ts'));
