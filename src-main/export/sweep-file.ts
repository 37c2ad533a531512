import type { Experiment } from '../../src-shared/sweeps/experiment.ts';

/** Under the experiment's present name, with every default written out. */
export function sweepFile({ name, sweep }: Experiment): string {
  return `${JSON.stringify(Object.assign({ name }, sweep, { name }), null, 2)}\n`;
}
