export const datasetJobs = {};
