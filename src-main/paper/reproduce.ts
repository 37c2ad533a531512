import { isDeepStrictEqual } from 'node:util';
import type { PanelState } from '../../src-shared/api/theory.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import {
  isActive,
  PAPER_TAG,
  type Experiment,
  type ExperimentSummary,
} from '../../src-shared/sweeps/experiment.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { LabContext } from '../experiments/context.ts';
import { PANELS, type Panel, type PanelSettings } from './panels.ts';
import { mismatchOf } from './scan.ts';
import { setNamed } from './sets.ts';

/** What makes a sweep this panel's, whatever its name, seeds, epochs and file. */
function essence({ problem, methods, theta, step, view }: Sweep): unknown {
  const settings = problem.kind === 'linear' ? { ...problem, dataset: null, read: null } : problem;
  return JSON.parse(JSON.stringify([settings, methods, theta, step, view]));
}

/** The tag alone would not do: users can put it on anything, and can extend an experiment with other θ values. */
export function isOfPanel(panel: Panel, { sweep, facts }: Experiment): boolean {
  const set = panel.set === null ? null : setNamed(panel.set);
  if (set && (facts.n !== set.rows || facts.features !== set.features)) return false;
  return isDeepStrictEqual(essence(sweep), essence(panel.sweep({ dataset: 'any', seeds: 1, epochs: 1 })));
}

/** Newest first. */
function paperExperiments(context: LabContext): Experiment[] {
  const tagged = context.store.experiments.list().filter(({ tags }) => tags.includes(PAPER_TAG));
  return tagged.map(({ id }) => context.experiment(id));
}

export function panelStates(context: LabContext): PanelState[] {
  const experiments = paperExperiments(context);
  return PANELS.map((panel) => {
    const { id, figure, title, set } = panel;
    const newest = experiments.find((experiment) => isOfPanel(panel, experiment));
    return {
      id,
      figure,
      title,
      set,
      experiment: newest ? context.store.experiments.summary(newest.id) : null,
    };
  });
}

/** Queues what is still to be run of a panel with these settings, which may be nothing. */
export async function startPanel(
  context: LabContext,
  panel: Panel,
  settings: PanelSettings,
): Promise<ExperimentSummary> {
  if (panel.set && !settings.dataset)
    throw new InputError(`Panel ${panel.id} needs the dataset ${panel.set}.`);
  const sweep = panel.sweep(settings);
  const { facts, summary } = await context.openProblem(sweep.problem);
  const mismatch = panel.set && summary && mismatchOf(setNamed(panel.set), summary);
  if (mismatch)
    throw new InputError(`${settings.dataset} ${mismatch}. Panel ${panel.id} needs the whole set.`);

  const earlier = paperExperiments(context).find(
    (one) =>
      one.facts.key === facts.key &&
      isDeepStrictEqual([one.sweep.seeds, one.sweep.epochs], [sweep.seeds, sweep.epochs]) &&
      isOfPanel(panel, one),
  );
  if (earlier && isActive(earlier.status)) return context.store.experiments.summary(earlier.id);
  if (earlier) return context.resume(earlier.id, panel.set ? { dataset: settings.dataset } : {});

  const { id } = await context.start(sweep);
  context.store.experiments.update(id, { tags: [PAPER_TAG] });
  const experiment = context.store.experiments.summary(id);
  context.emit({ type: 'experiment', experiment });
  return experiment;
}
