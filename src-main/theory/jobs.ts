export const theoryJobs = {};
