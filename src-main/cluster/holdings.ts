import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { seriesLabel } from '../../src-shared/figures/labels.ts';
import { candidateKey, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import { runKey, seriesKey } from '../../src-shared/sweeps/run.ts';
import { isUnsettled, mustStayDown, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import { columnsOf } from '../../src-shared/sweeps/trace.ts';
import { conditionsOf, hasZeroProx } from '../experiments/identity.ts';
import { settledAs, withLength } from '../experiments/planning.ts';
import { corrupt } from '../store/faults.ts';
import { fits, type NewRun } from '../store/run-rows.ts';
import type { ListedRun } from '../store/runs.ts';
import type { Store } from '../store/store.ts';

const TURN_MS = 15;

/** What one database has of an experiment: all of it, some of it, or a shard. */
export interface Holding {
  store: Store;
  experiment: Experiment;
}

/** A run, and where to read it. */
export interface HeldRun extends ListedRun {
  holding: Holding;
  /** Whether it has the epochs of the merged experiment. If not, it is set aside there. */
  isFit: boolean;
}

export function readRun({
  holding: { store, experiment },
  spec,
  origin,
  hasWeights,
  isFit,
}: HeldRun): NewRun {
  const run = store.runs[hasWeights ? 'get' : 'outcome'](experiment.id, spec, { evenAside: true });
  if (!run) throw corrupt(store.file, `a run of experiment ${experiment.id} has no final iterate`);
  return { ...run, origin, isSetAside: !isFit };
}

/** Every NaN counts as the same, as machines differ in the sign that they give it. */
function sameNumbers(a: Float64Array | undefined, b: Float64Array | undefined): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every((value, i) => Object.is(value, b[i]));
}

function sameRun(a: NewRun, b: NewRun): boolean {
  // Version 0.2.0 did not count the passes of a method file.
  const columns = columnsOf(a.trace, b.trace).filter(
    (column) => column !== 'passes' || (a.trace.passes && b.trace.passes),
  );
  return (
    a.status === b.status &&
    (!a.x || !b.x || sameNumbers(a.x, b.x)) &&
    columns.every((column) => sameNumbers(a.trace[column], b.trace[column]))
  );
}

function conflict(a: Holding, b: Holding, what: string): InputError {
  return new InputError(
    `${a.store.file} and ${b.store.file} have conflicting ${what} in "${a.experiment.name}". ` +
      'Nothing was merged; leave one of them out, or run it again.',
  );
}

/**
 * The first holding's sweep, with the tolerance and the budget that any of them has settled on, and the longest length.
 * Refuses holdings that have settled differently, or differ in their data or in a setting other than their length.
 */
export function commonSweep(holdings: Holding[]): Sweep {
  const sweepOf = ({ experiment }: Holding): Sweep => experiment.sweep;
  // A holding that stopped in its pilot has no runs, and no numbers to compare.
  const settled = holdings.filter((holding) => !isUnsettled(sweepOf(holding)));
  if (settled.length === 0) return sweepOf(holdings[0]);
  const length = Math.max(...settled.map((holding) => sweepOf(holding).epochs));
  function refuseDifferent(some: Holding[], what: string, valueOf: (one: Experiment) => unknown): void {
    const other = some.find(({ experiment }) => valueOf(experiment) !== valueOf(some[0].experiment));
    if (other) throw conflict(some[0], other, what);
  }
  refuseDifferent(settled, 'tolerances', ({ sweep }) => sweep.tolerance);
  refuseDifferent(
    settled.filter((holding) => sweepOf(holding).automatic?.passes),
    'automatic budgets',
    ({ sweep }) => sweep.passes,
  );
  refuseDifferent(settled, 'data or settings', ({ sweep, facts }) => {
    const inNumbers = { ...withLength(sweep, length), automatic: undefined };
    return `${conditionsOf({ sweep: inNumbers, facts })} ${hasZeroProx(sweep)} ${mustStayDown(sweep)}`;
  });
  return withLength(settledAs(sweepOf(holdings[0]), sweepOf(settled[0])), length);
}

/** Each candidate's tuned step. Refuses holdings that have chosen different steps or settings. */
export function distinctSteps(holdings: Holding[]): TunedStep[] {
  const steps = new Map<string, { holding: Holding; tuned: TunedStep }>();
  for (const holding of holdings) {
    for (const tuned of holding.experiment.tunedSteps) {
      const first = steps.get(candidateKey(tuned));
      if (!first) steps.set(candidateKey(tuned), { holding, tuned });
      else if (seriesKey(first.tuned) !== seriesKey(tuned))
        throw conflict(
          first.holding,
          holding,
          `tuned ${first.tuned.step === tuned.step ? 'settings' : 'steps'} for ${seriesLabel(tuned, holding.experiment.facts.n)}`,
        );
    }
  }
  return [...steps.values()].map(({ tuned }) => tuned);
}

/** Every run of the holding, for an experiment of these epochs. A tuning gives each run epochs of its own. */
function runsIn(holding: Holding, epochs: number): HeldRun[] {
  const { id, sweep, kind } = holding.experiment;
  return holding.store.runs.list(id, { evenAside: true }).map((run) => {
    const origin = { ...run.origin, epochs: run.origin.epochs ?? sweep.epochs };
    return { ...run, holding, origin, isFit: kind === 'tune' || fits(origin, epochs) };
  });
}

/** Of two copies of a run, the better one fits the epochs or else is longer, and then has the newer numerics. */
function isBetter(run: HeldRun, other: HeldRun): boolean {
  if (run.isFit !== other.isFit) return run.isFit;
  const [a, b] = [run.origin, other.origin];
  if (!run.isFit && a.epochs !== b.epochs) return Number(a.epochs) > Number(b.epochs);
  if (a.numerics !== b.numerics) return a.numerics > b.numerics;
  return run.isFit && other.isSetAside && !run.isSetAside;
}

/** Each run once, from the first holding that has its best copy. Refuses runs of the same numerics that differ in a bit. */
export async function distinctRuns(holdings: Holding[], epochs: number): Promise<HeldRun[]> {
  const runs = new Map<string, HeldRun>();
  let turnStart = performance.now();
  for (const holding of holdings) {
    for (const run of runsIn(holding, epochs)) {
      const { spec, origin } = run;
      const first = runs.get(runKey(spec));
      const mustAgree = first?.isFit && run.isFit && origin.numerics === first.origin.numerics;
      if (mustAgree && !sameRun(readRun(first), readRun(run))) {
        const series = seriesLabel(spec, holding.experiment.facts.n);
        throw conflict(first.holding, holding, `results for ${series}, step ${spec.step}, seed ${spec.seed}`);
      }
      if (!first || isBetter(run, first)) runs.set(runKey(spec), run);
      if (performance.now() - turnStart < TURN_MS) continue;
      await nextTurn();
      turnStart = performance.now();
    }
  }
  return [...runs.values()];
}
