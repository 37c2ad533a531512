import type { experimentRoutes, storageRoutes } from '../../src-shared/api/experiments.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { isActive, type ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { mergeInto, pack } from '../cluster/merge.ts';
import type { LabContext } from '../experiments/context.ts';
import { withFoundDataset } from './datasets.ts';
import { InputError } from '../../src-shared/text/errors.ts';

function storageHandlers(context: LabContext): Handlers<typeof storageRoutes> {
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
      try {
        return store.trash.compact();
      } finally {
        context.emit({ type: 'refresh' });
      }
    },
  };
}

export function experimentHandlers(context: LabContext): Handlers<typeof experimentRoutes> {
  const { store } = context;
  const announce = (id: number): ExperimentSummary => {
    const experiment = store.experiments.summary(id);
    context.emit({ type: 'experiment', experiment });
    return experiment;
  };

  return {
    ...storageHandlers(context),
    'experiments.list': () => store.experiments.list(),
    'experiments.get': ({ id }) => context.experiment(id),
    'experiments.start': async ({ sweep, fresh }) =>
      context.start({ ...sweep, problem: await withFoundDataset(context, sweep.problem) }, { fresh }),
    'experiments.cancel': async ({ id }) => {
      await context.cancel(id);
      return null;
    },
    'experiments.resume': ({ id, ...options }) => context.resume(id, options),
    'experiments.extend': async ({ id, ...additions }) => {
      const extended = await context.resume(id, additions);
      // Going back to fewer epochs can add to the trash.
      if (additions.epochs) context.emit({ type: 'refresh' });
      return extended;
    },
    'experiments.update': ({ id, ...changes }) => {
      store.experiments.update(id, changes);
      return announce(id);
    },
    'experiments.keepChart': ({ id, chart }) => {
      store.experiments.setChart(id, chart);
      return null;
    },
    'experiments.code': ({ id }) => context.trust.review(context.experiment(id)),
    'experiments.trust': ({ id }) => {
      context.trust.grant(context.experiment(id));
      announce(id);
      return null;
    },
    'experiments.delete': async ({ ids }) => {
      const going = ids.map((id) => store.experiments.summary(id));
      await Promise.all(going.filter(({ status }) => isActive(status)).map(({ id }) => context.cancel(id)));
      store.transaction(() => ids.forEach((id) => store.experiments.delete(id)));
      // An `experiment` event would put the row back in a list that merges them.
      context.emit({ type: 'refresh' });
      return null;
    },
    'experiments.restore': ({ ids }) => {
      store.transaction(() => ids.forEach((id) => store.experiments.restore(id)));
      context.emit({ type: 'refresh' });
      return null;
    },
    'experiments.import': ({ path }) =>
      mergeInto(store, [path]).finally(() => context.emit({ type: 'refresh' })),
    'experiments.pack': async ({ ids, path }) => {
      await pack(store, ids, path);
      return null;
    },
  };
}
