import path from 'node:path';
import type { Handlers } from '../../src-shared/api/route.ts';
import type { theoryRoutes } from '../../src-shared/api/theory.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import { describeIncomplete } from '../experiments/sources.ts';
import { download } from '../paper/download.ts';
import { panelNamed } from '../paper/panels.ts';
import { panelStates, startPanel } from '../paper/reproduce.ts';
import { describeFile, scanFolder } from '../paper/scan.ts';
import { addressOf, setNamed } from '../paper/sets.ts';

type PaperHandlers = Pick<Handlers<typeof theoryRoutes>, keyof typeof theoryRoutes & `paper.${string}`>;

export function paperHandlers(context: LabContext): PaperHandlers {
  const { cacheFolder } = context;
  const downloads = new Map<string, AbortController>();

  return {
    'paper.panels': () => panelStates(context),
    'paper.scan': ({ folder }) =>
      scanFolder(folder, { ...context, alsoIn: context.store.datasets.list().map((record) => record.path) }),
    async 'paper.download'({ folder, set: name }) {
      const set = setNamed(name);
      if (downloads.has(name)) throw new InputError(`${name} is being downloaded already.`);
      const controller = new AbortController();
      const signal = AbortSignal.any([controller.signal, context.signal]);
      const onProgress = (fraction: number | null): void =>
        context.emit({ type: 'transfer', path: addressOf(set), fraction });
      downloads.set(name, controller);
      try {
        onProgress(null);
        return describeFile(
          set,
          await download(set, path.resolve(folder), { cacheFolder, signal, onProgress }),
        );
      } catch (error) {
        if (controller.signal.aborted) return null;
        throw error;
      } finally {
        downloads.delete(name);
        onProgress(1);
      }
    },
    'paper.cancelDownload': ({ set }) => {
      downloads.get(set)?.abort();
      return null;
    },
    'paper.start': ({ panel, dataset = '', seeds, epochs }) =>
      startPanel(context, panelNamed(panel), { dataset, seeds, epochs }),
    async 'paper.export'({ panel: id, experiment }) {
      const { panelSvg } = await import('../paper/draw-panel.ts');
      const panel = panelNamed(id);
      return {
        name: panel.fileName,
        encoding: 'utf8',
        content: panelSvg(context, panel, experiment),
        warnings: describeIncomplete([context.experiment(experiment)]),
      };
    },
  };
}
