import type { Finding } from '../../../src-shared/figures/offers.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import type { Entry } from './candidates.ts';
import { formatTolerance, scaleFinding } from './scope.ts';
import type { Showing } from './showing.ts';

interface Failure {
  /** The one that came nearest, and its name. */
  best: Showing;
  name: string;
  all: Showing[];
  experiment: Entry['experiment'];
  tolerance: number;
  /** What the compared things are called. */
  noun: 'series' | 'candidate';
}

/** Why nothing reaches the tolerance, with only the advice that can help. */
export function failureFindings({ best, name, all, experiment, tolerance, noun }: Failure): Finding[] {
  const goal = formatTolerance(tolerance);
  const isAlone = all.length === 1;
  if (best.fate === 'diverged' || best.fate === 'growing') {
    const verb = all.some(({ fate }) => fate !== best.fate)
      ? 'grows or diverges'
      : { diverged: 'diverges', growing: 'keeps growing' }[best.fate];
    return [{ text: `${isAlone ? name : `Every ${noun}`} ${verb}. Try a smaller step.` }];
  }
  const { epochs, tolerance: stop = 0 } = experiment.sweep;
  if (stop > tolerance && best.samples.some(({ ending }) => ending === 'stopped')) {
    const text = `The runs were stopped at ${formatTolerance(stop)}, so they cannot show what reaches ${goal}.`;
    return [{ text, offer: 'run-on' }];
  }
  const level = formatNumber(best.final.value);
  const scale = scaleFinding(experiment);
  if (all.every(({ fate }) => fate !== 'short')) {
    const stalled = all.filter(({ fate }) => fate === 'stalled');
    const isLevel = stalled.every(({ final }) => final.value < 1.05 * best.final.value);
    const subject = stalled.length === all.length ? 'The runs' : 'The other runs';
    const where = isLevel ? ` at ${level}` : `; ${name} ends lowest, at ${level}`;
    return [{ text: `${subject} have stalled${where}.` }, ...scale];
  }
  const text = `No ${noun} reaches ${goal} in ${countOf(epochs, 'epoch')}. ${name} ends ${isAlone ? '' : 'lowest, '}at ${level}.`;
  return scale.length ? [{ text }, ...scale] : [{ text, offer: 'more-epochs' }];
}
