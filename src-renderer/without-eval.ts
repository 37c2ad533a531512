import { config } from 'zod';

// Zod probes for `new Function` when a schema is built, which the content security policy reports.
config({ jitless: true });
