import { defineJob } from '../threads/job.ts';

export const openJob = defineJob('open', () => import('./open-job.ts'));
export const batchJob = defineJob('batch', () => import('./batch-job.ts'));
