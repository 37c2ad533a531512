import { availableParallelism } from 'node:os';
import type { LabEvent } from '../../src-shared/api/contract.ts';
import { isMethodFile } from '../../src-shared/methods/methods.ts';
import type { Optimum, Problem } from '../../src-shared/problems/problem.ts';
import type { SweepEstimate } from '../../src-shared/sweeps/estimate.ts';
import type { Experiment, ExperimentSummary, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import type { Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { RecordedColumn } from '../../src-shared/sweeps/trace.ts';
import { datasetCacheFolder, defaultDatabase, trustFolder } from '../locations.ts';
import type { TraceFilter } from '../store/runs.ts';
import { openStore, type Store } from '../store/store.ts';
import type { OpenProblem } from '../sweeps/opened.ts';
import type { Drivers } from './driver.ts';
import { estimateSweep } from './estimate.ts';
import { openSweep, startSweeps, type StartOptions } from './launch.ts';
import { Problems } from './problems.ts';
import { Queue } from './queue.ts';
import { resumeSweep, type ResumeOptions } from './resume.ts';
import { Trust } from './trust.ts';

export interface LabOptions {
  /** By default the desktop app's. */
  database?: string;
  /** By default one for each core that this process may use. */
  workers?: number;
  /** The record of trusted code lies beside it. */
  cacheFolder?: string;
}

/** What the handlers and the workflows work with. */
export interface LabContext {
  store: Store;
  trust: Trust;
  workers: number;
  cacheFolder: string;
  /** Aborts when the lab is interrupted or closed. */
  signal: AbortSignal;
  emit(event: LabEvent): void;
  subscribe(listener: (event: LabEvent) => void): () => void;

  openProblem(problem: Problem): Promise<OpenProblem>;
  /** An experiment's problem, on the data that it began with, even if the file has moved. */
  reopenProblem(experiment: Experiment): Promise<OpenProblem>;
  /** From the store, or else from the reference solver. */
  optimum(open: OpenProblem, signal?: AbortSignal): Promise<Optimum>;

  experiment(id: number): Experiment;
  /** With the runs that are still under way in this process. */
  traces(id: number, filter?: TraceFilter): SeriesTraces[];
  /** The columns that its method files have recorded, in those runs too. */
  recordedIn(experiment: Experiment): RecordedColumn[];

  estimate(sweep: Sweep): Promise<SweepEstimate>;
  /** These three answer once their experiments are queued. */
  start(sweep: Sweep, options?: StartOptions): Promise<ExperimentSummary>;
  startEach(study: Study, options?: StartOptions): Promise<ExperimentSummary[]>;
  resume(id: number, options?: ResumeOptions): Promise<ExperimentSummary>;
  /** Also reaches an experiment that another process is running. */
  cancel(id: number): Promise<void>;
  /** Answers when this process has stopped working on the experiment, in whatever status. */
  finished(id: number): Promise<ExperimentSummary>;
  isBusy(): boolean;
  /** Ends all work for good, and leaves unfinished experiments ready to resume. The store can still be read. */
  interrupt(): Promise<void>;
  close(): Promise<void>;
}

/** Each listener hears the event, even when an earlier one throws. The first error goes to the work that caused it. */
function tell(listeners: Set<(event: LabEvent) => void>, event: LabEvent): void {
  const errors: unknown[] = [];
  for (const listener of listeners) {
    try {
      listener(event);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

const WATCH_MS = 400;

/**
 * Calls `onChange` when another process has committed something, or has died at work, which leaves no mark in
 * the database. Returns the function that stops watching.
 */
function watchOthers(store: Store, isOurs: (id: number) => boolean, onChange: () => void): () => void {
  const look = (): string => `${store.dataVersion()} ${store.claims.live().filter((id) => !isOurs(id))}`;
  let seen = look();
  const timer = setInterval(() => {
    try {
      const before = seen;
      seen = look();
      if (seen !== before) onChange();
    } catch {
      // A timer has no caller to report to. The next request meets the same fault, and reports it.
    }
  }, WATCH_MS).unref();
  return () => clearInterval(timer);
}

/** Slurm may grant a job fewer cores than it lets it see. */
function grantedCores(): number {
  const granted = Number(process.env.SLURM_CPUS_PER_TASK);
  return Number.isInteger(granted) && granted > 0 ? granted : availableParallelism();
}

export function openContext(drivers: Drivers, options: LabOptions = {}): LabContext {
  const {
    database = defaultDatabase(),
    workers = grantedCores(),
    cacheFolder = datasetCacheFolder(),
  } = options;
  const listeners = new Set<(event: LabEvent) => void>();
  const emit = (event: LabEvent): void => tell(listeners, event);
  const store = openStore(database);
  const trust = new Trust(trustFolder(cacheFolder), store);
  const problems = new Problems({ store, trust, cacheFolder, emit });
  const closing = new AbortController();
  const { signal } = closing;
  const parts = { store, problems, trust, drivers, workers, emit, signal };
  const queue = new Queue(parts);
  const stopWatching = watchOthers(
    store,
    (id) => queue.has(id),
    () => {
      queue.obeyCancellations();
      emit({ type: 'refresh' });
    },
  );
  const interrupt = async (): Promise<void> => {
    closing.abort();
    await queue.interruptAll();
  };

  return {
    store,
    trust,
    workers,
    cacheFolder,
    signal,
    emit,
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    openProblem: (problem) => problems.open(problem, signal),
    reopenProblem: (experiment) => problems.reopen(experiment, signal),
    optimum: (open, own) => problems.optimum(open, own ? AbortSignal.any([signal, own]) : signal),
    experiment: (id) => store.experiments.get(id),
    traces(id, filter = {}) {
      const stored = store.runs.traces(id, filter);
      return queue.current?.id === id ? queue.current.withLiveRuns(stored, filter) : stored;
    },
    recordedIn({ id, sweep }) {
      if (!sweep.methods.some(isMethodFile)) return [];
      const live = queue.current?.id === id ? queue.current.liveRecorded() : [];
      return [...new Set([...store.runs.recorded(id), ...live])];
    },
    async estimate(given) {
      const { sweep, open } = await openSweep(parts, given);
      return estimateSweep(store, sweep, open.facts);
    },
    start: async (sweep, options) => (await startSweeps(parts, queue, sweep, options))[0],
    startEach: (study, options) => startSweeps(parts, queue, study, options),
    resume: (id, options) => resumeSweep(parts, queue, id, options),
    async cancel(id) {
      if (queue.has(id)) return queue.stop(id, 'cancelled');
      store.claims.cancel(id);
      emit({ type: 'experiment', experiment: store.experiments.summary(id) });
    },
    finished: (id) => queue.finished(id),
    isBusy: () => queue.isBusy,
    interrupt,
    async close() {
      stopWatching();
      await interrupt();
      store.close();
    },
  };
}
