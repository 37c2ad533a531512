import type { Progress } from '../../src-shared/sweeps/experiment.ts';

const INTERVAL_MS = 150;
/** No time is estimated this early, as the pace is still that of starting threads. */
const WARM_UP_MS = 500;

type Estimate = Pick<Progress, 'fraction' | 'secondsLeft'>;

/** Turns any number of reports into a few estimates a second. */
export class ProgressMeter {
  readonly #onEstimate: (estimate: Estimate) => void;
  readonly #onError: (error: unknown) => void;
  #start: { time: number; fraction: number } | undefined;
  #fraction = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(onEstimate: (estimate: Estimate) => void, onError: (error: unknown) => void) {
    this.#onEstimate = onEstimate;
    this.#onError = onError;
  }

  report(fraction: number): void {
    const start = (this.#start ??= { time: performance.now(), fraction });
    this.#fraction = Math.max(this.#fraction, Math.min(1, fraction));
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      const [elapsed, gained] = [performance.now() - start.time, this.#fraction - start.fraction];
      const isKnown = elapsed >= WARM_UP_MS && gained > 0;
      const secondsLeft = isKnown ? ((1 - this.#fraction) * elapsed) / gained / 1000 : null;
      try {
        this.#onEstimate({ fraction: this.#fraction, secondsLeft });
      } catch (error) {
        this.#onError(error);
      }
    }, INTERVAL_MS);
  }

  /** Nothing more is sent until the next report. */
  pause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
