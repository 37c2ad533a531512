// The entry of every worker thread.
import * as datasetJobs from './datasets/jobs.ts';
import * as sweepJobs from './sweeps/jobs.ts';
import { serve } from './threads/serve.ts';

serve(Object.values({ ...datasetJobs, ...sweepJobs }));
