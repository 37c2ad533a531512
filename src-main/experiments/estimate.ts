import { descriptionOf, evaluatesOnce, isMethodFile } from '../../src-shared/methods/methods.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { SweepEstimate } from '../../src-shared/sweeps/estimate.ts';
import type { Shard } from '../../src-shared/sweeps/experiment.ts';
import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { Store } from '../store/store.ts';
import { settingsOf, solutionOf } from '../sweeps/compute-sweep.ts';
import { wantedBy } from './identity.ts';
import { pilotNotes, runsOf, withStandIns } from './planning.ts';
import { recalledSteps } from '../sweeps/pilot.ts';

/** What SQLite adds for each run and for each of its columns, with their indexes. */
const [RUN_BYTES, COLUMN_BYTES] = [100, 50];

function columnsOf({ problem, reference }: Sweep, facts: ProblemFacts, { method }: RunSpec): number {
  const tests = facts.testRows ? (facts.positiveLabels ? 2 : 1) : 0;
  const ofProblem = problem.kind === 'linear' ? 2 + Number(Boolean(problem.prox)) + tests : 1;
  const ofMethod =
    Number(!evaluatesOnce(method)) +
    Number(isMethodFile(method)) +
    Number(descriptionOf(method).theta === 'adaptive');
  return ofProblem + ofMethod + (reference ? (descriptionOf(method).isTableless ? 2 : 3) : 0);
}

export function estimateSweep(
  store: Store,
  sweep: Sweep,
  facts: ProblemFacts,
  shard: Shard | null = null,
): SweepEstimate {
  const tunedSteps = withStandIns(
    sweep,
    facts,
    recalledSteps(sweep, facts, [], pilotNotes(store, { sweep, facts })),
  );
  const runs = runsOf({ sweep, facts, shard, tunedSteps });
  const optimum = sweep.reference ? store.optima.get(facts.key) : undefined;
  const solution = solutionOf(sweep, optimum);
  const wanted = wantedBy({ sweep, facts }, settingsOf(sweep, solution));
  const isKnown = !sweep.reference || optimum || solution;
  const stored = new Set(isKnown ? store.sharedRuns.find(runs, wanted).map(({ spec }) => spec) : []);

  const columnBytes = COLUMN_BYTES + 8 * (sweep.epochs * sweep.pointsPerEpoch + 1);
  let [bytes, weightBytes] = [0, 0];
  for (const run of runs) {
    bytes += RUN_BYTES;
    if (stored.has(run)) continue;
    bytes += columnsOf(sweep, facts, run) * columnBytes;
    if (wanted.needsWeights(run)) weightBytes += 8 * facts.features;
  }
  return { runs: runs.length, runsStored: stored.size, bytes: bytes + weightBytes, weightBytes };
}
