export const sweepJobs = {
  open: () => import('./open-job.ts'),
  batch: () => import('./batch-job.ts'),
};
