export const CHANNEL = { invoke: 'svag:invoke', event: 'svag:event', command: 'svag:command' } as const;
