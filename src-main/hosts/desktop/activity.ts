import { Notification, powerSaveBlocker } from 'electron';
import type { Api } from '../../../src-shared/api/contract.ts';
import type { ExperimentSummary } from '../../../src-shared/sweeps/experiment.ts';
import { log } from './log.ts';
import { ICON, type LabWindow } from './window.ts';

const LONG_SWEEP_MS = 20_000;
const NO_PROGRESS_BAR = -1;

/** Keeps each experiment's notification alive: once garbage-collected, it stays on the screen but ignores clicks. */
const notices = new Map<number, Notification>();

/** While sweeps run, shows their progress in the task bar and keeps the system awake; tells when a long one ends. */
export function showActivity(lab: Api, window: LabWindow): void {
  const startTimes = new Map<number, number>();
  const keepAwake = sleepBlocker();

  function follow(experiment: ExperimentSummary): void {
    const { id, status } = experiment;
    const startTime = startTimes.get(id);
    if (status === 'running' && startTime === undefined) {
      startTimes.set(id, Date.now());
      log(`Experiment ${id} runs`);
    } else if (status !== 'running' && startTime !== undefined) {
      startTimes.delete(id);
      log(`Experiment ${id} is ${status}`, experiment.error ?? '');
      if (Date.now() - startTime >= LONG_SWEEP_MS) announce(experiment, window);
    }
    keepAwake(startTimes.size > 0);
    if (!startTimes.size) window.current?.setProgressBar(NO_PROGRESS_BAR);
  }

  lab.subscribe((event) => {
    if (event.type === 'experiment') follow(event.experiment);
    if (event.type === 'progress' && startTimes.has(event.progress.id)) {
      window.current?.setProgressBar(event.progress.fraction);
    }
  });
}

function sleepBlocker(): (isWanted: boolean) => void {
  let blocker: number | null = null;
  return (isWanted) => {
    if (isWanted) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  };
}

function announce(experiment: ExperimentSummary, window: LabWindow): void {
  const { id, name, status, runsDone, runsTotal, runsDiverged, error } = experiment;
  if (status !== 'done' && status !== 'failed') return;
  const notice = new Notification({
    title: `${name} ${status === 'done' ? 'has finished' : 'has failed'}`,
    body:
      error ?? `${runsDone} of ${runsTotal} runs finished${runsDiverged ? `, ${runsDiverged} diverged` : ''}`,
    icon: ICON,
  });
  notice.on('click', () => window.command({ type: 'navigate', to: `/experiments/${id}` }));
  notices.set(id, notice);
  notice.show();
}
