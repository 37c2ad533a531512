export const datasetJobs = {
  inspect: () => import('./inspect-job.ts'),
  preview: () => import('./preview-job.ts'),
};
