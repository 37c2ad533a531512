import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Experiment, Progress } from '../../src-shared/sweeps/experiment.ts';
import { runKey, type RunResult, type RunSpec } from '../../src-shared/sweeps/run.ts';
import type { RunSettings } from '../solver/batch.ts';
import type { NewRun } from '../store/run-rows.ts';
import type { Wanted } from '../store/shared-runs.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import type { PilotRound, PilotRunner } from '../sweeps/pilot.ts';
import { runAll, type RunOptions } from '../sweeps/runner.ts';
import type { RoundOptions } from './driver.ts';
import type { QueueParts } from './parts.ts';
import { ProgressMeter } from './progress-meter.ts';
import { recorded, settingsOf, wantedBy } from './recording.ts';
import { RunWriter } from './run-writer.ts';

/** So many take a few milliseconds. */
const TAKEN_PER_COMMIT = 250;

interface Subject {
  experiment: Experiment;
  open: OpenProblem;
  optimum: Float64Array | undefined;
  fresh: boolean;
}

/** Gets an experiment's runs, a list at a time: from the store where it has them, and otherwise from the workers. */
export class Rounds {
  readonly #parts: QueueParts;
  readonly #controller: AbortController;
  readonly #subject: Subject;
  readonly #writer: RunWriter;
  readonly #meter: ProgressMeter;
  readonly #pilotMeter: ProgressMeter;
  #unfinished: RunResult[] = [];

  constructor(parts: QueueParts, controller: AbortController, subject: Subject) {
    this.#parts = parts;
    this.#controller = controller;
    this.#subject = subject;
    const stop = (error: unknown): void => controller.abort(error);
    this.#writer = new RunWriter((runs) => parts.store.runs.add(subject.experiment.id, runs), stop);
    this.#meter = new ProgressMeter((estimate) => this.#report(estimate), stop);
    // A pilot does not know how many rounds it will take.
    this.#pilotMeter = new ProgressMeter(
      ({ fraction }) => this.#report({ fraction, secondsLeft: null, isPilot: true }),
      stop,
    );
  }

  get live(): { finished: NewRun[]; unfinished: RunResult[] } {
    return { finished: this.#writer.pending, unfinished: this.#unfinished };
  }

  async store(runs: RunSpec[], { span: [from, to] = [0, 1], ...changes }: RoundOptions = {}): Promise<void> {
    if (runs.length === 0) return;
    const { experiment, optimum, fresh } = this.#subject;
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    const settings = { ...settingsOf(experiment.sweep, optimum), ...Object.fromEntries(given) };
    const wanted = wantedBy(experiment, settings);
    const left = fresh ? runs : await this.#takeStored(runs, wanted);
    const start = to - ((to - from) * left.length) / runs.length;
    this.#meter.report(start);
    try {
      await this.#compute(left, settings, {
        onRuns: (finished) =>
          this.#writer.add(finished.map((run) => recorded(run, wanted, settings.pointsPerEpoch))),
        onProgress: (fraction, unfinished) => {
          this.#unfinished = unfinished;
          this.#meter.report(start + fraction * (to - start));
        },
      });
    } finally {
      await this.#writer.flush();
      this.#unfinished = [];
      this.#meter.pause();
    }
    this.#controller.signal.throwIfAborted();
  }

  /** Computes a pilot's runs, and stores nothing. */
  async try(runs: RunSpec[], { span: [from, to], ...round }: PilotRound): ReturnType<PilotRunner> {
    const outcomes = new Map<string, Pick<RunResult, 'status' | 'trace'>>();
    this.#pilotMeter.report(from);
    await this.#compute(
      runs,
      { ...settingsOf(this.#subject.experiment.sweep), ...round },
      {
        onRuns: (finished) =>
          finished.forEach((run) => outcomes.set(runKey(run), { status: run.status, trace: run.trace })),
        onProgress: (fraction) => this.#pilotMeter.report(from + fraction * (to - from)),
      },
    ).finally(() => this.#pilotMeter.pause());
    return runs.flatMap((run) => outcomes.get(runKey(run)) ?? []);
  }

  /** Returns the runs that are left to compute. */
  async #takeStored(runs: RunSpec[], wanted: Wanted): Promise<RunSpec[]> {
    const { sharedRuns } = this.#parts.store;
    const matches = sharedRuns.find(runs, wanted);
    const taken = new Set<RunSpec>();
    for (let first = 0; first < matches.length; first += TAKEN_PER_COMMIT) {
      const piece = matches.slice(first, first + TAKEN_PER_COMMIT);
      for (const run of sharedRuns.take(this.#subject.experiment.id, piece, wanted)) taken.add(run);
      await nextTurn();
      this.#controller.signal.throwIfAborted();
    }
    return runs.filter((run) => !taken.has(run));
  }

  #compute(
    runs: RunSpec[],
    settings: RunSettings,
    listeners: Pick<RunOptions, 'onRuns' | 'onProgress'>,
  ): Promise<void> {
    const { workers } = this.#parts;
    return runAll(this.#subject.open, runs, {
      ...settings,
      ...listeners,
      workers,
      signal: this.#controller.signal,
    });
  }

  #report(estimate: Omit<Progress, 'id' | 'runsDone' | 'runsTotal'>): void {
    const { id, runsDone, runsTotal } = this.#parts.store.experiments.summary(this.#subject.experiment.id);
    this.#parts.emit({ type: 'progress', progress: { id, runsDone, runsTotal, ...estimate } });
  }
}
