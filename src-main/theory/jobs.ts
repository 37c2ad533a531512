export const theoryJobs = {
  solve: () => import('./solve-job.ts'),
};
