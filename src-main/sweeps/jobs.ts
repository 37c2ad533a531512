export const sweepJobs = {};
