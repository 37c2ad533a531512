import { defineJob } from '../threads/job.ts';

export const openJob = defineJob('open', () => import('./open-job.ts'));
export const batchJob = defineJob('batch', () => import('./trace-batch.ts'));
export const codeJob = defineJob('code', () => import('./code-job.ts'));
export const operatorsJob = defineJob('operators', () => import('./operators-job.ts'));
export const trialJob = defineJob('trial', () => import('./trial-job.ts'));
export const termsJob = defineJob('terms', () => import('./terms-job.ts'));
export const smoothnessJob = defineJob('smoothness', () => import('./smoothness-job.ts'));
export const solveJob = defineJob('solve', () => import('../optimum/solve.ts'));
