// Every shard of a sweep needs the same tolerance, budget and tuned steps. A pilot's findings depend on no machine, so
// one job can find them for a problem, and all shards can copy them from that job's database.
import type { Shard } from '../../src-shared/sweeps/experiment.ts';
import { isTuned } from '../../src-shared/sweeps/plan.ts';
import { problemLabels, sweepsOf, type Study } from '../../src-shared/sweeps/study.ts';
import { isUnsettled, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { LabContext } from '../experiments/context.ts';
import { checkSweeps } from '../experiments/launch.ts';
import { pilotNotes } from '../experiments/planning.ts';
import { openStore, type Store } from '../store/store.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import { runPilot } from '../sweeps/pilot.ts';
import { MethodFailed } from '../sweeps/runner.ts';

/** What a pilot has found for one problem. */
export interface TunedProblem {
  problem: string;
  tolerance: number | null;
  passes: number | null;
  /** The number of series whose step or settings it chose. */
  tuned: number;
}

/** The number of problems that need a pilot: all of them, or none. */
export function problemsToTune(source: Sweep | Study): number {
  return isTuned(source) || isUnsettled(source) ? sweepsOf(source).length : 0;
}

/** Runs the pilots of a share of the problems, and stores only their findings. Asked again, it goes on from those. */
export async function tuneOnly(
  { store, trust, workers, signal, openProblem }: LabContext,
  source: Sweep | Study,
  { index, count }: Shard,
): Promise<TunedProblem[]> {
  const sweeps = sweepsOf(source);
  const labels = problemLabels(sweeps.map(({ problem }) => problem));
  const found: TunedProblem[] = [];
  for (let at = index; at < sweeps.length; at += count) {
    const checked: [OpenProblem, Sweep][] = [];
    const checker = { problems: { open: openProblem }, trust, signal };
    await checkSweeps(checker, sweeps[at], (...both) => checked.push(both));
    const [[open, given]] = checked;
    const notes = pilotNotes(store, { sweep: given, facts: open.facts });
    const { sweep, tunedSteps, failures } = await runPilot(open, given, {
      ...{ workers, signal, notes },
      onPilotProgress() {},
    });
    if (failures.length > 0) throw new MethodFailed(failures);
    const { tolerance = null, passes = null } = sweep;
    found.push({ problem: labels[at], tolerance, passes, tuned: tunedSteps.length });
  }
  return found;
}

/** Copies the findings of another database, which is only read, and returns how many it has. */
export function takeFindings(target: Store, file: string): number {
  const source = openStore(file, { readOnly: true });
  try {
    return target.pilots.copyFrom(source.pilots);
  } finally {
    source.close();
  }
}
