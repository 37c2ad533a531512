import { defineJob } from '../threads/job.ts';

export const inspectJob = defineJob('inspect', () => import('./inspect-job.ts'));
export const previewJob = defineJob('preview', () => import('./preview-job.ts'));
