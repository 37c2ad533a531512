import path from 'node:path';
import type { LabEvent } from '../../../src-shared/api/contract.ts';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[2K';

let isShown = false;

export function formatDuration(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

/** Draws on stderr, and only when that is a terminal, so that logs stay clean. */
export function showProgress(fraction: number | null, label: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const filled = Math.round((fraction ?? 0) * BAR_WIDTH);
  const percent = fraction === null ? '' : `${Math.floor(fraction * 100)}%`;
  const line = `${'█'.repeat(filled).padEnd(BAR_WIDTH, '░')} ${percent.padStart(4)}  ${label}`;
  // A line that wraps could not be redrawn in place.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  isShown = true;
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(CLEAR_LINE);
  isShown = false;
}

export function showEvent(event: LabEvent): void {
  if (event.type === 'transfer') {
    if (event.fraction === 1) clearProgress();
    else showProgress(event.fraction, `reading ${path.basename(event.path)}`);
  } else if (event.type === 'progress') {
    const { fraction, runsDone, runsTotal, secondsLeft, isPilot } = event.progress;
    const timeLeft = secondsLeft === null ? '' : `, ${formatDuration(secondsLeft)} left`;
    showProgress(
      fraction,
      isPilot ? 'tuning before the main runs' : `${runsDone} of ${runsTotal} runs${timeLeft}`,
    );
  }
}
