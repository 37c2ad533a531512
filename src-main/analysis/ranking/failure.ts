import { countOf } from '../../../src-shared/text/numbers.ts';
import { numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import type { Performance } from './performance.ts';
import { toleranceText, type Statement } from './phrases.ts';
import { scaleFinding, type SeriesInSweep } from './scope.ts';

interface Failure {
  /** The one that came nearest, and its name. */
  best: Performance;
  name: RichText;
  all: Performance[];
  experiment: SeriesInSweep['experiment'];
  tolerance: number;
  /** What the compared things are called. */
  noun: 'series' | 'candidate';
}

/** Why nothing reaches the tolerance, with only the advice that can help. */
export function failureFindings({ best, name, all, experiment, tolerance, noun }: Failure): Statement[] {
  const goal = toleranceText(tolerance);
  const isAlone = all.length === 1;
  if (best.outcome === 'diverged' || best.outcome === 'growing') {
    const verb = all.some(({ outcome }) => outcome !== best.outcome)
      ? 'grows or diverges'
      : { diverged: 'diverges', growing: 'keeps growing' }[best.outcome];
    return [{ text: rich`${isAlone ? name : `Every ${noun}`} ${verb}. Try a smaller step.` }];
  }
  const { epochs, tolerance: stop = 0 } = experiment.sweep;
  if (stop > tolerance && best.samples.some(({ ending }) => ending === 'stopped')) {
    const text = rich`The runs were stopped at ${toleranceText(stop)}, so they cannot show what reaches ${goal}.`;
    return [{ text, offer: 'run-on' }];
  }
  const level = numberText(best.final.value);
  const scale = scaleFinding(experiment);
  if (all.every(({ outcome }) => outcome !== 'falling')) {
    const stalled = all.filter(({ outcome }) => outcome === 'stalled');
    const isLevel = stalled.every(({ final }) => final.value < 1.05 * best.final.value);
    const subject = stalled.length === all.length ? 'The runs' : 'The other runs';
    const where = isLevel ? rich` at ${level}` : rich`; ${name} ends lowest, at ${level}`;
    return [{ text: rich`${subject} have stalled${where}.` }, ...scale];
  }
  const text = rich`No ${noun} reaches ${goal} in ${countOf(epochs, 'epoch')}. ${name} ends ${isAlone ? '' : 'lowest, '}at ${level}.`;
  return scale.length ? [{ text }, ...scale] : [{ text, offer: 'more-epochs' }];
}
