import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { candidateKey, type Candidate, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { APP_VERSION } from '../paths.ts';
import type { Store } from '../store/store.ts';
import { tuneSurvivors } from '../sweeps/method-failed.ts';
import { pilotSeedsFor, type PilotRunner } from '../sweeps/pilot.ts';
import { digestOf } from './identity.ts';
import { untuned } from './planning.ts';

type Settings = Pick<Experiment, 'sweep' | 'facts' | 'tunedSteps'>;

/** A candidate's step depends on its own runs alone, so every sweep that has it can take it. */
function keyOf(settings: Settings): (candidate: Candidate) => string {
  const { epochs, tolerance, weights } = settings.sweep;
  const seeds = pilotSeedsFor(settings.sweep);
  const conditions = digestOf(settings, { epochs, tolerance, weights, seeds, version: APP_VERSION });
  return (candidate) => `${conditions} ${candidateKey(candidate)}`;
}

/** The experiment's own tuned steps, and those that an earlier pilot has found for its other candidates. */
export function knownSteps(store: Store, settings: Settings): TunedStep[] {
  const { sweep, facts, tunedSteps } = settings;
  const lacking = untuned(sweep, facts, tunedSteps);
  if (lacking.length === 0) return tunedSteps;
  const key = keyOf(settings);
  const found = lacking.flatMap((candidate) => {
    const finding = store.pilots.get<Omit<TunedStep, keyof Candidate>>(key(candidate));
    return finding ? { ...candidate, ...finding } : [];
  });
  return [...tunedSteps, ...found];
}

/** Every candidate's step. What the pilot finds is kept for later sweeps. */
export async function runPilot(
  store: Store,
  settings: Settings,
  run: PilotRunner,
): ReturnType<typeof tuneSurvivors> {
  const { sweep, facts, tunedSteps } = settings;
  const { tuned, failure } = await tuneSurvivors(sweep, facts, run, tunedSteps);
  const [key, known] = [keyOf(settings), new Set(tunedSteps.map(candidateKey))];
  store.transaction(() => {
    for (const one of tuned.filter((one) => !known.has(candidateKey(one))))
      store.pilots.put(key(one), facts.key, { ...one, method: undefined, theta: undefined });
  });
  // A method that failed keeps the steps that it had.
  const all = new Map([...tunedSteps, ...tuned].map((one) => [candidateKey(one), one]));
  return { tuned: [...all.values()], failure };
}
