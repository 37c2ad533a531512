import type { Handlers } from '../../src-shared/api/route.ts';
import type { storageRoutes } from '../../src-shared/api/storage.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import { withFoundDataset } from './datasets.ts';

export function storageHandlers(context: LabContext): Handlers<typeof storageRoutes> {
  const { store } = context;
  return {
    'sweeps.estimate': async ({ sweep }) =>
      context.estimate({ ...sweep, problem: await withFoundDataset(context, sweep.problem) }),
    'trash.list': () => ({
      experiments: store.trash.list().map((row) => ({ ...store.experiments.summary(row.id), ...row })),
      databaseBytes: store.trash.fileBytes(),
    }),
    'trash.empty'() {
      const [running] = store.claims.live();
      if (running !== undefined) {
        throw new InputError(
          `Experiment ${running} is running, and the database must be idle to shrink. Wait for it to end, or cancel it.`,
        );
      }
      const compaction = store.trash.compact();
      context.emit({ type: 'refresh' });
      return compaction;
    },
  };
}
